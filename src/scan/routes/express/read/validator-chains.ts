// Joi and express-validator say nothing in their types, so their chains of calls are read.
import type { Rule } from "../../../../model/rule.js";
import type { Field, Shape } from "../../../../model/shape.js";
import { entriesOf } from "../evaluation/built-ins.js";
import { is, settled, sourceOf, type Held } from "../evaluation/values.js";
import { anything, anyText, plainField, plainList, plainObject } from "./plain-shapes.js";

interface Link {
  readonly name: string;
  readonly given: readonly Held[];
}

const anyNumber: Shape = { kind: "number", integer: false, rules: [] };
const withFormat = (value: string): Shape => ({ kind: "string", rules: [{ keyword: "format", value }] });

/** By the method that starts or narrows a chain. */
const plainKinds = new Map<string, Shape>([
  ...[
    "string",
    "isString",
    "isLength",
    "trim",
    "isURL",
    "isMongoId",
    "isAlpha",
    "isAlphanumeric",
    "isJWT",
    "isMobilePhone",
    "isStrongPassword",
  ].map((name) => [name, anyText] as const),
  ...["number", "isFloat", "isNumeric"].map((name) => [name, anyNumber] as const),
  ...["integer", "isInt"].map((name) => [name, { ...anyNumber, integer: true }] as const),
  ...["boolean", "bool", "isBoolean"].map((name) => [name, { kind: "boolean" }] as const),
  ...["email", "isEmail"].map((name) => [name, withFormat("email")] as const),
  ...["uuid", "guid", "isUUID"].map((name) => [name, withFormat("uuid")] as const),
  ...["date", "isISO8601"].map((name) => [name, anyText] as const),
  ...["array", "isArray"].map((name) => [name, plainList(anything)] as const),
  ...["object", "isObject"].map((name) => [name, plainObject([], true)] as const),
]);

const bounds: Readonly<Partial<Record<Shape["kind"], readonly [Rule["keyword"], Rule["keyword"]]>>> = {
  string: ["minLength", "maxLength"],
  number: ["minimum", "maximum"],
  array: ["minItems", "maxItems"],
};

function only(held: Held | undefined): Held | undefined {
  const [first, second] = held
    ? settled(held).filter((option) => !is(option, "constant") || option.value.is !== undefined)
    : [];
  return second ? undefined : first;
}

/** The calls that made a value, from the first. */
function chainOf(held: Held | undefined): Link[] {
  const value = only(held)?.value;
  const result = value?.kind === "opaque" ? value.result : undefined;
  const member = result && is(result.of, "opaque") ? result.of.value.member : undefined;
  return result && member ? [...chainOf(member.of), { name: member.key, given: result.given }] : [];
}

function constantsIn(given: readonly Held[]): (string | number | boolean | null | undefined)[] {
  return given.flatMap(settled).flatMap((held) => {
    if (is(held, "list")) return constantsIn(held.value.items);
    return is(held, "constant") ? held.value.is : undefined;
  });
}

/** What both libraries spell alike. */
function narrowed(shape: Shape, { name, given }: Link): Shape {
  const values = constantsIn(given);
  if (name === "valid" || name === "isIn") {
    const known = values.filter((value) => value !== undefined && value !== null);
    const members = known.map((value) => ({ value, wire: value }));
    return known.length === values.length && known.length > 0 ? { kind: "enum", members } : shape;
  }
  const kind = plainKinds.get(name);
  if (kind) return kind === anyText && shape.kind !== "unknown" ? shape : kind;
  const [[limit], keyword] = [values, bounds[shape.kind]?.[["min", "max"].indexOf(name)]];
  if (!keyword || typeof limit !== "number" || !("rules" in shape)) return shape;
  return { ...shape, rules: [...(shape.rules ?? []), { keyword, value: limit } as Rule] };
}

/** The values that a schema of Joi's takes, or an object of such schemas. Nothing for any other value. */
export function joiShape(held: Held | undefined, depth = 0): Shape | undefined {
  const schema = depth < 8 ? only(held) : undefined;
  if (!schema) return undefined;
  if (is(schema, "fields")) {
    const fields = (entriesOf(schema) ?? []).flatMap(([key, inner]) => {
      const shape = joiShape(inner, depth + 1);
      const presence = chainOf(inner).findLast(({ name }) => ["required", "exist", "optional"].includes(name));
      return shape ? plainField(key, shape, (presence?.name ?? "optional") === "optional") : [];
    });
    return fields.length > 0 ? plainObject(fields) : undefined;
  }
  if (!/^(joi|@hapi\/joi|(celebrate|express-validation)\.Joi)\..*\)$/.test(sourceOf(schema) ?? "")) return undefined;
  const chain = chainOf(schema);
  const shape = chain.reduce<Shape>((known, link) => {
    const inner = ["object", "keys", "append", "compile", "items"].includes(link.name)
      ? joiShape(link.given[0], depth + 1)
      : undefined;
    if (!inner) return narrowed(known, link);
    if (link.name === "items") return plainList(link.given.length === 1 ? inner : anything);
    return known.kind === "object" && inner.kind === "object" ? plainObject([...known.fields, ...inner.fields]) : inner;
  }, anything);
  const allowed = chain.flatMap(({ name, given }) => (name === "allow" ? constantsIn(given) : []));
  const others = allowed.map((value): Shape => {
    if (value === undefined) return anything;
    return value === null ? { kind: "null", value: "null" } : { kind: "enum", members: [{ value, wire: value }] };
  });
  return others.length > 0 && shape.kind !== "unknown" ? { kind: "union", members: [shape, ...others] } : shape;
}

/** The fields that the middleware of express-validator checks in the body or the query. */
export function validatedFields(middleware: readonly Held[], place: "body" | "query"): Field[] {
  const chains = middleware.filter((held) => sourceOf(held)?.startsWith("express-validator.")).map(chainOf);
  const fields = new Map<string, Field>();
  for (const [start, ...links] of chains) {
    if (start?.name !== place && !(start?.name === "check" && place === "body")) continue;
    // Only a function of the app's knows whether it lets a missing value pass.
    const isOptional =
      links.some(({ name }) => ["optional", "default", "if"].includes(name)) ||
      links.every(({ name }) => ["custom", "customSanitizer", "withMessage", "bail"].includes(name));
    for (const name of constantsIn(start.given.slice(0, 1))) {
      const [key = "", inner] = typeof name === "string" ? name.split(/[.[]/) : [];
      const known = fields.get(key);
      const positive = links.filter((_, at) => links[at - 1]?.name !== "not");
      const shape =
        inner === undefined ? positive.reduce(narrowed, known?.shape ?? anything) : (known?.shape ?? anything);
      if (key !== "" && key !== "*")
        fields.set(key, plainField(key, shape, (known?.optional ?? true) && (isOptional || inner !== undefined)));
    }
  }
  return [...fields.values()];
}
