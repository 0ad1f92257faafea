import { hasToJson, isObject } from "../checks/kinds.js";
import { hasDuplicateTexts, itemTexts } from "../checks/duplicates.js";
import { duplicateBreach, obeyCount, type Rules } from "../checks/rules.js";
import type { ConverterDefinition } from "../converter.js";
import { refuse, type Key, type Place } from "../place.js";
import type { Write } from "./encoder.js";
import { miswritten } from "./miswritten.js";
import { beginOutput, endOutput, takeText, writeText } from "./output.js";

export type AnyConverter = ConverterDefinition<unknown, unknown>;

/** What a converter throws may quote the value, so it becomes the error's cause and stays out of the message. */
export function toWire(converter: AnyConverter, value: unknown, at: Place, key: Key): unknown {
  if (value === undefined || value === null) return miswritten(value, at, key, "a value other than null");
  try {
    return converter.write(value);
  } catch (error) {
    at.walk.cause = error;
    return refuse(at, key, "could not be converted");
  }
}

export function passes(converter: AnyConverter, value: unknown): boolean {
  return value !== undefined && value !== null && converter.is?.(value) === true;
}

export function callToJson(value: unknown, at: Place, key: Key): unknown {
  if (!hasToJson(value)) return miswritten(value, at, key, "an object with a toJSON method");
  const json = value.toJSON(String(key));
  // `{ ...this }` copies a method that is an own property, and it must not be applied twice.
  return isObject(json) && json !== value && Object.hasOwn(json, "toJSON") ? { ...json, toJSON: undefined } : json;
}

/** Items are unique or not as the client sees them, so they are compared after they have been written. */
export function writeUnique(value: unknown, p: number, at: Place, key: Key, write: Write, given: Rules): number {
  const suspended = beginOutput("text", p);
  let text: string;
  try {
    text = takeText(write(value, 0, at, key));
  } finally {
    endOutput(suspended);
  }
  const items = itemTexts(text);
  obeyCount(items.length, given, at, key);
  if (hasDuplicateTexts(items, at, key)) refuse(at, key, duplicateBreach(given));
  return writeText(text, p);
}
