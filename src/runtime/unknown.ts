import { hasToJson, isArray, isObject } from "./checks/kinds.js";
import { enter, misread, refuse, type Key, type Place } from "./place.js";
import { beginEntry, beginItem, beginObject, endArray, endObject } from "./write/punctuation.js";
import { writeFinite } from "./write/write-number.js";
import { writeBoolean, writeNull } from "./write/write-scalars.js";
import { writeQuoted } from "./write/write-string.js";

/** Whether `JSON.stringify` would give a property with this value a place. */
export function isWritable(value: unknown): boolean {
  return value !== undefined && typeof value !== "function" && typeof value !== "symbol";
}

function unwrap(value: unknown, key: Key): unknown {
  const plain = hasToJson(value) ? value.toJSON(String(key)) : value;
  return plain instanceof Number || plain instanceof String || plain instanceof Boolean ? plain.valueOf() : plain;
}

/** Writes what `JSON.stringify` would, but with a limit on depth and a pointer to whatever fails. */
export function writeUnknown(value: unknown, p: number, at: Place, key: Key): number {
  return writePlain(unwrap(value, key), p, at, key);
}

function writePlain(value: unknown, p: number, at: Place, key: Key): number {
  if (typeof value === "string") return writeQuoted(value, p);
  if (typeof value === "number" && Number.isFinite(value)) return writeFinite(value, p);
  if (typeof value === "boolean") return writeBoolean(value, p, at, key);
  if (typeof value === "bigint") return refuse(at, key, "must not be a bigint unless it is declared as one");
  if (isArray(value)) return writeItems(value, p, enter(at, key));
  if (isObject(value)) return writeProperties(value, p, enter(at, key));
  return writeNull(p);
}

function writeItems(items: readonly unknown[], p: number, here: Place): number {
  let index = 0;
  for (; index < items.length; index++) p = writeUnknown(items[index], beginItem(p, index), here, index);
  return endArray(p, index);
}

function writeProperties(holder: Readonly<Record<string, unknown>>, p: number, here: Place): number {
  p = beginObject(p);
  for (const name of Object.keys(holder)) {
    const value = unwrap(holder[name], name);
    if (isWritable(value)) p = writePlain(value, beginEntry(name, p), here, name);
  }
  return endObject(p);
}

function checkDepth(data: object, at: Place, key: Key): void {
  const here = enter(at, key);
  if (isArray(data)) {
    for (let index = 0; index < data.length; index++) {
      const item = data[index];
      if (typeof item === "object" && item !== null) checkDepth(item, here, index);
    }
    return;
  }
  // The engine runs this loop far faster than one over `Object.keys`.
  for (const name in data) {
    const item: unknown = data[name as keyof object];
    if (typeof item === "object" && item !== null && Object.hasOwn(data, name)) checkDepth(item, here, name);
  }
}

/** Takes any data that is not nested too deeply for the handler, or a later write, to walk. */
export function readUnknown(data: unknown, at: Place, key: Key): unknown {
  if (typeof data === "object" && data !== null) checkDepth(data, at, key);
  else if (data === undefined) misread(data, at, key, "JSON");
  return data;
}
