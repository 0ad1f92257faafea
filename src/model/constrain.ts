import { breachOf, rules as compile } from "../runtime/checks/rules.js";
import { temporalTexts } from "../runtime/checks/temporal.js";
import { startWalk } from "../runtime/place.js";
import { keywordsOf } from "./keywords.js";
import type { Rule } from "./rule.js";
import type { EnumShape, Json, Shape } from "./shape.js";

/** A rule, or another way to narrow a shape. `items` is about each item of a list, and about anything else itself. */
export type Narrowing =
  | Rule
  | { readonly keyword: "integer"; readonly message?: string }
  | { readonly keyword: "enum"; readonly value: readonly Json[]; readonly message?: string }
  | { readonly keyword: "items"; readonly value: Narrowing; readonly message?: string };

export type RuleSubject = "string" | "number" | "array" | "object" | "Date";

type Open = (shape: Shape) => Shape;

export function subjectsOf({ keyword }: Pick<Narrowing, "keyword">): readonly RuleSubject[] {
  if (keyword === "format" || keyword === "enum") return ["string", "number"];
  if (keyword === "pattern" || keyword.endsWith("Length")) return ["string"];
  if (keyword.endsWith("Properties")) return ["object"];
  if (keyword.endsWith("Date")) return ["Date"];
  return keyword.endsWith("Items") ? ["array"] : ["number"];
}

/** The formats that a kind has by itself, so that stating one changes nothing. */
const ownFormats: Partial<Record<Shape["kind"], readonly unknown[]>> = {
  date: ["date-time"],
  url: ["uri"],
  bytes: ["byte", "base64"],
  bigint: ["int64"],
  file: ["binary"],
};

const numberFormats = /^(u?int\d+|float|double|decimal\d*|unix-?time)$/;

/**
 * The shape narrowed by a rule, or nothing if the rule says nothing about such values. The result has no title, since
 * it is no longer the named type. `open` readies a shape to be looked at.
 */
export function constrain(shape: Shape, rule: Narrowing, open: Open): Shape | undefined {
  const untitled = { ...open(shape), title: undefined };
  const holding = (inner: Shape, make: (narrowed: Shape) => Shape, given = rule): Shape | undefined => {
    const narrowed = constrain(inner, given, open);
    return narrowed && make(narrowed);
  };
  if (untitled.kind === "never") return shape;
  if (untitled.kind === "toJSON") return holding(untitled.result, (result) => ({ ...untitled, result }));
  if (untitled.kind === "converted") return holding(untitled.wire, (wire) => ({ ...untitled, wire }));
  if (untitled.kind === "union") {
    const members = untitled.members.map((member) => constrain(member, rule, open));
    if (members.every((member) => member === undefined)) return undefined;
    return { ...untitled, members: untitled.members.map((member, index) => members[index] ?? member) };
  }
  if (rule.keyword === "items") {
    return untitled.kind === "array"
      ? holding(untitled.item, (item) => ({ ...untitled, item }), rule.value)
      : constrain(shape, rule.value, open);
  }
  if (untitled.kind === "enum") {
    if (!untitled.members.some(({ wire }) => subjectsOf(rule).some((kind) => kind === typeof wire))) return undefined;
    const members = obeying(untitled, rule);
    if (members.length === untitled.members.length) return shape;
    return members.length === 0 ? { kind: "never" } : { ...untitled, members };
  }
  if (rule.keyword === "integer") {
    if (untitled.kind === "bigint") return shape;
    return untitled.kind === "number"
      ? { ...untitled, integer: true, integerMessage: rule.message ?? untitled.integerMessage }
      : undefined;
  }
  if (rule.keyword === "enum") return listed(untitled, rule.value);
  if (rule.keyword === "format") {
    if (untitled.kind === "date" && rule.value === "date") return { ...untitled, encoding: "day" };
    const own = untitled.kind === "temporal" ? [temporalTexts[untitled.type].format] : ownFormats[untitled.kind];
    if (own?.includes(rule.value)) return shape;
    if (untitled.kind === "number" && !numberFormats.test(rule.value)) return undefined;
  }
  return withRule(untitled, rule);
}

function withRule(shape: Shape, rule: Rule): Shape | undefined {
  const add = (subject: RuleSubject, ruled: Extract<Shape, { readonly rules?: unknown }>): Shape | undefined =>
    subjectsOf(rule).includes(subject) ? { ...ruled, rules: [...(ruled.rules ?? []), rule] } : undefined;
  switch (shape.kind) {
    case "string":
    case "number":
      return add(shape.kind, shape);
    case "array":
    case "positional":
      return add("array", shape);
    case "object":
    case "tuple":
      return add("object", shape);
    case "map":
      return shape.form.as === "object" ? add("object", shape) : undefined;
    case "date":
      return add("Date", shape);
    default:
      return undefined;
  }
}

function listed(shape: Shape, values: readonly Json[]): Shape | undefined {
  const members = [...new Set(values)].flatMap((value) =>
    (typeof value === "string" || typeof value === "number") && typeof value === shape.kind
      ? { value, wire: value }
      : [],
  );
  return members.length > 0 ? { kind: "enum", members, docs: shape.docs } : undefined;
}

function obeying({ members }: EnumShape, rule: Exclude<Narrowing, { keyword: "items" }>): EnumShape["members"] {
  if (rule.keyword === "integer") return members.filter(({ wire }) => typeof wire !== "number" || wire % 1 === 0);
  if (rule.keyword === "enum") return members.filter(({ value }) => rule.value.some((each) => each === value));
  const given = compile(keywordsOf([rule]) ?? {});
  return members.filter(({ wire }) => breachOf(wire, given, startWalk(1, 1), "") === undefined);
}

/** The shape without its `null`, and without its title if it had one to lose. */
export function withoutNull(shape: Shape, open: Open): Shape {
  if (open(shape).kind === "null") return { kind: "never" };
  if (shape.kind !== "union") return shape;
  const members = shape.members.map((member) => withoutNull(member, open));
  if (members.every((member, index) => member === shape.members[index])) return shape;
  const left = members.filter(({ kind }) => kind !== "never");
  const [only = { kind: "never" }] = left;
  if (left.length > 1) return { ...shape, title: undefined, members: left };
  return shape.docs && !only.title ? { ...only, docs: shape.docs } : only;
}
