import type { SchemaObject } from "openapi3-ts/oas31";
import type { Json } from "../model/shape.js";
import type { OpenApiVersion } from "./version.js";

/** A Schema Object of any version. One with `$ref` is a reference. */
export type AnySchema = Omit<SchemaObject, Nested | "exclusiveMinimum" | "exclusiveMaximum"> & {
  $ref?: string;
  nullable?: boolean;
  exclusiveMinimum?: number | boolean;
  exclusiveMaximum?: number | boolean;
  items?: AnySchema;
  prefixItems?: AnySchema[];
  properties?: Record<string, AnySchema>;
  patternProperties?: Record<string, AnySchema>;
  additionalProperties?: AnySchema | boolean;
  propertyNames?: AnySchema;
  allOf?: AnySchema[];
  anyOf?: AnySchema[];
  oneOf?: AnySchema[];
};

type Nested =
  "items" | "prefixItems" | "properties" | "additionalProperties" | "propertyNames" | "allOf" | "anyOf" | "oneOf";

/** Everything in schemas that the versions of OpenAPI write differently. */
export interface SchemaDialect {
  readonly null: AnySchema;
  readonly orNull: (schema: AnySchema) => AnySchema;
  readonly constant: (value: Json) => AnySchema;
  readonly exclusive: (bound: "Minimum" | "Maximum", value: number) => AnySchema;
  readonly examples: (values: readonly Json[]) => AnySchema;
  readonly base64: AnySchema;
  readonly file: AnySchema;
  /** Adds words for readers to a schema that may be a reference. */
  readonly annotate: (schema: AnySchema, notes: AnySchema) => AnySchema;
  readonly elements: (first: AnySchema[], rest: AnySchema | undefined) => AnySchema;
  /** An object all of whose keys are of one kind. */
  readonly keyed: (keys: AnySchema, values: AnySchema) => AnySchema;
  /** What every key of an object must be, whatever else is said of it. */
  readonly keys: (keys: AnySchema) => AnySchema;
  readonly patterned: (patterns: [string, AnySchema][], others: AnySchema | false | undefined) => AnySchema;
}

export function anyOf(schemas: readonly AnySchema[]): AnySchema {
  const flat = schemas.flatMap((schema) => (Object.keys(schema).length === 1 && schema.anyOf) || schema);
  const distinct = [...new Map(flat.map((schema) => [JSON.stringify(schema), schema])).values()];
  return distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? { not: {} });
}

/** The values of a schema that lists them, and null. */
function listWithNull({ const: only, ...schema }: AnySchema): AnySchema {
  const values: unknown[] | undefined = only === undefined ? schema.enum : [only];
  return values ? { ...schema, enum: [...values, null] } : schema;
}

/** `maxItems` leaves `items` nothing to say of a tuple, but linters and older tools expect it of every array. */
function sharedType([first, ...others]: readonly AnySchema[]): AnySchema {
  const type = first?.type;
  const isScalar = typeof type === "string" && type !== "array" && type !== "object";
  return isScalar && others.every((other) => other.type === type) ? { type } : {};
}

const jsonSchema2020: SchemaDialect = {
  null: { type: "null" },
  orNull: (schema) =>
    typeof schema.type === "string"
      ? { ...listWithNull(schema), type: [schema.type, "null"] }
      : anyOf([schema, { type: "null" }]),
  constant: (value) => ({ const: value }),
  exclusive: (bound, value) => ({ [`exclusive${bound}`]: value }),
  examples: (values) => ({ examples: [...values] }),
  base64: { contentEncoding: "base64" },
  file: { type: "string", format: "binary", contentMediaType: "application/octet-stream" },
  annotate: (schema, notes) => ({ ...schema, ...notes }),
  elements: (first, rest) => ({ ...(first.length > 0 && { prefixItems: first }), items: rest ?? sharedType(first) }),
  keyed: (keys, values) => ({ propertyNames: keys, additionalProperties: values }),
  keys: (keys) => ({ propertyNames: keys }),
  patterned: (patterns, others) => ({ patternProperties: Object.fromEntries(patterns), additionalProperties: others }),
};

// `nullable` counts only beside a `type`, so this is the one way that 3.0.3 has to say "null and nothing else".
const null30: AnySchema = { type: "object", nullable: true, enum: [null] };

/** It cannot speak of positions or of keys, so there it allows more than the codecs do. */
const openApi30: SchemaDialect = {
  null: null30,
  orNull: (schema) => (schema.type ? { ...listWithNull(schema), nullable: true } : anyOf([schema, null30])),
  constant: (value) => ({ enum: [value] }),
  exclusive: (bound, value) => ({ [bound.toLowerCase()]: value, [`exclusive${bound}`]: true }),
  examples: ([example]) => ({ example }),
  base64: { format: "byte" },
  file: { type: "string", format: "binary" },
  annotate: (schema, notes) => ({ ...(schema.$ref === undefined ? schema : { allOf: [schema] }), ...notes }),
  elements: (first, rest) => ({ items: first.length > 0 || rest ? anyOf(rest ? [...first, rest] : first) : {} }),
  keyed: (_, values) => ({ additionalProperties: values }),
  keys: () => ({}),
  patterned: (patterns, others) =>
    others === undefined
      ? {}
      : { additionalProperties: anyOf([...patterns.map(([, schema]) => schema), ...(others ? [others] : [])]) },
};

export const schemaDialects: Readonly<Record<OpenApiVersion, SchemaDialect>> = {
  "3.0": openApi30,
  "3.1": jsonSchema2020,
  "3.2": jsonSchema2020,
};
