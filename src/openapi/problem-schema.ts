import type { ReferenceObject, SchemaObject } from "openapi3-ts/oas31";

export const problemName = "Problem";

export function problemReference(): ReferenceObject {
  return { $ref: `#/components/schemas/${problemName}` };
}

/** The body of every error that the library sends. It reads the same in every version of OpenAPI. */
export function problemSchema(): SchemaObject {
  return {
    type: "object",
    description: "An error, as RFC 9457 describes it.",
    properties: {
      type: { type: "string", format: "uri-reference", default: "about:blank" },
      title: { type: "string", description: "The name of the status." },
      status: { type: "integer", minimum: 400, maximum: 599 },
      detail: { type: "string" },
      errors: {
        type: "array",
        description: "What is wrong with the request.",
        items: {
          type: "object",
          properties: {
            in: { type: "string", enum: ["path", "query", "header", "cookie", "body"] },
            pointer: { type: "string", description: "A JSON Pointer into that part of the request." },
            message: { type: "string" },
          },
          required: ["in", "pointer", "message"],
        },
      },
    },
    required: ["type", "title", "status"],
  };
}
