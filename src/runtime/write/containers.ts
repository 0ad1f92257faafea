// The first line of a generated writer. It looks `toJSON` and `length` up itself and passes them in, because a lookup
// is fast only in a place that sees few kinds of object.
import { isArray, isIterable, isMap, isObject, isRecord, isSet } from "../checks/kinds.js";
import type { Key, Place } from "../place.js";
import { miswritten } from "./miswritten.js";
import { shown } from "./shown.js";

/** Words for an array whose length is in a range. */
export function arrayWords(min: number, max: number): string {
  const count = (length: number): string => `${String(length)} element${length === 1 ? "" : "s"}`;
  if (min === max) return `an array of ${count(min)}`;
  if (max < Infinity) return `an array of ${String(min)} to ${count(max)}`;
  return min > 0 ? `an array of at least ${count(min)}` : "an array";
}

function visible(value: unknown, at: Place, key: Key, test: (value: unknown) => boolean, expected: string): unknown {
  const result = shown(value, at, key);
  return test(result) ? result : miswritten(result, at, key, expected);
}

export function asArray(value: unknown, toJSON: unknown, at: Place, key: Key): unknown {
  return toJSON === undefined && Array.isArray(value) ? value : visible(value, at, key, isArray, "an array");
}

/** An array of exactly `size` elements. */
export function asTuple(value: unknown, toJSON: unknown, length: unknown, at: Place, key: Key, size: number): unknown {
  return toJSON === undefined && length === size && Array.isArray(value) ? value : within(value, at, key, size, size);
}

/** An array of `min` to `max` elements. */
export function asRange(value: unknown, toJSON: unknown, at: Place, key: Key, min: number, max: number): unknown {
  return toJSON === undefined && isWithin(value, min, max) ? value : within(value, at, key, min, max);
}

function isWithin(value: unknown, min: number, max: number): boolean {
  return Array.isArray(value) && value.length >= min && value.length <= max;
}

function within(value: unknown, at: Place, key: Key, min: number, max: number): unknown {
  const result = shown(value, at, key);
  return isWithin(result, min, max) ? result : miswritten(result, at, key, arrayWords(min, max));
}

export function asObject(value: unknown, toJSON: unknown, at: Place, key: Key): unknown {
  const isPlain = toJSON === undefined && typeof value === "object" && value !== null && !Array.isArray(value);
  return isPlain ? value : visible(value, at, key, isObject, "an object");
}

/** A Map or a Date has no properties of its own, so where nothing is required it would pass for an empty object. */
export function asRecord(value: unknown, toJSON: unknown, at: Place, key: Key): unknown {
  return toJSON === undefined && isRecord(value) ? value : visible(value, at, key, isRecord, "an object");
}

export function asSet(value: unknown, toJSON: unknown, at: Place, key: Key): unknown {
  return toJSON === undefined && isSet(value) ? value : visible(value, at, key, isSet, "a Set");
}

export function asMap(value: unknown, toJSON: unknown, at: Place, key: Key): unknown {
  return toJSON === undefined && isMap(value) ? value : visible(value, at, key, isMap, "a Map");
}

export function asIterable(value: unknown, toJSON: unknown, at: Place, key: Key): unknown {
  return toJSON === undefined && isIterable(value) ? value : visible(value, at, key, isIterable, "an iterable");
}
