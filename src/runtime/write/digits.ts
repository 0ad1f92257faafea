import * as buffer from "./buffer.js";

const { bytes, view } = buffer;

/** The four ASCII digits of each number below 10,000, packed so that one store writes them all. */
export const quads = new Int32Array(10_000).map((_, n) => {
  const digit = (place: number): number => 0x30 + (Math.floor(n / place) % 10);
  return digit(1000) | (digit(100) << 8) | (digit(10) << 16) | (digit(1) << 24);
});

/** Writes the last `count` digits, at most four, of a number below 10,000. It may scribble on the bytes after them. */
export function writeDigits(n: number, count: number, p: number): number {
  view.setUint32(p, (quads[n] ?? 0) >>> ((4 - count) << 3), true);
  return p + count;
}

// Here and in the other writers, `| 0` on a dividend lets the engine divide by multiplying.

export function writeEightDigits(n: number, p: number): number {
  const high = ((n | 0) / 10_000) | 0;
  view.setInt32(p, quads[high] ?? 0, true);
  view.setInt32(p + 4, quads[n - high * 10_000] ?? 0, true);
  return p + 8;
}

function writeSmall(n: number, p: number): number {
  return writeDigits(n, n < 100 ? (n < 10 ? 1 : 2) : n < 1000 ? 3 : 4, p);
}

/** Writes a whole number from 0 to 2³¹ − 1. */
export function writeNatural(n: number, p: number): number {
  return n < 10_000 ? writeSmall(n, p) : writeLarge(n, p);
}

function writeLarge(n: number, p: number): number {
  if (n < 1e8) {
    const high = ((n | 0) / 10_000) | 0;
    return writeDigits(n - high * 10_000, 4, writeSmall(high, p));
  }
  const high = ((n | 0) / 1e8) | 0;
  return writeEightDigits(n - high * 1e8, writeSmall(high, p));
}

/** Writes a whole number from 0 to 2⁵³ − 1. */
export function writeWhole(n: number, p: number): number {
  if (n <= 0x7fffffff) return writeNatural(n | 0, p);
  const high = Math.floor(n / 1e8);
  return writeEightDigits((n - high * 1e8) | 0, writeNatural(high | 0, p));
}

export function trimZeros(p: number): number {
  while (bytes[p - 1] === 0x30) p--;
  return p;
}
