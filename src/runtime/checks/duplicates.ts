import { enter, type Key, type Place } from "../place.js";
import { isArray, isObject } from "./kinds.js";

/** Spelling so little again costs less than remembering it. */
const shortContent = 24;

/**
 * Text that two pieces of data share if JSON Schema calls them equal. A larger array or object stands for itself by a number
 * that the walk remembers, so unique lists inside each other look at each value once.
 */
function identityOf(data: unknown, at: Place, key: Key): string {
  if (!isArray(data) && !isObject(data)) return typeof data === "string" ? JSON.stringify(data) : `=${String(data)}`;
  const identities = (at.walk.identities ??= new Map<object | string, string>());
  const known = identities.get(data);
  if (known !== undefined) return known;
  const here = enter(at, key);
  const parts: string[] = [];
  if (isArray(data)) for (let index = 0; index < data.length; index++) parts.push(identityOf(data[index], here, index));
  else
    for (const name of Object.keys(data).sort()) parts.push(JSON.stringify(name) + identityOf(data[name], here, name));
  const content = isArray(data) ? `[${parts.join()}]` : `{${parts.join()}}`;
  if (content.length <= shortContent) return content;
  const identity = identities.get(content) ?? `#${String(identities.size)}`;
  identities.set(content, identity).set(data, identity);
  return identity;
}

export function hasDuplicates(items: readonly unknown[], at: Place, key: Key): boolean {
  if (items.length < 2) return false;
  const here = enter(at, key);
  const seen = new Set<string>();
  return items.some((item, index) => seen.size === seen.add(identityOf(item, here, index)).size);
}

function endOfString(json: string, start: number): number {
  let index = start + 1;
  while (json.charCodeAt(index) !== 0x22) index += json.charCodeAt(index) === 0x5c ? 2 : 1;
  return index;
}

/** The items of an array, from the compact JSON that a writer has made of it. */
export function itemTexts(json: string): string[] {
  const texts: string[] = [];
  for (let index = 1, start = 1, depth = 0; json.length > 2 && index < json.length; index++) {
    const unit = json.charCodeAt(index);
    if (unit === 0x22) index = endOfString(json, index);
    else if (unit === 0x5b || unit === 0x7b) depth++;
    else if (depth > 0 && (unit === 0x5d || unit === 0x7d)) depth--;
    else if (depth === 0 && (unit === 0x2c || unit === 0x5d)) {
      texts.push(json.slice(start, index));
      start = index + 1;
    }
  }
  return texts;
}

/**
 * A writer spells equal items alike but for the order of their keys, so only those of one length need to be parsed.
 * That spares unique lists inside each other from parsing the same text at every level.
 */
export function hasDuplicateTexts(texts: readonly string[], at: Place, key: Key): boolean {
  const counts = new Map<number, number>();
  for (const { length } of texts) counts.set(length, (counts.get(length) ?? 0) + 1);
  const suspects = texts.filter(({ length }) => counts.get(length) !== 1);
  return hasDuplicates(JSON.parse(`[${suspects.join()}]`) as unknown[], at, key);
}
