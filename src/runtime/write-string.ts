import { bytes, limit, spill, writeAscii, writeText } from "./output.js";
import { miswritten, type Key, type Place } from "./place.js";

const quote = 0x22;
const backslash = 0x5c;
const letterU = 0x75;

/** The most bytes that one UTF-16 unit can become, as `\u001f` does. */
const widestUnit = 6;
const longText = 96;
const unitsPerPass = 4096;

/** For each ASCII code: 0 where it stands for itself, else the letter after the backslash. */
const escapes = new Uint8Array(0x80).map((_, unit) => {
  const quoted = JSON.stringify(String.fromCharCode(unit));
  return quoted.length === 3 ? 0 : quoted.charCodeAt(2);
});

// eslint-disable-next-line no-control-regex -- these are the characters that JSON escapes
const mayNeedEscapes = /["\\\0-\x1f\ud800-\udfff]/;

export function writeString(value: unknown, p: number, at: Place, key: Key): number {
  return typeof value === "string" ? writeQuoted(value, p) : miswritten(value, at, key, "a string");
}

/** Writes the bytes that `JSON.stringify` would. */
export function writeQuoted(text: string, p: number): number {
  const { length } = text;
  if (length > longText || p > limit) return writeLong(text, p);
  bytes[p++] = quote;
  for (let index = 0; index < length; index++) {
    const unit = text.charCodeAt(index);
    if (unit >= 0x80 || escapes[unit] !== 0) {
      p = writeUnits(text, index, length, p);
      break;
    }
    bytes[p++] = unit;
  }
  bytes[p] = quote;
  return p + 1;
}

function writeLong(text: string, p: number): number {
  if (p > limit) p = spill(p);
  bytes[p++] = quote;
  p = mayNeedEscapes.test(text) ? writeInPasses(text, p) : writeText(text, p);
  bytes[p] = quote;
  return p + 1;
}

function writeInPasses(text: string, p: number): number {
  for (let start = 0; start < text.length; ) {
    let end = Math.min(start + unitsPerPass, text.length);
    if (end < text.length && (text.charCodeAt(end - 1) & 0xfc00) === 0xd800) end--;
    if (p + (end - start) * widestUnit > limit) p = spill(p);
    p = writeUnits(text, start, end, p);
    start = end;
  }
  return p;
}

function writeUnits(text: string, start: number, end: number, p: number): number {
  for (let index = start; index < end; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x80) {
      const escape = escapes[unit] ?? 0;
      if (escape === 0) bytes[p++] = unit;
      else if (escape === letterU) p = writeHexEscape(unit, p);
      else {
        bytes[p++] = backslash;
        bytes[p++] = escape;
      }
    } else if (unit < 0x800) {
      bytes[p++] = 0xc0 | (unit >> 6);
      bytes[p++] = 0x80 | (unit & 0x3f);
    } else if ((unit & 0xf800) !== 0xd800) {
      bytes[p++] = 0xe0 | (unit >> 12);
      bytes[p++] = 0x80 | ((unit >> 6) & 0x3f);
      bytes[p++] = 0x80 | (unit & 0x3f);
    } else if (unit < 0xdc00 && index + 1 < end && (text.charCodeAt(index + 1) & 0xfc00) === 0xdc00) {
      const point = 0x10000 + ((unit & 0x3ff) << 10) + (text.charCodeAt(++index) & 0x3ff);
      bytes[p++] = 0xf0 | (point >> 18);
      bytes[p++] = 0x80 | ((point >> 12) & 0x3f);
      bytes[p++] = 0x80 | ((point >> 6) & 0x3f);
      bytes[p++] = 0x80 | (point & 0x3f);
    } else p = writeHexEscape(unit, p);
  }
  return p;
}

function writeHexEscape(unit: number, p: number): number {
  return writeAscii(`\\u${unit.toString(16).padStart(4, "0")}`, p);
}
