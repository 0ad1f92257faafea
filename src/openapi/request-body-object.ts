// https://spec.openapis.org/oas/v3.1.0#request-body-object
import type { ContentObject, EncodingObject, RequestBodyObject } from "openapi3-ts/oas31";
import type { GroupInput, Operation } from "../model/operation.js";
import { hasFile } from "../model/text.js";
import { defined } from "./defined.js";
import { examplesOf, type DocumentWriter } from "./document-writer.js";

export function requestBodyObject(writer: DocumentWriter, operation: Operation): RequestBodyObject | undefined {
  const { docs } = operation;
  for (const input of operation.inputs) {
    const description = docs.parameters.get(input.key);
    if (input.kind === "body") {
      const { shape, optional, docs: own } = input.field;
      const content = {
        "application/json": { schema: writer.schemas.schemaOf(shape), ...examplesOf(docs, input.key) },
      };
      return defined({ description: description ?? own?.description, required: !optional, content });
    }
    if (input.kind === "group" && input.in === "form") {
      return defined({ description, required: !input.optional, content: formContent(writer, operation, input) });
    }
  }
  return undefined;
}

function formContent(writer: DocumentWriter, { docs }: Operation, form: GroupInput): ContentObject {
  const content = (encoding: EncodingObject): ContentObject[string] => ({
    schema: writer.schemas.schemaOf(form.shape),
    ...(Object.keys(encoding).length > 0 && { encoding }),
    ...examplesOf(docs, form.key),
  });
  const multipart = { "multipart/form-data": content(encodingOf(form, "multipart")) };
  if (hasFile(form.text)) return multipart;
  return { "application/x-www-form-urlencoded": content(encodingOf(form, "urlencoded")), ...multipart };
}

function encodingOf({ members }: GroupInput, format: "multipart" | "urlencoded"): EncodingObject {
  const entries = members.flatMap(({ name, text }): [string, object][] => {
    if (text.kind === "object" && format === "urlencoded") return [[name, { style: "deepObject", explode: true }]];
    const { kind } = text.kind === "list" ? text.item : text;
    return kind === "json" || (kind === "object" && !hasFile(text))
      ? [[name, { contentType: "application/json" }]]
      : [];
  });
  return Object.fromEntries(entries);
}
