// https://spec.openapis.org/oas/v3.1.0#schema-object
import { branchesOf } from "../model/graph.js";
import { keywordsOf } from "../model/keywords.js";
import { isRequired } from "../model/shape.js";
import type { Rule } from "../model/rule.js";
import type {
  Docs,
  Entries,
  Field,
  MapShape,
  ObjectShape,
  PositionalShape,
  Shape,
  UnionShape,
} from "../model/shape.js";
import { temporalTexts } from "../runtime/checks/temporal.js";
import { discriminatorOf } from "../model/unions/discriminator.js";
import { base64Pattern } from "../runtime/base64.js";
import { bigintPattern } from "../runtime/read/read-scalars.js";
import { defined } from "./defined.js";
import { dateSchema, enumSchema, numberSchema, stringSchema } from "./scalar-schemas.js";
import { anyOf, type AnySchema, type SchemaDialect } from "./schema-dialect.js";

export interface SchemaWriter {
  readonly dialect: SchemaDialect;
  /** A reference where the shape is a component, else the shape's whole schema. */
  readonly schemaOf: (shape: Shape) => AnySchema;
}

function annotated({ dialect }: SchemaWriter, schema: AnySchema, docs: Docs | undefined, more: AnySchema): AnySchema {
  const { title = more.title, description, deprecated, examples, extensions } = docs ?? {};
  const words = { description, deprecated, ...more, title };
  const notes = defined({ ...words, ...(examples && dialect.examples(examples)), ...extensions });
  return Object.keys(notes).length === 0 ? schema : dialect.annotate(schema, notes);
}

export function definitionOf(writer: SchemaWriter, shape: Shape): AnySchema {
  return annotated(writer, defined(bareSchema(writer, shape)), shape.docs, {});
}

export function fieldSchema(writer: SchemaWriter, field: Field): AnySchema {
  const notes = { default: field.default, ...(field.access && { [field.access]: true }) };
  return annotated(writer, writer.schemaOf(field.shape), field.docs, notes);
}

function bareSchema(writer: SchemaWriter, shape: Shape): AnySchema {
  const { dialect, schemaOf } = writer;
  switch (shape.kind) {
    case "unknown":
      return {};
    case "never":
      return { not: {} };
    case "null":
      return dialect.null;
    case "boolean":
      return { type: "boolean" };
    case "number":
      return numberSchema(dialect, shape);
    case "string":
      return stringSchema(shape);
    case "enum":
      return enumSchema(dialect, shape);
    case "bigint":
      return { type: "string", pattern: bigintPattern };
    case "date":
      return dateSchema(shape);
    case "temporal":
      return { type: "string", ...temporalTexts[shape.type] };
    case "bytes":
      return { type: "string", ...dialect.base64, pattern: base64Pattern };
    case "url":
      return { type: "string", format: "uri" };
    case "file":
      return dialect.file;
    case "array":
      return { type: "array", items: schemaOf(shape.item), ...counts(shape.rules, 0, Infinity) };
    case "positional":
      return positionalSchema(writer, shape);
    case "tuple":
      return { ...objectSchema(writer, shape.fields, [], shape.closed), ...propertyCounts(shape.rules) };
    case "object":
      return {
        ...objectSchema(writer, shape.fields, shape.entries, shape.closed),
        ...keysSchema(writer, shape),
        ...propertyCounts(shape.rules),
      };
    case "map":
      return { ...mapSchema(writer, shape), ...propertyCounts(shape.rules) };
    case "union":
      return unionSchema(writer, shape);
    case "toJSON":
      return schemaOf(shape.result);
    case "converted":
      return schemaOf(shape.wire);
  }
}

function counts(rules: readonly Rule[], fewest: number, most: number): AnySchema {
  const { minItems = 0, maxItems = Infinity, uniqueItems } = keywordsOf(rules) ?? {};
  const [min, max] = [Math.max(minItems, fewest), Math.min(maxItems, most)];
  return { minItems: min > 0 ? min : undefined, maxItems: max < Infinity ? max : undefined, uniqueItems };
}

function propertyCounts(rules: readonly Rule[] | undefined): AnySchema {
  const { minProperties, maxProperties } = keywordsOf(rules) ?? {};
  return { minProperties, maxProperties };
}

