import { giveUp, type Input } from "./input.js";

/** Every power of ten that a double holds exactly. */
const powers = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** A double holds the first 15 digits exactly. This many more are kept beside them. */
const longestTail = 6;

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

/** For a number that has an exponent, or is hard to round. Its digits end at `p`. */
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

/** For a number with more than two decimals. `head` has the digits before `p`, and the point is at `point`. */
function takeLongFraction(input: Input, p: number, head: number, point: number): number {
  const { bytes, view } = input;
  for (; head < 1e11; p += 4) {
    const word = view.getInt32(p, true);
    if ((((word + 0x46464646) | (word - 0x30303030)) & 0x80808080) !== 0) break;
    const pairs = (Math.imul(word & 0x0f0f0f0f, 0xa01) >>> 8) & 0x00ff00ff;
    head = head * 1e4 + (Math.imul(pairs, 0x640001) >>> 16);
  }
  let byte = bytes[p] ?? 0;
  for (; head < 1e14 && isDigit(byte); byte = bytes[++p] ?? 0) head = head * 10 + (byte - 0x30);
  const tailStart = p;
  let tail = 0;
  for (; isDigit(byte); byte = bytes[++p] ?? 0) tail = (Math.imul(tail, 10) + byte - 0x30) | 0;
  const places = p - point - 1;
  if ((byte | 0x20) === 0x65 || p - tailStart > longestTail || places >= powers.length) return byEngine(input, p);
  const divisor = powers[places] ?? NaN;
  const value = p === tailStart ? head / divisor : nearest(head, powers[p - tailStart] ?? NaN, tail, divisor);
  if (Number.isNaN(value)) return byEngine(input, p);
  const isNegative = bytes[input.p] === 0x2d;
  input.p = p;
  return isNegative ? -value : value;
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
  let divisor = 1;
  if (byte === 0x2e) {
    const point = p;
    for (byte = bytes[++p] ?? 0; isDigit(byte); byte = bytes[++p] ?? 0, divisor *= 10) {
      if (divisor === 100 && digits < 2 ** 53) return takeLongFraction(input, p, digits, point);
      digits = digits * 10 + (byte - 0x30);
    }
    if (divisor === 1) giveUp();
  }
  // Below this bound both are exact, so the division rounds just once.
  if ((byte | 0x20) === 0x65 || digits >= 2 ** 53) return byEngine(input, p);
  input.p = p;
  return (isNegative ? -digits : digits) / divisor;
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
