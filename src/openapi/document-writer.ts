import type { MediaTypeObject, SecuritySchemeObject } from "openapi3-ts/oas31";
import type { OperationDocs } from "../model/operation.js";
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

/** The route's `@example` values for a status or an input. */
export function examplesOf(
  docs: OperationDocs,
  subject: number | string,
): Pick<MediaTypeObject, "example" | "examples"> {
  const values = docs.examples.filter(({ of }) => of === subject).map(({ value }) => value);
  if (values.length < 2) return values.length === 0 ? {} : { example: values[0] };
  return { examples: Object.fromEntries(values.map((value, index) => [`Example ${String(index + 1)}`, { value }])) };
}

export function unlessEmpty<Item>(list: readonly Item[] | undefined): Item[] | undefined {
  return list && list.length > 0 ? [...list] : undefined;
}
