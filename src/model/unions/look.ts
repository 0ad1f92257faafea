import type { Leaf } from "../../runtime/unions/outline.js";
import type { Keywords } from "../../runtime/checks/rules.js";
import type { Shape } from "../shape.js";

/** What a codec has in hand when it must choose a branch: the program's value, or parsed JSON. */
export type Side = "value" | "wire";

/** What can be seen of a shape on one side, one level deep. */
export type Look = AnyLook | ListedLook | CustomLook | LeafLook | ListLook | ObjectLook;

interface Coded {
  /** What it becomes on the other side. Two looks with one form are coded alike, and `same` is left as it is. */
  readonly form: string;
}

export interface AnyLook extends Coded {
  readonly is: "any";
}

export interface ListedLook extends Coded {
  readonly is: "listed";
  readonly values: readonly unknown[];
  /** What each of the values is on the other side. */
  readonly counterparts: readonly unknown[];
}

export interface CustomLook extends Coded {
  readonly is: "custom";
  readonly converter: string;
}

export interface LeafLook extends Coded {
  readonly is: Leaf;
  readonly keywords?: Keywords;
  /** Typical values, where it is a narrow kind of text that stands for something else. */
  readonly samples?: readonly string[];
}

export interface ListLook extends Coded {
  readonly is: "array" | "set" | "map" | "iterable";
  readonly min: number;
  readonly head: readonly Slot[];
  readonly rest?: Slot;
  readonly tail: readonly Slot[];
  readonly keywords?: Keywords;
}

export interface ObjectLook extends Coded {
  readonly is: "object";
  readonly members: ReadonlyMap<string, Slot>;
  readonly entries: readonly (readonly [pattern: string, slot: Slot, keys?: Keywords])[];
  readonly closed: boolean;
  /** How many properties its JSON may have. */
  readonly count?: readonly [least: number, most: number];
}

/** A place in a list or an object. */
export interface Slot {
  readonly shape: Shape;
  /** What it may hold besides values of the shape: `undefined`, `null`. */
  readonly absent: readonly (null | undefined)[];
  /** Its name or position on the other side, where that is not the same as on this one. */
  readonly as?: string;
  /** The JSON of what a reader puts in its place when it is missing. */
  readonly filled?: string;
}

export const anything: Shape = { kind: "unknown" };
export const anySlot: Slot = { shape: anything, absent: [undefined] };

export function isList(look: Look): look is ListLook {
  return "head" in look;
}

export function fitsLength({ min, head, rest, keywords }: ListLook, length: number): boolean {
  const { minItems = 0, maxItems = Infinity } = keywords ?? {};
  return length >= Math.max(min, minItems) && length <= Math.min(rest ? Infinity : head.length, maxItems);
}

export function slotAt({ head, rest, tail }: ListLook, index: number, length: number): Slot | undefined {
  return tail[index - length + tail.length] ?? head[index] ?? rest;
}

export function slotNamed({ members, entries }: ObjectLook, key: string): Slot | undefined {
  const member = members.get(key);
  const entry = member ? undefined : entries.find(([pattern]) => new RegExp(pattern, "u").test(key))?.[1];
  // No entry of a record is required.
  return entry ? { ...entry, absent: [undefined] } : member;
}

export function mayBeMissing(slot: Slot): boolean {
  return slot.absent.includes(undefined);
}
