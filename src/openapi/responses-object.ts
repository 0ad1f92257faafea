// https://spec.openapis.org/oas/v3.1.0#responses-object
import { STATUS_CODES } from "node:http";
import type { ContentObject, HeadersObject, MediaTypeObject, ResponseObject, ResponsesObject } from "openapi3-ts/oas31";
import { errorsOf } from "../model/operation-errors.js";
import { mediaTypesOf } from "../model/operation-media-types.js";
import {
  anyMediaType,
  isContentType,
  jsonLinesMediaTypes,
  successOf,
  type Operation,
  type Result,
} from "../model/operation.js";
import { defined } from "./defined.js";
import { anyOf, examplesOf, rawContent, type DocumentWriter } from "./document-writer.js";
import { describeMember } from "./parameter-object.js";
import { problemContent } from "./problem-schema.js";

type Content = readonly [mediaType: string, content: MediaTypeObject];

/** Statuses for the example of the default response, which must have none of those that are listed. */
const otherErrors = [503, 502, 504, 501];

export function responsesObject(writer: DocumentWriter, operation: Operation): ResponsesObject {
  const { results, docs } = operation;
  const errors = errorsOf(operation);
  const contentOf = (contents: readonly Content[]): ContentObject | undefined =>
    operation.method === "HEAD" || contents.length === 0 ? undefined : merge(contents);
  // A plain Express handler and the middleware around it may send any error body.
  const undescribed: Content[] = operation.handler.kind === "express" ? [[anyMediaType, {}]] : [];
  const { errorBody } = operation;
  const problem = (status: number, examples = examplesOf(docs, status)): Content =>
    errorBody
      ? ["application/json", { schema: writer.schemas.schemaOf(errorBody), ...examples }]
      : ["application/problem+json", problemContent(status)];

  const response = (status: number): ResponseObject => {
    const own = results.filter((result) => result.status === status);
    const problems = errors.filter((error) => error.status === status);
    const texts = problems.map(({ description }) => description).filter((text) => text !== "");
    const returns = status === (successOf(results) ?? results[0])?.status ? docs.returns : undefined;
    const headers = {
      ...disposition(own),
      ...headersOf(writer, own),
      ...(status === 401 && problems.length > 0 && challenge(operation, own)),
    };
    return defined({
      description:
        returns ?? (texts.length > 0 ? [...new Set(texts)].join("\n\n") : (STATUS_CODES[status] ?? "Response")),
      headers: Object.keys(headers).length > 0 ? headers : undefined,
      content: contentOf([
        ...own.flatMap((result) => contentsOf(writer, operation, result)),
        // An HttpError may have any status, so an error status of the handler's own can be a problem too.
        ...(status >= 400 ? [problem(status), ...undescribed] : []),
      ]),
    });
  };

  const statuses = new Set([...results, ...errors].map(({ status }) => status));
  const unlisted = otherErrors.find((status) => !statuses.has(status)) ?? 599;
  return {
    ...Object.fromEntries([...statuses].map((status) => [status, response(status)])),
    default: defined({ description: "Any other error.", content: contentOf([problem(unlisted, {}), ...undescribed]) }),
  };
}

function contentsOf(writer: DocumentWriter, operation: Operation, result: Result): Content[] {
  const { schemas, dialect } = writer;
  // Where a status has both text and JSON, a string is the text.
  const hasText = operation.results.some(
    (other) => other.status === result.status && other.kind === "bytes" && other.text,
  );
  const isText = (value: unknown): boolean => hasText && typeof value === "string";
  const examples = examplesOf(operation.docs, result.status, (value) => !isText(value));
  switch (result.kind) {
    case "empty":
      return [];
    case "json": {
      const schema = schemas.schemaOf(result.shape);
      const loose = operation.handler.kind === "express" && result.status >= 400;
      return mediaTypesOf(result).map((type) => [type, { schema: loose ? anyOf([schema, {}]) : schema, ...examples }]);
    }
    case "bytes":
      return mediaTypesOf(result).map((type) => {
        if (result.described) return [type, { schema: schemas.schemaOf(result.described), ...examples }];
        if (type === anyMediaType && !result.download) return [type, {}];
        return [type, { ...rawContent(writer, type), ...examplesOf(operation.docs, result.status, isText) }];
      });
    case "stream": {
      const item = (): ReturnType<typeof schemas.schemaOf> => schemas.schemaOf(result.item);
      return [
        ["application/json", { schema: schemas.schemaOf(result.shape), ...examples }],
        ...jsonLinesMediaTypes.map((mediaType): Content => [mediaType, dialect.jsonLines(item()) as MediaTypeObject]),
        ["text/event-stream", dialect.events(item()) as MediaTypeObject],
      ];
    }
  }
}

function merge(contents: readonly Content[]): ContentObject {
  const merged = new Map<string, MediaTypeObject>();
  for (const [mediaType, content] of contents) {
    const known = merged.get(mediaType);
    if (known?.schema && content.schema)
      merged.set(mediaType, { ...known, schema: anyOf([known.schema, content.schema]) });
    else merged.set(mediaType, known ? {} : content);
  }
  return Object.fromEntries(merged);
}

function headersOf(writer: DocumentWriter, results: readonly Result[]): HeadersObject {
  const always = (name: string): boolean =>
    results.every(
      ({ status, headers }) =>
        status < 400 &&
        headers &&
        !headers.optional &&
        headers.members.some((other) => other.name === name && other.required),
    );
  const members = results.flatMap(({ headers }) => headers?.members ?? []).filter((member) => !isContentType(member));
  return Object.fromEntries(
    members.map((member) => [member.name, describeMember(writer, { ...member, required: always(member.name) })]),
  );
}

function disposition(results: readonly Result[]): HeadersObject {
  const name = "Content-Disposition";
  const isNamed = results.some((result) => result.kind === "bytes" && result.download);
  if (!isNamed || declares(results, name)) return {};
  return { [name]: { description: "The name of the file.", schema: { type: "string" } } };
}

function declares(results: readonly Result[], header: string): boolean {
  return results.some(({ headers }) =>
    headers?.members.some(({ name }) => name.toLowerCase() === header.toLowerCase()),
  );
}

function challenge({ security, errors }: Operation, own: readonly Result[]): HeadersObject {
  if (declares(own, "WWW-Authenticate") || errors || security.alternatives.length === 0) return {};
  return { "WWW-Authenticate": { description: "The schemes that would be accepted.", schema: { type: "string" } } };
}
