import * as buffer from "./buffer.js";
import { spill, writeAscii, writeText } from "./output.js";
import type { Key, Place } from "../place.js";
import { miswritten } from "./miswritten.js";

const { bytes, limit, longText, view } = buffer;

const quote = 0x22;
const backslash = 0x5c;

const unitsPerPass = 4096;

/** The most bytes that one UTF-16 unit can become, as `\u001f` does. */
const widestUnit = 6;

/** For each ASCII code, how JSON spells it. */
const spellings = Array.from({ length: 0x80 }, (_, unit) => JSON.stringify(String.fromCharCode(unit)).slice(1, -1));

const encoder = new TextEncoder();

/** One pass as UTF-8, before it is escaped, with space to read a whole word at its end. */
const unescaped = new Uint8Array(unitsPerPass * 3 + 4);
const unescapedView = new DataView(unescaped.buffer);

export function writeString(value: unknown, p: number, at: Place, key: Key): number {
  return typeof value === "string" ? writeQuoted(value, p) : miswritten(value, at, key, "a string");
}

/** Writes the bytes that `JSON.stringify` would. */
export function writeQuoted(text: string, p: number): number {
  const { length } = text;
  if (length >= longText || p > limit) return writeEncoded(text, p);
  bytes[p] = quote;
  for (let index = 0; index < length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x20 || unit > 0x7f || unit === quote || unit === backslash) return writeEncoded(text, p);
    bytes[p + index + 1] = unit;
  }
  bytes[p + length + 1] = quote;
  return p + length + 2;
}

function writeEncoded(text: string, p: number): number {
  if (p > limit) p = spill(p);
  // The encoder would replace a lone surrogate, which JSON escapes.
  if (!(text as string & { isWellFormed(): boolean }).isWellFormed()) return writeText(JSON.stringify(text), p);
  bytes[p++] = quote;
  for (let start = 0; start < text.length;) {
    let end = Math.min(start + unitsPerPass, text.length);
    if (end < text.length && (text.charCodeAt(end - 1) & 0xfc00) === 0xd800) end--;
    if (p + (end - start) * widestUnit > limit) p = spill(p);
    p = copyEscaping(encoder.encodeInto(text.slice(start, end), unescaped).written, p);
    start = end;
  }
  bytes[p] = quote;
  return p + 1;
}

/** Copies four bytes at a time. A zero after the last byte looks like one more to escape, and so ends the loop. */
function copyEscaping(size: number, p: number): number {
  unescaped[size] = 0;
  for (let index = 0; ;) {
    const word = unescapedView.getInt32(index, true);
    view.setInt32(p, word, true);
    const marks = (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & ~word & 0x80808080;
    if (marks === 0) {
      index = (index + 4) | 0;
      p = (p + 4) | 0;
      continue;
    }
    const plain = (31 - Math.clz32(marks & -marks)) >> 3;
    index += plain;
    if (index === size) return p + plain;
    p = writeAscii(spellings[unescaped[index++] ?? 0] ?? "", p + plain);
  }
}
