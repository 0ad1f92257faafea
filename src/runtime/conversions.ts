import type { Read, Write } from "./codec.js";
import type { ConverterDefinition } from "./converter.js";
import { hasToJson } from "./checks/kinds.js";
import { beginOutput, endOutput, takeText, writeText } from "./write/output.js";
import { miswritten, refuse, reject, type Key, type Place } from "./place.js";
import { hasDuplicateTexts, itemTexts } from "./checks/duplicates.js";
import { duplicateBreach, obeyCount, type Rules } from "./checks/rules.js";

type AnyConverter = ConverterDefinition<unknown, unknown>;

// What a converter throws may quote the value, so it becomes the error's cause and stays out of the message.

export function toWire(converter: AnyConverter, value: unknown, at: Place, key: Key): unknown {
  if (value === undefined || value === null) return miswritten(value, at, key, "a value other than null");
  try {
    return converter.write(value);
  } catch (error) {
    at.walk.cause = error;
    return refuse(at, key, "could not be converted");
  }
}

/** The converter sees only data that has passed every check of its wire type. */
export function fromWire(converter: AnyConverter, read: Read, data: unknown, at: Place, key: Key): unknown {
  if (!converter.read) return refuse(at, key, "cannot be read: its converter has no read function");
  const issuesBefore = at.walk.issues?.length;
  const wire = read(data, at, key);
  if (at.walk.issues?.length !== issuesBefore) return undefined;
  try {
    return converter.read(wire);
  } catch (error) {
    at.walk.cause ??= error;
    return reject(at, key, "is not valid");
  }
}

export function passes(converter: AnyConverter, value: unknown): boolean {
  return value !== undefined && value !== null && converter.is?.(value) === true;
}

export function callToJson(value: unknown, at: Place, key: Key): unknown {
  return hasToJson(value) ? value.toJSON(String(key)) : miswritten(value, at, key, "an object with a toJSON method");
}

/** Items are unique or not as the client sees them, so they are compared after they have been written. */
export function writeUnique(value: unknown, p: number, at: Place, key: Key, write: Write, given: Rules): number {
  const suspended = beginOutput(p);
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
