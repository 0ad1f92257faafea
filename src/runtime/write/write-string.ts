import * as buffer from "./buffer.js";
import { spill, writeText } from "./output.js";
import type { Key, Place } from "../place.js";
import { miswritten } from "./miswritten.js";
import * as encoding from "./utf8.js";

const { bytes, capacity, limit, passBytes, unitsPerPass, view } = buffer;
const { charCodeAt, endOfPass, longText, utf8 } = encoding;

const { isWellFormed } = String.prototype as string & { readonly isWellFormed: (this: string) => boolean };

const quote = 0x22;

/** The most bytes that one UTF-16 unit can become, as `\u001f` does. */
const widestUnit = 6;

/** For each code up to the backslash, how JSON spells it: the bytes as a double, and how many they are. */
const spellings = new Float64Array(0x5d);
const spellingSizes = new Uint8Array(0x5d).map((_, unit) => {
  const spelling = JSON.stringify(String.fromCharCode(unit)).slice(1, -1);
  spellings[unit] = encoding.eightBytes(spelling);
  return spelling.length;
});

/** 1 for each UTF-16 unit that is one byte of JSON. */
const plainUnits = new Uint8Array(0x10000)
  .fill(1, 0x20, 0x80)
  .fill(0, quote, quote + 1)
  .fill(0, 0x5c, 0x5d);

export function writeString(value: unknown, p: number, at: Place, key: Key): number {
  return typeof value === "string" ? writeQuoted(value, p) : miswritten(value, at, key, "a string");
}

/** Writes the bytes that `JSON.stringify` would. */
export function writeQuoted(text: string, p: number): number {
  const { length } = text;
  if (length >= longText || p > limit) return writeLong(text, length, p);
  bytes[p++] = quote;
  for (let index = 0; index < length; index++) {
    const unit = charCodeAt.call(text, index);
    if (plainUnits[unit] === 0) return finishShort(text, length, index, p);
    bytes[(p + index) | 0] = unit;
  }
  bytes[p + length] = quote;
  return p + length + 1;
}

/** Goes on with a short text that begins at `start`, from the first unit that is not a byte of its own. */
function finishShort(text: string, length: number, index: number, start: number): number {
  let p = start + index;
  for (; index < length; index++) {
    const unit = charCodeAt.call(text, index);
    if (plainUnits[unit] === 1) bytes[p++] = unit;
    else if (unit < 0x80) p = writeEscape(unit, p);
    else if (unit < 0x800) {
      view.setUint16(p, 0x80c0 | (unit >> 6) | ((unit & 0x3f) << 8), true);
      p += 2;
    } else if ((unit & 0xf800) !== 0xd800) {
      view.setInt32(p, 0x8080e0 | (unit >> 12) | ((unit << 2) & 0x3f00) | ((unit & 0x3f) << 16), true);
      p += 3;
    } else return writeLong(text, length, start - 1);
  }
  bytes[p] = quote;
  return p + 1;
}

function writeEscape(unit: number, p: number): number {
  view.setFloat64(p, spellings[unit] ?? 0, true);
  return p + (spellingSizes[unit] ?? 0);
}

function writeLong(text: string, length: number, p: number): number {
  if (length > unitsPerPass) return writeInPasses(text, p);
  if (p + length * widestUnit > limit) p = spill(p);
  const size = utf8.utf8Write(text, p + 1, passBytes);
  // The encoder has replaced any lone surrogate, which JSON escapes.
  if (size !== length && !isWellFormed.call(text)) return writeText(JSON.stringify(text), p);
  bytes[p] = quote;
  return escapeInPlace(p + 1, p + 1 + size) + 1;
}

function writeInPasses(text: string, p: number): number {
  if (!isWellFormed.call(text)) return writeText(JSON.stringify(text), p);
  bytes[p++] = quote;
  for (let start = 0, end; start < text.length; start = end) {
    end = endOfPass(text, start);
    if (p + (end - start) * widestUnit > limit) p = spill(p);
    p = escapeInPlace(p, p + utf8.utf8Write(text.slice(start, end), p, passBytes));
  }
  return p + 1;
}

/** Sets the high bit of the lowest of four bytes that JSON escapes. The bits of the bytes above it mean nothing. */
function marksOf(word: number): number {
  return (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & ~word & 0x80808080;
}

/** How many of eight bytes come before the first that is marked. */
function countPlain(low: number, high: number): number {
  const marks = low === 0 ? high : low;
  return ((low === 0 ? 63 : 31) - Math.clz32(marks & -marks)) >> 3;
}

/** Escapes UTF-8 in the buffer and gives its new end, where it leaves a quote. That quote also ends the loops. */
function escapeInPlace(p: number, end: number): number {
  bytes[end] = quote;
  for (; ; p = (p + 8) | 0) {
    const low = marksOf(view.getInt32(p, true));
    const high = marksOf(view.getInt32((p + 4) | 0, true));
    if ((low | high) === 0) continue;
    p += countPlain(low, high);
    return p === end ? end : escapeRest(p, end);
  }
}

/** Moves the rest out of the way, and copies it back with its escapes. */
function escapeRest(p: number, end: number): number {
  bytes.copyWithin(capacity, p, end + 1);
  const last = capacity + end - p;
  for (let source = capacity; ;) {
    const first = view.getInt32(source, true);
    const second = view.getInt32((source + 4) | 0, true);
    view.setInt32(p, first, true);
    view.setInt32((p + 4) | 0, second, true);
    const low = marksOf(first);
    const high = marksOf(second);
    if ((low | high) === 0) {
      source = (source + 8) | 0;
      p = (p + 8) | 0;
      continue;
    }
    const plain = countPlain(low, high);
    source += plain;
    if (source === last) return p + plain;
    p = writeEscape(bytes[source++] ?? 0, p + plain);
  }
}
