import { hasToJson, isArray, isBytes, isDate, isMap, isObject, isSet, isUrl, setOwn } from "../checks/kinds.js";
import type { Key, Place } from "../place.js";
import { noteToJson } from "./miswritten.js";
import { temporalClassOf } from "./write-temporal.js";

/** The values whose `toJSON` is running. One may give `this` to a codec, which must not call it again. */
const asked = new Set<unknown>();

function isLeaf(value: unknown): boolean {
  return isDate(value) || isBytes(value) || isUrl(value) || temporalClassOf(value) !== undefined;
}

/** Whether a value that is declared as an object or a list would show something else through `JSON.stringify`. */
export function mayHoldBack(value: unknown): value is { toJSON(key: string): unknown } {
  return hasToJson(value) && !isLeaf(value) && !asked.has(value);
}

/**
 * A value without what its `toJSON` drops or masks. Where the method only gives a part its JSON form, a date its text
 * or a Map an object, the part stays as the program has it, since that is what its type describes.
 */
export function shown(value: unknown, at: Place, key: Key): unknown {
  if (!mayHoldBack(value)) return value;
  let json: unknown;
  asked.add(value);
  try {
    json = value.toJSON(String(key));
  } finally {
    asked.delete(value);
  }
  if (json === value) return value;
  noteToJson(at, key);
  return restoreParts(value, json, { depthLeft: at.walk.maxDepth, open: new Set() });
}

interface Descent {
  readonly depthLeft: number;
  /** The parts of the JSON that lead here, so that a cycle ends. */
  readonly open: Set<unknown>;
}

/** `original` as far as `json` shows it. Nothing of the original is taken that the JSON does not tell. */
function restore(original: unknown, json: unknown, descent: Descent): unknown {
  if (original === json || original === undefined || original === null) return json;
  if (typeof original !== "object") return isPrimitive(json) && String(json) === textOf(original) ? original : json;
  if (!isContainer(original) && tellsAll(json, original)) return original;
  // A part with a method of its own is asked when it is written.
  if (hasToJson(json) || descent.depthLeft === 0 || descent.open.has(json)) return json;
  return restoreParts(original, json, descent);
}

function restoreParts(original: object, json: unknown, { depthLeft, open }: Descent): unknown {
  if (typeof json !== "object" || json === null || isLeaf(json)) return json;
  const inner = { depthLeft: depthLeft - 1, open: open.add(json) };
  const result = isMap(original) ? restoreMap(original, json, inner) : restoreMembers(original, json, inner);
  open.delete(json);
  return result;
}

function restoreMap(original: ReadonlyMap<unknown, unknown>, json: object, descent: Descent): unknown {
  const pairs: readonly unknown[] = isMap(json) || isArray(json) ? [...json] : Object.entries(json);
  if (!pairs.every(isArray)) return json;
  const keys = new Map([...original.keys()].filter(isPrimitive).map((key) => [String(key), key]));
  return new Map(
    pairs.map(([name, item]) => {
      const key = original.has(name) || !isPrimitive(name) ? name : (keys.get(String(name)) ?? name);
      return [key, restore(original.get(key), item, descent)];
    }),
  );
}

function restoreMembers(original: object, json: object, descent: Descent): unknown {
  if (isArray(json) || isSet(json)) {
    const originals = isArray(original) || isSet(original) ? [...original] : [];
    const items = Array.from(json, (item, index) => restore(originals[index], item, descent));
    return isSet(original) ? new Set(items) : items;
  }
  if (isMap(json)) return json;
  if (isArray(original)) {
    // A labeled tuple that the method turns into an object by hand.
    const items: unknown[] = Object.values(json);
    const isWhole = original.every((item, index) => restore(item, items[index], descent) === item);
    if (isWhole && items.length > 0) return [...original];
  }
  const members: Record<string, unknown> = {};
  for (const [name, item] of Object.entries(json)) {
    const before = isObject(original) ? original[name] : undefined;
    if (typeof item !== "function") setOwn(members, name, restore(before, item, descent));
  }
  return members;
}

function isPrimitive(value: unknown): value is string | number | bigint | boolean {
  return ["string", "number", "bigint", "boolean"].includes(typeof value);
}

function textOf(value: unknown): string | undefined {
  return isPrimitive(value) ? String(value) : undefined;
}

/** What can be put together again from its parts. A converter needs any other object as it is. */
function isContainer(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  const isPlain = (prototype === null || Object.getPrototypeOf(prototype) === null) && !hasToJson(value);
  return isPlain || isArray(value) || isMap(value) || isSet(value);
}

/** Whether the JSON is only another form of the whole object. */
function tellsAll(json: unknown, original: object): boolean {
  if (isDate(original) && typeof json === "number") return json === original.getTime();
  if (isDate(original) && typeof json === "string") return Date.parse(json) === original.getTime();
  if (isBytes(original) && typeof json === "string") return spells(json, original);
  if (!hasToJson(original) && hasUnlisted(original)) return false;
  try {
    return JSON.stringify(json) === JSON.stringify(original);
  } catch {
    return false;
  }
}

function spells(text: string, content: Uint8Array): boolean {
  return text === btoa(Array.from(content, (byte) => String.fromCharCode(byte)).join(""));
}

/** Whether a writer could read something of an instance that its JSON lacks, such as a getter. */
function hasUnlisted(instance: object): boolean {
  const own = Object.values(Object.getOwnPropertyDescriptors(instance));
  return own.some(({ enumerable }) => !enumerable) || inheritsData(instance);
}

function inheritsData(instance: object): boolean {
  const prototype = Object.getPrototypeOf(instance) as object | null;
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return false;
  const members = Object.values(Object.getOwnPropertyDescriptors(prototype));
  return members.some(({ value }) => typeof value !== "function") || inheritsData(prototype);
}