/** The constraints of a key's alias hold for the keys that its index signature takes, and not for declared names. */
function keysSchema({ dialect }: SchemaWriter, { fields, entries, closed }: ObjectShape): AnySchema {
  if (entries.every(({ rules }) => !rules)) return {};
  const names = fields.filter(({ travel }) => travel !== "none").map(({ name }) => name);
  const patterns = entries.flatMap(({ pattern }) => pattern ?? []);
  const undeclared: Rule[] = patterns.length > 0 ? [{ keyword: "pattern", value: `^(?!${patterns.join("|")})` }] : [];
  const kinds = entries.map(({ pattern, rules = [] }): readonly Rule[] =>
    pattern === undefined ? [...undeclared, ...rules] : [{ keyword: "pattern", value: pattern }, ...rules],
  );
  if (!closed && patterns.length === entries.length) kinds.push(undeclared);
  const schemas = kinds.map((rules) => defined(stringSchema({ rules })));
  return dialect.keys(anyOf(names.length > 0 ? [{ enum: names }, ...schemas] : schemas));
}

function positionalSchema(writer: SchemaWriter, { elements, rest, rules }: PositionalShape): AnySchema {
  const first = elements.map(({ shape, docs, label }) =>
    annotated(writer, writer.schemaOf(shape), docs, { title: label }),
  );
  const required = elements.filter(({ optional }) => !optional).length;
  return {
    type: "array",
    ...writer.dialect.elements(first, rest && writer.schemaOf(rest)),
    ...counts(rules, required, rest ? Infinity : elements.length),
  };
}

function objectSchema(
  writer: SchemaWriter,
  all: readonly Field[],
  entries: readonly Entries[],
  closed: boolean,
): AnySchema {
  const { dialect, schemaOf } = writer;
  const fields = all.filter(({ travel }) => travel !== "none");
  const required = fields.filter(isRequired).map(({ name }) => name);
  const general = entries.find(({ pattern }) => pattern === undefined);
  const others = general ? schemaOf(general.shape) : closed ? false : undefined;
  const patterns = entries.flatMap(({ pattern, shape }): [string, AnySchema][] =>
    pattern === undefined ? [] : [[pattern, schemaOf(shape)]],
  );
  const [sole] = patterns;
  if (sole && closed && fields.length === 0 && entries.length === 1) {
    return { type: "object", ...dialect.keyed({ pattern: sole[0] }, sole[1]) };
  }
  const properties = Object.fromEntries(fields.map((field) => [field.name, fieldSchema(writer, field)]));
  return {
    type: "object",
    properties: fields.length > 0 ? properties : undefined,
    required: required.length > 0 ? required : undefined,
    ...(sole ? dialect.patterned(patterns, others) : { additionalProperties: others }),
  };
}

function mapSchema(writer: SchemaWriter, { key, form }: MapShape): AnySchema {
  if (form.as === "pairs") return { type: "array", items: writer.schemaOf(form.pair) };
  const isPlain = form.entries.key === "number" || (key.kind === "string" && key.rules.length === 0);
  if (isPlain) return objectSchema(writer, [], [form.entries], true);
  return { type: "object", ...writer.dialect.keyed(writer.schemaOf(key), writer.schemaOf(form.entries.shape)) };
}

function unionSchema(writer: SchemaWriter, union: UnionShape): AnySchema {
  const { dialect, schemaOf } = writer;
  const others = union.members.filter(({ kind }) => kind !== "null");
  const discriminator = others.length > 1 ? discriminatorOf(union) : undefined;
  if (!discriminator) {
    if (others.length === 0) return dialect.null;
    const schema = anyOf(others.map(schemaOf));
    return others.length < union.members.length ? dialect.orNull(schema) : schema;
  }
  const { name, branches, isText } = discriminator;
  const mapping = branches.flatMap(([branch, values]) =>
    values.map((value) => [String(value), schemaOf(branch).$ref ?? ""] as const),
  );
  const schema: AnySchema = {
    oneOf: branches.map(([branch]) => schemaOf(branch)),
    ...(isText && { discriminator: { propertyName: name, mapping: Object.fromEntries(mapping) } }),
  };
  return branchesOf(union).some(({ kind }) => kind === "null") ? dialect.orNull(schema) : schema;
}
