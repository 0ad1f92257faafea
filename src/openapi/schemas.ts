// https://spec.openapis.org/oas/v3.1.0#components-object
import { nameShapes } from "../model/component-names.js";
import type { Field, Shape } from "../model/shape.js";
import { compareText } from "../model/text-order.js";
import type { Schema } from "./document-dialect.js";
import { schemaDialects, type AnySchema } from "./schema-dialect.js";
import { definitionOf, fieldSchema, type SchemaWriter } from "./shape-schema.js";
import type { OpenApiVersion } from "./version.js";

/** The schemas of one document. */
export interface Schemas {
  readonly schemaOf: (shape: Shape) => Schema;
  /** With the field's description, default and access. */
  readonly fieldSchema: (field: Field) => Schema;
  /** Every component that the schemas so far refer to, sorted by name. */
  readonly components: () => Record<string, Schema>;
}

/** `roots` are all the shapes that will be asked for, and `reserved` the names that the document uses otherwise. */
export function createSchemas(roots: readonly Shape[], version: OpenApiVersion, reserved: readonly string[]): Schemas {
  const names = nameShapes(roots, reserved);
  const referenced = new Map<string, Shape>();
  const writer: SchemaWriter = {
    dialect: schemaDialects[version],
    schemaOf(shape) {
      const name = names.get(shape);
      if (name === undefined) return definitionOf(writer, shape);
      if (!referenced.has(name)) referenced.set(name, shape);
      return { $ref: `#/components/schemas/${name}` };
    },
  };
  // The document is typed as 3.1 throughout, and only the dialects know where 3.0 differs.
  const typed = (schema: AnySchema): Schema => schema as Schema;
  return {
    schemaOf: (shape) => typed(writer.schemaOf(shape)),
    fieldSchema: (field) => typed(fieldSchema(writer, field)),
    components() {
      const entries: [string, Schema][] = [];
      for (const [name, shape] of referenced) entries.push([name, typed(definitionOf(writer, shape))]);
      return Object.fromEntries(entries.sort(([first], [second]) => compareText(first, second)));
    },
  };
}
