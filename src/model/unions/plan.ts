import { oneOf } from "../../runtime/unions/choices.js";
import { either } from "../describe.js";
import type { Shape, UnionShape } from "../shape.js";
import type { OrderBranches } from "./ambiguity.js";
import { isList, mayBeMissing, type Look, type Side } from "./look.js";
import { choicesOf, type Looks } from "./looks.js";
import { bestPartition, keysOf, memberOf, mentionsIn, partition, valueGroups } from "./probes.js";
import type { Candidate, Partition, Probe } from "./probes.js";
import type { Kind } from "./scalar-overlap.js";

/** How a codec chooses the branch of a union. No step rules out a branch that the value could be. */
export type Plan =
  | { readonly step: "branch"; readonly shape: Shape }
  /** `member` is the wire name of the part that was wrong. */
  | { readonly step: "fail"; readonly expected: string; readonly member?: string | number }
  /** The first case whose test holds. */
  | { readonly step: "choose"; readonly probe: Probe; readonly cases: readonly Case[]; readonly otherwise: Plan }
  /** Goes on with what the value's own `toJSON` shows of it, since that may be another branch. */
  | { readonly step: "show"; readonly then: Plan }
  /** Measures the value against each candidate, leaving out the keys that all of them treat alike. */
  | { readonly step: "measure"; readonly candidates: readonly Candidate[]; readonly shared: readonly string[] };

export interface Case {
  readonly test: Test;
  readonly plan: Plan;
}

export type Test =
  | { readonly is: "value"; readonly values: readonly unknown[] }
  | { readonly is: "kind"; readonly kind: Kind }
  | { readonly is: "converted"; readonly converter: string }
  | { readonly is: "keys"; readonly present: readonly string[]; readonly missing: readonly string[] };

const self: Probe = { of: "self" };

/** These bound the size of a plan. What they cut off is measured instead. */
const maxProbes = 3;
const maxToldByKeys = 6;
const mentionsEach = 4;
const spareMentions = 64;

/** What is left of those bounds: a plan names its candidates at most `mentions` times in all. */
interface Allowance {
  readonly probes: number;
  readonly mentions: number;
}

export function planUnion(looks: Looks, union: UnionShape, order?: OrderBranches): Plan {
  const all = choicesOf(union).flatMap((shape) => looks.of(shape).map((look) => ({ shape, look })));
  const narrowFirst = all
    .filter(({ look }) => look.is !== "custom")
    .sort((first, second) => breadth(first.look) - breadth(second.look));
  const plain = order?.(narrowFirst) ?? narrowFirst;
  const converted = all.flatMap((candidate): Case[] => {
    const { look, shape } = candidate;
    return look.is === "custom"
      ? [{ test: { is: "converted", converter: look.converter }, plan: { step: "branch", shape } }]
      : [];
  });
  const byKind = partition(self, plain, ({ look }) => [look]);
  const expected = either([
    ...expectations(byKind, looks.side),
    ...(converted.length > 0 ? ["a value that its converter knows"] : []),
  ]);
  const plan = choose(byKind, { step: "fail", expected }, (group, kind) => {
    // A listed value needs no more looking at.
    const [first] = group;
    if (kind === undefined && first?.look.is === "listed") return { step: "branch", shape: first.shape };
    return narrow(looks, group, kind, { probes: maxProbes, mentions: group.length * mentionsEach + spareMentions });
  });
  const looksInside = plain.some(({ look }) => look.is === "object" || isList(look));
  const shows = looks.side === "value" && looksInside && !byKind.kinds.has("toJSON");
  const otherwise: Plan = shows ? { step: "show", then: plan } : plan;
  return converted.length === 0 ? otherwise : { step: "choose", probe: self, cases: converted, otherwise };
}

/** Narrow looks come first, because the first candidate wins a tie. */
function breadth(look: Look): number {
  if (look.is === "listed") return 0;
  if (look.is === "any") return 4;
  if (look.is === "iterable" || (look.is === "object" && look.entries.length > 0)) return 3;
  return look.is === "integer" || look.is === "base64" || ("keywords" in look && look.keywords) ? 1 : 2;
}

