import { isArray } from "../checks/kinds.js";
import { obey, type Rules } from "../checks/rules.js";
import { enter, misread, reject, type Key, type Place, type Read } from "../place.js";

export function readList(data: unknown, at: Place, key: Key, read: Read, rules?: Rules): unknown[] {
  if (!isArray(data)) {
    misread(data, at, key, "an array");
    return [];
  }
  if (rules) obey(data, rules, at, key);
  const here = enter(at, key);
  const items = data.slice();
  for (let index = 0; index < items.length; index++) items[index] = read(items[index], here, index);
  return items;
}

/** Rejects each property that is not one of `names`. */
export function rejectOthers(data: object, names: ReadonlySet<string>, here: Place): void {
  for (const name of Object.keys(data)) if (!names.has(name)) reject(here, name, "is not allowed");
}

/** Drops the absent optional elements from the end of a tuple, unless a rest follows them. */
export function trimmed(elements: unknown[], required: number, declared: number): unknown[] {
  if (elements.length > declared) return elements;
  let { length } = elements;
  while (length > required && elements[length - 1] === undefined) length--;
  // A copy, since an array that is shortened keeps its room.
  return length === elements.length ? elements : elements.slice(0, length);
}

/** The elements of a rest, or none where reading it failed. */
export function itemsOf(rest: unknown): readonly unknown[] {
  return Array.isArray(rest) ? rest : [];
}

/** A default stands in for a missing field only, never for `null`. */
export function orDefault(data: unknown, fallback: unknown): unknown {
  return data === undefined ? fallback : data;
}
