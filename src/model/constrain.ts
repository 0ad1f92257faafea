import { startWalk } from "../runtime/place.js";
import { breachOf, rules as compile } from "../runtime/checks/rules.js";
import { keywordsOf } from "./keywords.js";
import type { EnumShape, Rule, Shape } from "./shape.js";

export type RuleSubject = "string" | "number" | "array";

export function subjectsOf({ keyword }: Pick<Rule, "keyword">): readonly RuleSubject[] {
  if (keyword === "format") return ["string", "number"];
  if (keyword === "pattern" || keyword.endsWith("Length")) return ["string"];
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
export function constrain(shape: Shape, rule: Rule, open: (shape: Shape) => Shape): Shape | undefined {
  const subjects = subjectsOf(rule);
  const narrowed = { ...open(shape), title: undefined };
  switch (narrowed.kind) {
    case "string":
    case "number":
    case "array":
    case "positional": {
      const subject = narrowed.kind === "positional" ? "array" : narrowed.kind;
      const misfit = subject === "number" && rule.keyword === "format" && !numberFormats.test(rule.value);
      return subjects.includes(subject) && !misfit ? { ...narrowed, rules: [...narrowed.rules, rule] } : undefined;
    }
    case "enum": {
      if (!narrowed.members.some(({ wire }) => subjects.some((subject) => subject === typeof wire))) return undefined;
      const members = obeying(narrowed, rule);
      if (members.length === narrowed.members.length) return shape;
      return members.length === 0 ? { kind: "never" } : { ...narrowed, members };
    }
    case "union": {
      const members = narrowed.members.map((member) => constrain(member, rule, open));
      if (members.every((member) => member === undefined)) return undefined;
      return { ...narrowed, members: narrowed.members.map((member, index) => members[index] ?? member) };
    }
    case "toJSON": {
      const result = constrain(narrowed.result, rule, open);
      return result && { ...narrowed, result };
    }
    case "converted": {
      const wire = constrain(narrowed.wire, rule, open);
      return wire && { ...narrowed, wire };
    }
    case "never":
      return shape;
    default:
      return rule.keyword === "format" && ownFormats[narrowed.kind]?.includes(rule.value) ? shape : undefined;
  }
}

function obeying({ members }: EnumShape, rule: Rule): EnumShape["members"] {
  const given = compile(keywordsOf([rule]) ?? {});
  return members.filter(({ wire }) => breachOf(wire, given, startWalk(1, 1), "") === undefined);
}

/** The shape without its `null`, and without its title if it had one to lose. */
export function withoutNull(shape: Shape, open: (shape: Shape) => Shape): Shape {
  if (open(shape).kind === "null") return { kind: "never" };
  if (shape.kind !== "union") return shape;
  const members = shape.members.map((member) => withoutNull(member, open));
  if (members.every((member, index) => member === shape.members[index])) return shape;
  const left = members.filter(({ kind }) => kind !== "never");
  const [only = { kind: "never" }] = left;
  if (left.length > 1) return { ...shape, title: undefined, members: left };
  return shape.docs && !only.title ? { ...only, docs: shape.docs } : only;
}
