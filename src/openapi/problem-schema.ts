import type { MediaTypeObject, SchemaObject } from "openapi3-ts/oas31";
import { statusTitle } from "../runtime/status-title.js";

export const problemName = "Problem";

/** The example is what `new HttpError(status)` sends. Without one, viewers make up a long one with another status. */
export function problemContent(status: number): MediaTypeObject {
  return {
    schema: { $ref: `#/components/schemas/${problemName}` },
    example: { type: "about:blank", title: statusTitle(status), status, ...(status === 400 && { errors: [] }) },
  };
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
