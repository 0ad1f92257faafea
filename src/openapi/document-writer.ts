import type { MediaTypeObject, SecuritySchemeObject } from "openapi3-ts/oas31";
import { isJsonMediaType, type OperationDocs } from "../model/operation.js";
import type { Json } from "../model/shape.js";
import type { DocumentDialect, Schema } from "./document-dialect.js";
import * as schemaDialect from "./schema-dialect.js";
import type { Schemas } from "./schemas.js";

/** What the parts of one document share. */
export interface DocumentWriter {
  readonly schemas: Schemas;
  readonly dialect: DocumentDialect;
  readonly securitySchemes: Readonly<Record<string, SecuritySchemeObject>>;
}

/** Outside schemas, the document is typed as 3.1 whatever its version. */
export const anyOf = schemaDialect.anyOf as (schemas: readonly Schema[]) => Schema;

/** The route's examples of a status or an input. `suits` picks among them, for one of several media types. */
export function examplesOf(
  docs: OperationDocs,
  subject: number | string,
  suits: (value: Json) => boolean = () => true,
): Pick<MediaTypeObject, "example" | "examples"> {
  const examples = docs.examples.filter(({ of, value }) => of === subject && suits(value));
  const [first, second] = examples;
  if (!first) return {};
  if (!second && first.name === undefined) return { example: first.value };
  const taken = new Set(examples.map(({ name }) => name));
  const freeName = (number: number): string => {
    const name = `Example ${number}`;
    if (taken.has(name)) return freeName(number + 1);
    taken.add(name);
    return name;
  };
  return {
    examples: Object.fromEntries(examples.map(({ name, value }, index) => [name ?? freeName(index + 1), { value }])),
  };
}

/** The schema of a body that is not parsed. Bytes that are JSON may be any JSON. */
export function rawContent({ dialect }: DocumentWriter, mediaType: string): MediaTypeObject {
  if (isJsonMediaType(mediaType)) return {};
  return { schema: mediaType.startsWith("text/") ? { type: "string" } : dialect.bytes(mediaType) };
}

export function unlessEmpty<Item>(list: readonly Item[] | undefined): Item[] | undefined {
  return list && list.length > 0 ? [...list] : undefined;
}
