// https://json-schema.org/draft/2020-12/json-schema-validation#section-6
import { keywordsOf } from "../model/keywords.js";
import type { DateShape, EnumShape, NumberShape, StringShape } from "../model/shape.js";
import { maxTime } from "../runtime/read/read-scalars.js";
import type { AnySchema, SchemaDialect } from "./schema-dialect.js";

export function numberSchema(dialect: SchemaDialect, { integer, rules }: NumberShape): AnySchema {
  const keywords = keywordsOf(rules) ?? {};
  // A client's larger integer would lose digits in JavaScript, so the reader refuses it and the document says so.
  const limit = integer ? Number.MAX_SAFE_INTEGER : Infinity;
  const {
    minimum = -Infinity,
    maximum = Infinity,
    exclusiveMinimum = -Infinity,
    exclusiveMaximum = Infinity,
  } = keywords;
  const [lowest, highest] = [Math.max(minimum, -limit), Math.min(maximum, limit)];
  const lower = exclusiveMinimum >= lowest ? dialect.exclusive("Minimum", exclusiveMinimum) : { minimum: lowest };
  const upper = exclusiveMaximum <= highest ? dialect.exclusive("Maximum", exclusiveMaximum) : { maximum: highest };
  return {
    type: integer ? "integer" : "number",
    format: keywords.format,
    ...(Math.max(lowest, exclusiveMinimum) > -Infinity && lower),
    ...(Math.min(highest, exclusiveMaximum) < Infinity && upper),
    multipleOf: keywords.multipleOf,
  };
}

export function stringSchema({ rules }: Pick<StringShape, "rules">): AnySchema {
  const { format, minLength, maxLength, patterns: [pattern, ...others] = [] } = keywordsOf(rules) ?? {};
  const allOf = others.length > 0 ? others.map((other): AnySchema => ({ type: "string", pattern: other })) : undefined;
  return allOf
    ? { allOf: [{ type: "string", format, minLength, maxLength, pattern }, ...allOf] }
    : { type: "string", format, minLength, maxLength, pattern };
}

export function dateSchema({ encoding, rules }: DateShape): AnySchema {
  const { minDate, maxDate } = keywordsOf(rules) ?? {};
  if (encoding === "epoch-ms") {
    return { type: "integer", format: "int64", minimum: minDate ?? -maxTime, maximum: maxDate ?? maxTime };
  }
  // JSON Schema has no bounds for text.
  const text = (time: number | undefined): string | undefined =>
    time === undefined ? undefined : new Date(time).toISOString().replace(encoding === "day" ? /T.*/ : ".000", "");
  const format = encoding === "day" ? "date" : "date-time";
  return { type: "string", format, "x-minDate": text(minDate), "x-maxDate": text(maxDate) };
}

function typeOf(values: readonly unknown[]): AnySchema["type"] {
  if (values.every(Number.isInteger)) return "integer";
  return (["string", "number", "boolean"] as const).find((type) => values.every((value) => typeof value === type));
}

export function enumSchema(dialect: SchemaDialect, { members, title }: EnumShape): AnySchema {
  const values = [...new Set(members.map(({ wire }) => wire))];
  const [only] = values;
  if (only !== undefined && values.length === 1) return { type: typeOf(values), ...dialect.constant(only) };
  // Client generators name the members of an enum by this extension.
  const named = title && values.length === members.length && members.every(({ name }) => name !== undefined);
  const tellsMore = named && members.some(({ name, wire }) => name !== wire);
  const isDescribed = values.length === members.length && members.some(({ description }) => description);
  return {
    type: typeOf(values),
    enum: values,
    ...(tellsMore && { "x-enum-varnames": members.map(({ name }) => name) }),
    ...(isDescribed && { "x-enum-descriptions": members.map(({ description = "" }) => description) }),
  };
}