function choose(found: Partition, failure: Plan, next: (group: readonly Candidate[], kind?: Kind) => Plan): Plan {
  const { probe, kinds, others } = found;
  const cases = [
    ...valueGroups(found).map((each): Case => ({ test: { is: "value", values: each.values }, plan: next(each.group) })),
    ...[...kinds].map(([kind, group]): Case => ({ test: { is: "kind", kind }, plan: next(group, kind) })),
  ];
  return { step: "choose", probe, cases, otherwise: others.length > 0 ? next(others) : failure };
}

function narrow(looks: Looks, candidates: readonly Candidate[], kind: Kind | undefined, left: Allowance): Plan {
  const [first] = candidates;
  if (first && candidates.every(({ shape }) => shape === first.shape)) return { step: "branch", shape: first.shape };
  if (kind !== "array" && kind !== "object") return { step: "measure", candidates, shared: [] };
  const best = left.probes > 0 ? bestPartition(looks, candidates, kind, left.mentions) : undefined;
  if (best) {
    const share = left.mentions / mentionsIn(best);
    return choose(best, mismatch(best, candidates, looks.side), (group) =>
      narrow(looks, group, kind, { probes: left.probes - 1, mentions: share * group.length }),
    );
  }
  if (kind === "array") return { step: "measure", candidates, shared: [] };
  const otherwise: Plan = { step: "measure", candidates, shared: sharedKeys(candidates) };
  const cases =
    candidates.length > maxToldByKeys ? [] : candidates.flatMap((candidate) => caseByKeys(candidate, candidates));
  return cases.length === 0 ? otherwise : { step: "choose", probe: self, cases, otherwise };
}

function requiredKeys(candidate: Candidate): string[] {
  return keysOf(candidate)
    .map(String)
    .filter((key) => !mayBeMissing(memberOf(candidate, key)));
}

/** A candidate is the one where each of the others lacks a key that it needs. */
function caseByKeys(candidate: Candidate, all: readonly Candidate[]): Case[] {
  const own = requiredKeys(candidate);
  const others = all.filter((other) => other !== candidate).map(requiredKeys);
  const missing = others.flatMap((keys) => keys.find((key) => !own.includes(key)) ?? []);
  if (missing.length < others.length) return [];
  const present = own.filter((key) => others.some((keys) => !keys.includes(key))).slice(0, 1);
  return [
    { test: { is: "keys", present, missing: [...new Set(missing)] }, plan: { step: "branch", shape: candidate.shape } },
  ];
}

function sharedKeys([first, ...others]: readonly Candidate[]): string[] {
  if (!first) return [];
  return keysOf(first)
    .map(String)
    .filter((key) => {
      const { shape, absent } = memberOf(first, key);
      const isSame = (other: Candidate): boolean =>
        keysOf(other).includes(key) &&
        memberOf(other, key).shape === shape &&
        String(memberOf(other, key).absent.map(String)) === String(absent.map(String));
      return others.every(isSame);
    });
}

const kindWords: Readonly<Record<Kind, string>> = {
  string: "a string",
  number: "a number",
  bigint: "a bigint",
  array: "an array",
  date: "a Date",
  bytes: "a Uint8Array",
  url: "a URL",
  Instant: "a Temporal.Instant",
  PlainDate: "a Temporal.PlainDate",
  PlainTime: "a Temporal.PlainTime",
  PlainDateTime: "a Temporal.PlainDateTime",
  Duration: "a Temporal.Duration",
  set: "a Set",
  map: "a Map",
  toJSON: "an object with a toJSON method",
  iterable: "an iterable",
  object: "an object",
};

function expectations({ values, kinds }: Partition, side: Side): string[] {
  const isBoolean = values.has(true) && values.has(false);
  const listed = [...values.keys()].filter((value) => value != null && !(isBoolean && typeof value === "boolean"));
  return [
    ...(listed.length > 0 ? [oneOf(listed)] : []),
    ...(isBoolean ? ["a boolean"] : []),
    ...[...kinds.keys()].map((kind) => kindWords[kind]),
    ...(values.has(null) ? ["null"] : []),
    ...(values.has(undefined) ? [side === "wire" ? "left out" : "undefined"] : []),
  ];
}

function mismatch(found: Partition, [first]: readonly Candidate[], side: Side): Plan {
  const { probe, values } = found;
  if (probe.of !== "member")
    return { step: "fail", expected: `an array of length ${either([...values.keys()].map(String))}` };
  const renamed = side === "value" && first ? memberOf(first, probe.key).as : undefined;
  return { step: "fail", expected: either(expectations(found, side)), member: renamed ?? probe.key };
}
