import { isBase64 } from "../base64.js";
import { hasToJson, isArray, isBytes, isDate, isIterable, isMap, isSet, isUrl } from "../checks/kinds.js";
import type { Keywords } from "../checks/rules.js";
import { temporalClassOf } from "../write/write-temporal.js";

/**
 * Where no quick test tells the branches of a union apart, the module carries their outlines and the value is measured
 * against each. Outlines refer to each other by their position in one table.
 */
export type Outline =
  WholeOutline | ListOutline | RecordOutline | { readonly is: "either"; readonly of: readonly number[] };

export type WholeOutline =
  | { readonly is: "any" }
  | { readonly is: "listed"; readonly values: readonly unknown[] }
  | { readonly is: "custom"; readonly test: (value: unknown) => boolean }
  | { readonly is: Leaf; readonly keywords?: Keywords };

export type Leaf = keyof typeof leaves;

export interface ListOutline {
  readonly is: keyof typeof containers;
  readonly min: number;
  readonly head: readonly number[];
  readonly rest?: number;
  readonly tail: readonly number[];
  readonly keywords?: Keywords;
}

export interface RecordOutline {
  readonly is: "object";
  readonly members: readonly (readonly [key: string, outline: number])[];
  /** With the outline of the keys, where they have rules. */
  readonly entries: readonly (readonly [pattern: string, outline: number, keys?: number])[];
  readonly closed: boolean;
  /** How many properties it may have. */
  readonly count?: readonly [least: number, most: number];
}

export const leaves = {
  number: Number.isFinite,
  integer: Number.isSafeInteger,
  string: (value: unknown): boolean => typeof value === "string",
  base64: (value: unknown): boolean => typeof value === "string" && isBase64(value),
  bigint: (value: unknown): boolean => typeof value === "bigint",
  date: isDate,
  bytes: isBytes,
  url: isUrl,
  toJSON: hasToJson,
  Instant: (value: unknown): boolean => temporalClassOf(value) === "Instant",
  PlainDate: (value: unknown): boolean => temporalClassOf(value) === "PlainDate",
  PlainTime: (value: unknown): boolean => temporalClassOf(value) === "PlainTime",
  PlainDateTime: (value: unknown): boolean => temporalClassOf(value) === "PlainDateTime",
  Duration: (value: unknown): boolean => temporalClassOf(value) === "Duration",
};

export const containers = { array: isArray, set: isSet, map: isMap, iterable: isIterable };

/** A score is the number of properties kept, at any depth, or this. */
export const misfit = -Infinity;
