import * as buffer from "./buffer.js";
import * as digits from "./digits.js";
import { writeAscii } from "./output.js";

const { bytes } = buffer;
const { trimZeros, writeEightDigits } = digits;

/** Every one of these is a double exactly. */
const powersOfTen = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${String(exponent)}`));
const halfGaps = Float64Array.from({ length: 2048 }, (_, exponent) => 2 ** (exponent - 1076));
const bits = new DataView(new ArrayBuffer(8));

/** Multiplying by this splits a double into halves whose products are exact (Dekker, 1971). */
const splitter = 2 ** 27 + 1;

/** Far above the rounding error of the sums below. Anything closer to a tie than this is left to the engine. */
const doubt = 1e-6;

/**
 * Writes a positive number that is not whole with the fewest digits that read back as the same double, which is what
 * `String(value)` gives, without making the string.
 *
 * The value is scaled to 17 digits in exact arithmetic. Any decimal within half the gap to the next double reads back
 * as the value, so the nearest decimals of 15, 16 and 17 digits are tried in turn.
 */
export function writeShortest(value: number, p: number): number {
  bits.setFloat64(0, value, true);
  const top = bits.getInt32(4, true);
  // Below a power of two the gap is half as wide, which the test of distance does not allow for.
  const powerOfTwo = (top & 0xfffff) === 0 && bits.getInt32(0, true) === 0;
  if (value < 1e-5 || value >= 1e14 || powerOfTwo) return writeAscii(String(value), p);

  const exponent = top >>> 20;
  let places = 16 - (((exponent - 1023) * 1233) >> 12);
  if (value * (powersOfTen[places] ?? 0) >= 1e17) places--;
  const scale = powersOfTen[places] ?? 0;
  const product = value * scale;
  if (product <= 1e16 || product >= 1e17 - 128) return writeAscii(String(value), p);

  const valueHigh = value * splitter - (value * splitter - value);
  const scaleHigh = scale * splitter - (scale * splitter - scale);
  const valueLow = value - valueHigh;
  const scaleLow = scale - scaleHigh;
  const error = valueHigh * scaleHigh - product + valueHigh * scaleLow + valueLow * scaleHigh + valueLow * scaleLow;

  let high = Math.floor(product * 1e-8);
  const rest = product - high * 1e8 + error;
  const reach = (halfGaps[exponent] ?? 0) * scale;
  let low = Math.floor(rest * 0.01 + 0.5) * 100;
  let distance = Math.abs(low - rest);
  if (distance > reach + doubt) {
    low = Math.floor(rest * 0.1 + 0.5) * 10;
    distance = Math.abs(low - rest);
    if (distance > reach + doubt) {
      low = Math.floor(rest + 0.5);
      distance = Math.abs(low - rest);
      if (distance > 0.5 - doubt) return writeAscii(String(value), p);
    } else if (distance > 5 - doubt) return writeAscii(String(value), p);
  }
  if (distance > reach - doubt) return writeAscii(String(value), p);

  if (low < 0 || low >= 1e8) {
    const carry = Math.floor(low / 1e8);
    high += carry;
    low -= carry * 1e8;
  }
  return layOut(high | 0, low | 0, 17 - places, p);
}

/** Writes 17 digits, nine in `high` and eight in `low`, with `whole` of them before the point. */
function layOut(high: number, low: number, whole: number, p: number): number {
  if (whole <= 0) {
    bytes[p++] = 0x30;
    bytes[p++] = 0x2e;
    for (let zeros = whole; zeros < 0; zeros++) bytes[p++] = 0x30;
    return trimZeros(writeSeventeenDigits(high, low, p));
  }
  const end = writeSeventeenDigits(high, low, p + 1);
  for (let index = p; index < p + whole; index++) bytes[index] = bytes[index + 1] ?? 0;
  bytes[p + whole] = 0x2e;
  return trimZeros(end);
}

function writeSeventeenDigits(high: number, low: number, p: number): number {
  const first = ((high | 0) / 1e8) | 0;
  bytes[p] = 0x30 + first;
  return writeEightDigits(low, writeEightDigits(high - first * 1e8, p + 1));
}
