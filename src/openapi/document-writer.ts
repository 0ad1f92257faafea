import type { MediaTypeObject, SecuritySchemeObject } from "openapi3-ts/oas31";
import type { OperationDocs } from "../model/operation.js";
import type { DocumentDialect, Schema } from "./document-dialect.js";
import type { Schemas } from "./schemas.js";

/** What the parts of one document share. */
export interface DocumentWriter {
  readonly schemas: Schemas;
  readonly dialect: DocumentDialect;
  readonly securitySchemes: Readonly<Record<string, SecuritySchemeObject>>;
}

/** A schema that allows what any of these allows. */
export function anyOf(schemas: readonly Schema[]): Schema {
  const [first, ...others] = schemas;
  if (first && others.length === 0) return first;
  const distinct = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  return distinct.length === 1 && first ? first : { anyOf: distinct };
}

/** The route's `@example` values for a status or an input. */
export function examplesOf(
  docs: OperationDocs,
  subject: number | string,
): Pick<MediaTypeObject, "example" | "examples"> {
  const values = docs.examples.filter(({ of }) => of === subject).map(({ value }) => value);
  if (values.length < 2) return values.length === 0 ? {} : { example: values[0] };
  return { examples: Object.fromEntries(values.map((value, index) => [`Example ${String(index + 1)}`, { value }])) };
}

/** The object without its undefined properties, which YAML and validators would not treat as absent. */
export function defined<Source extends object>(source: Source): Source {
  return Object.fromEntries(Object.entries(source).filter(([, value]) => value !== undefined)) as Source;
}

export function unlessEmpty<Item>(list: readonly Item[] | undefined): Item[] | undefined {
  return list && list.length > 0 ? [...list] : undefined;
}
