import { refuse, type Key, type Place } from "../place.js";
import { miswritten } from "./miswritten.js";
import { writeQuoted } from "./write-string.js";

interface TemporalValue {
  readonly [Symbol.toStringTag]?: unknown;
  toString(options: { readonly calendarName: "never" }): string;
}

/** `PlainDate` for a `Temporal.PlainDate`. The tag tells, so that a polyfill's values pass too. */
export function temporalClassOf(value: unknown): string | undefined {
  const tag = typeof value === "object" && value !== null ? (value as TemporalValue)[Symbol.toStringTag] : undefined;
  return typeof tag === "string" && tag.startsWith("Temporal.") ? tag.slice("Temporal.".length) : undefined;
}

/** A date of another calendar is written as the same day of the ISO one. */
export function writeTemporal(value: unknown, p: number, at: Place, key: Key, type: string): number {
  if (temporalClassOf(value) !== type) return miswritten(value, at, key, `a Temporal.${type}`);
  const text = (value as TemporalValue).toString({ calendarName: "never" });
  // A year of more than four digits has a sign.
  return /^[+-]\d/.test(text) ? refuse(at, key, "must be in the years 0 to 9999") : writeQuoted(text, p);
}
