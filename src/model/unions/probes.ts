import { temporalTypes, type Shape } from "../shape.js";
import { anySlot, fitsLength, isList, slotNamed, type Look, type Slot } from "./look.js";
import type { Looks } from "./looks.js";
import { kindOfLeaf, type Kind } from "./scalar-overlap.js";

/** A branch of a union in one of its looks. */
export interface Candidate {
  readonly shape: Shape;
  readonly look: Look;
}

/** The part of a value that a test looks at. */
export type Probe = { readonly of: "self" | "length" } | { readonly of: "member"; readonly key: string | number };

/** Candidates sorted by what a probe finds. A candidate is left out only where it cannot fit. */
export interface Partition {
  readonly probe: Probe;
  readonly values: ReadonlyMap<unknown, readonly Candidate[]>;
  readonly kinds: ReadonlyMap<Kind, readonly Candidate[]>;
  readonly others: readonly Candidate[];
}

/** In the order of testing: each of the last three also lets through values of the kinds before it. */
const kindOrder: readonly Kind[] = [
  "string",
  "number",
  "bigint",
  "array",
  "date",
  "bytes",
  "url",
  ...temporalTypes,
  "set",
  "map",
  "toJSON",
  "iterable",
  "object",
];
const iterableKinds: readonly Kind[] = ["array", "set", "map", "iterable"];

function kindOf(look: Look): Kind | undefined {
  if (look.is === "any" || look.is === "custom" || look.is === "listed") return undefined;
  return look.is === "object" || isList(look) ? look.is : kindOfLeaf(look);
}

function isOpen({ is }: Look): boolean {
  return is === "any" || is === "custom";
}

function takesValue(look: Look, value: unknown): boolean {
  return look.is === "listed"
    ? look.values.includes(value)
    : isOpen(look) || (value !== null && kindOf(look) === typeof value);
}

function takesKind(look: Look, kind: Kind): boolean {
  return isOpen(look) || kindOf(look) === kind || (look.is === "iterable" && iterableKinds.includes(kind));
}

export function partition(
  probe: Probe,
  candidates: readonly Candidate[],
  seen: (candidate: Candidate) => readonly Look[],
): Partition {
  const looks = candidates.map(seen);
  const where = (test: (look: Look) => boolean): Candidate[] =>
    candidates.filter((_, index) => looks[index]?.some(test));
  const values = new Set(looks.flat().flatMap((look) => (look.is === "listed" ? look.values : [])));
  const kinds = new Set(looks.flat().map(kindOf));
  return {
    probe,
    values: new Map([...values].map((value) => [value, where((look) => takesValue(look, value))])),
    kinds: new Map(
      kindOrder.filter((kind) => kinds.has(kind)).map((kind) => [kind, where((look) => takesKind(look, kind))]),
    ),
    others: where(isOpen),
  };
}

export function memberOf({ look }: Candidate, key: string | number): Slot {
  if (look.is === "object") return slotNamed(look, String(key)) ?? anySlot;
  const slot = isList(look) && typeof key === "number" ? look.head[key] : undefined;
  if (!slot || !isList(look)) return anySlot;
  return Number(key) < look.min - look.tail.length ? slot : { ...slot, absent: [...slot.absent, undefined] };
}

export function memberPartition(looks: Looks, candidates: readonly Candidate[], key: string | number): Partition {
  return partition({ of: "member", key }, candidates, (candidate) => {
    const { shape, absent } = memberOf(candidate, key);
    return [...looks.of(shape), { is: "listed", form: "same", values: absent, counterparts: absent }];
  });
}

function lengthPartition(candidates: readonly Candidate[]): Partition {
  const lists = candidates.flatMap(({ look }) => (isList(look) ? [look] : []));
  const longest = Math.max(...lists.map(({ head, tail }) => head.length + tail.length));
  const fitting = (length: number): Candidate[] =>
    candidates.filter(({ look }) => !isList(look) || fitsLength(look, length));
  const lengths = Array.from({ length: longest + 1 }, (_, length) => [length, fitting(length)] as const);
  const others = candidates.filter(({ look }) => !isList(look) || look.rest);
  const values = new Map(lengths.filter(([, fit]) => fit.length > 0));
  return { probe: { of: "length" }, values, kinds: new Map(), others };
}

/** The keys that a look declares, or the positions. */
export function keysOf({ look }: Candidate): (string | number)[] {
  if (look.is === "object") return [...look.members.keys()];
  return isList(look) ? [...look.head.keys()] : [];
}

function largestGroup({ values, kinds, others }: Partition): number {
  return [...values.values(), ...kinds.values()].reduce((most, group) => Math.max(most, group.length), others.length);
}

/** The values of a partition, with those that lead to the same candidates together. */
export function valueGroups({
  values,
}: Partition): { readonly group: readonly Candidate[]; readonly values: unknown[] }[] {
  const groups: { readonly group: readonly Candidate[]; readonly values: unknown[] }[] = [];
  for (const [value, group] of values) {
    const same = groups.find(
      (other) => other.group.length === group.length && other.group.every((each, index) => each === group[index]),
    );
    if (same) same.values.push(value);
    else groups.push({ group, values: [value] });
  }
  return groups;
}

/** How often the cases of a partition name a candidate. One that the probe says nothing of is in all of them. */
export function mentionsIn(found: Partition): number {
  const groups = [...valueGroups(found).map(({ group }) => group), ...found.kinds.values(), found.others];
  return groups.reduce((sum, group) => sum + group.length, 0);
}

/**
 * The one test that narrows objects or arrays down most, if any does within `mentions`. A literal is preferred, as it
 * gives the best error.
 */
export function bestPartition(
  looks: Looks,
  candidates: readonly Candidate[],
  kind: "array" | "object",
  mentions: number,
): Partition | undefined {
  const counts = new Map<string | number, number>();
  for (const key of candidates.flatMap(keysOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  const partitions = [...counts]
    .filter(([, count]) => count > 1)
    .map(([key]) => memberPartition(looks, candidates, key));
  if (kind === "array") partitions.push(lengthPartition(candidates));
  const rank = (each: Partition): number => largestGroup(each) * 2 + Number(each.kinds.size > 0);
  return partitions
    .filter((each) => largestGroup(each) < candidates.length)
    .sort((first, second) => rank(first) - rank(second))
    .find((each) => mentionsIn(each) <= mentions);
}
