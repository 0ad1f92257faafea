import { giveUp, type Input } from "./input.js";

/** Every power of ten that a double holds exactly. */
const powers = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** A double holds any number of this many digits exactly. */
const exactDigits = 15;
const mostDigits = 21;

function isDigit(byte: number): boolean {
  return (byte - 0x30) >>> 0 <= 9;
}

/** What rounding took from `a * b`, exactly (Dekker, 1971). */
function productError(a: number, b: number): number {
  const aSplit = a * 0x8000001;
  const bSplit = b * 0x8000001;
  const aHigh = aSplit - (aSplit - a);
  const bHigh = bSplit - (bSplit - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** The double nearest to `(head * scale + tail) / divisor`, or `NaN` where that is too close to call. */
function nearest(head: number, scale: number, tail: number, divisor: number): number {
  const whole = head * scale;
  const quotient = whole / divisor;
  const remainder = whole - quotient * divisor - productError(quotient, divisor);
  const correction = (remainder + (productError(head, scale) + tail)) / divisor;
  const value = quotient + correction * (1 + 2 ** -40);
  return value === quotient + correction * (1 - 2 ** -40) ? value : NaN;
}

/** The digits from `start` to `end`, of which the last `places` follow a point. */
function longDecimal(bytes: Uint8Array, start: number, end: number, places: number): number {
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  for (let p = start; p < end; p++) {
    const digit = (bytes[p] ?? 0) - 0x30;
    if (digit < 0) continue;
    if (head < 1e14) head = head * 10 + digit;
    else ((tail = tail * 10 + digit), tailDigits++);
  }
  if (tailDigits > mostDigits - exactDigits) return NaN;
  return nearest(head, powers[tailDigits] ?? NaN, tail, powers[places] ?? NaN);
}

/** For a number whose digits end at `p`, and that has an exponent or is hard to round. */
function byEngine(input: Input, p: number): number {
  const { bytes } = input;
  if (((bytes[p] ?? 0) | 0x20) === 0x65) {
    p += bytes[p + 1] === 0x2b || bytes[p + 1] === 0x2d ? 2 : 1;
    while (isDigit(bytes[p] ?? 0)) p++;
  }
  const value = Number(bytes.toString("latin1", input.p, p));
  input.p = p;
  return Number.isFinite(value) ? value : giveUp();
}

export function takeNumber(input: Input): number {
  const { bytes } = input;
  const isNegative = bytes[input.p] === 0x2d;
  const start = isNegative ? input.p + 1 : input.p;
  let p = start;
  let digits = 0;
  let byte = bytes[p] ?? 0;
  for (; isDigit(byte); byte = bytes[++p] ?? 0) digits = digits * 10 + (byte - 0x30);
  if (p === start || (p > start + 1 && bytes[start] === 0x30)) giveUp();
  let places = 0;
  if (byte === 0x2e) {
    for (byte = bytes[++p] ?? 0; isDigit(byte); byte = bytes[++p] ?? 0, places++) digits = digits * 10 + (byte - 0x30);
    if (places === 0) giveUp();
  }
  const value = digits < 2 ** 53 ? digits / (powers[places] ?? NaN) : longDecimal(bytes, start, p, places);
  if ((byte | 0x20) === 0x65 || Number.isNaN(value)) return byEngine(input, p);
  input.p = p;
  return isNegative ? -value : value;
}

export function takeInteger(input: Input): number {
  const { bytes, p: start } = input;
  let p = start;
  let value = 0;
  let byte = bytes[p] ?? 0;
  for (; isDigit(byte); byte = bytes[++p] ?? 0) value = (Math.imul(value, 10) + byte - 0x30) | 0;
  const isPlain = p === start + 1 || (p > start && p - start <= 9 && bytes[start] !== 0x30);
  if (!isPlain || byte === 0x2e || byte === 0x65 || byte === 0x45) return takeOtherInteger(input);
  input.p = p;
  return value;
}

function takeOtherInteger(input: Input): number {
  const value = takeNumber(input);
  return Number.isSafeInteger(value) ? value : giveUp();
}
