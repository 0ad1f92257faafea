// https://spec.openapis.org/oas/v3.1.0#request-body-object
import type { EncodingObject, MediaTypeObject, RequestBodyObject } from "openapi3-ts/oas31";
import { isBody, isJsonMediaType, type GroupInput, type Operation } from "../model/operation.js";
import { hasFile } from "../model/text.js";
import { defined } from "./defined.js";
import { examplesOf, rawContent, type DocumentWriter } from "./document-writer.js";

const multipart = "multipart/form-data";
const urlencoded = "application/x-www-form-urlencoded";

export function requestBodyObject(writer: DocumentWriter, { inputs, docs }: Operation): RequestBodyObject | undefined {
  const input = inputs.find(isBody);
  if (!input) return undefined;
  const { schemas, dialect } = writer;
  const body = (
    { optional, description }: { readonly optional?: boolean; readonly description?: string | undefined },
    mediaTypes: readonly string[],
    content: (mediaType: string) => MediaTypeObject,
  ): RequestBodyObject =>
    defined({
      description: docs.parameters.get(input.key) ?? description,
      required: !optional,
      content: Object.fromEntries(
        mediaTypes.map((mediaType) => [mediaType, { ...content(mediaType), ...examplesOf(docs, input.key) }]),
      ),
    });

  switch (input.kind) {
    case "context":
    case "parameter":
      return undefined;
    case "body": {
      const { shape, optional, docs: own } = input.field;
      const mediaTypes = input.mediaTypes ?? ["application/json"];
      return body({ optional, description: own?.description }, mediaTypes, () => ({ schema: schemas.schemaOf(shape) }));
    }
    case "group":
      return body(input, input.mediaTypes ?? (hasFile(input.text) ? [multipart] : [urlencoded, multipart]), (type) => {
        const encoding = encodingOf(input, type);
        return { schema: schemas.schemaOf(input.shape), ...(Object.keys(encoding).length > 0 && { encoding }) };
      });
    case "raw":
      return body(input, input.mediaTypes, (type) =>
        input.text && !isJsonMediaType(type) ? { schema: schemas.schemaOf(input.text) } : rawContent(writer, type),
      );
    case "items":
      return body(input, input.mediaTypes, () => dialect.jsonLines(schemas.schemaOf(input.item)) as MediaTypeObject);
  }
}

function encodingOf({ members }: GroupInput, mediaType: string): EncodingObject {
  const entries = members.flatMap(({ name, text }): [string, object][] => {
    if (text.kind === "object" && mediaType === urlencoded) return [[name, { style: "deepObject", explode: true }]];
    const { kind } = text.kind === "list" ? text.item : text;
    return kind === "json" || (kind === "object" && !hasFile(text))
      ? [[name, { contentType: "application/json" }]]
      : [];
  });
  return Object.fromEntries(entries);
}
