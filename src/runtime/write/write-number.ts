import * as buffer from "./buffer.js";
import * as digits from "./digits.js";
import { writeAscii } from "./output.js";
import type { Key, Place } from "../place.js";
import { miswritten } from "./miswritten.js";
import { writeShortest } from "./shortest-decimal.js";

const { bytes, view } = buffer;
const { quads, trimZeros, writeDigits, writeEightDigits, writeNatural, writeWhole } = digits;

const minus = 0x2d;
const point = 0x2e;

export function writeNumber(value: unknown, p: number, at: Place, key: Key): number {
  if (typeof value === "number") {
    if ((value & 0x7fffffff) === value) return writeNatural(value | 0, p);
    if (value - value === 0) return writeFinite(value, p);
  }
  return miswritten(value, at, key, "a finite number");
}

export function writeInteger(value: unknown, p: number, at: Place, key: Key): number {
  if (typeof value === "number") {
    if ((value & 0x7fffffff) === value) return writeNatural(value | 0, p);
    if (Number.isSafeInteger(value)) return writeFinite(value, p);
  }
  return miswritten(value, at, key, "a safe integer");
}

/**
 * Writes the bytes that `JSON.stringify` would. No two decimals of at most 15 digits are the same double, so one that
 * divides back to the value is the shortest.
 */
export function writeFinite(value: number, p: number): number {
  // Without a branch, which numbers of mixed signs would defeat.
  bytes[p] = minus;
  p += Number(value < 0);
  value = Math.abs(value);
  if (value > Number.MAX_SAFE_INTEGER) return writeAscii(String(value), p);
  const whole = Math.floor(value);
  if (whole === value) return writeWhole(whole, p);
  if (value < 1e7 && value >= 1e-6) {
    const cents = (value * 100 + 0.5) | 0;
    if (cents / 100 === value) {
      p = writeNatural(whole | 0, p);
      const pair = (quads[(cents - whole * 100) | 0] ?? 0) >> 16;
      view.setInt32(p, (pair << 8) | point, true);
      return p + 2 + Number(pair >= 0x3100);
    }
    const scaled = Math.floor(value * 1e8 + 0.5);
    if (scaled / 1e8 === value) {
      p = writeNatural(whole | 0, p);
      bytes[p++] = point;
      const fraction = (scaled - whole * 1e8) | 0;
      const high = (fraction / 10_000) | 0;
      return trimZeros(high * 10_000 === fraction ? writeDigits(high, 4, p) : writeEightDigits(fraction, p));
    }
  }
  return writeShortest(value, p);
}
