import { parseDateTime, startOfDay } from "../checks/calendar.js";
import { giveUp, type Input } from "./input.js";
import { takeString } from "./take-string.js";

/** `NaN` unless both bytes are digits. */
function twoDigits(bytes: Uint8Array, p: number): number {
  const tens = (bytes[p] ?? 0) - 0x30;
  const ones = (bytes[p + 1] ?? 0) - 0x30;
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? tens * 10 + ones : NaN;
}

/** The time of text that is spelled as by `toISOString`, with its quotes, or else `NaN`. */
function canonicalTime({ bytes, p, end }: Input): number {
  if (p + 26 > end || bytes[p + 25] !== 0x22 || bytes[p + 24] !== 0x5a || bytes[p + 20] !== 0x2e) return NaN;
  if (bytes[p] !== 0x22 || bytes[p + 5] !== 0x2d || bytes[p + 8] !== 0x2d || bytes[p + 11] !== 0x54) return NaN;
  if (bytes[p + 14] !== 0x3a || bytes[p + 17] !== 0x3a) return NaN;
  const year = twoDigits(bytes, p + 1) * 100 + twoDigits(bytes, p + 3);
  const day = startOfDay(year, twoDigits(bytes, p + 6), twoDigits(bytes, p + 9));
  const hours = twoDigits(bytes, p + 12);
  const minutes = twoDigits(bytes, p + 15);
  const seconds = twoDigits(bytes, p + 18);
  if (hours > 23 || minutes > 59 || seconds > 59) return NaN;
  const milliseconds = twoDigits(bytes, p + 21) * 10 + (twoDigits(bytes, p + 22) % 10);
  return day + ((hours * 60 + minutes) * 60 + seconds) * 1000 + milliseconds;
}

export function takeDate(input: Input): Date {
  let time = canonicalTime(input);
  if (Number.isNaN(time)) time = parseDateTime(takeString(input));
  else input.p += 26;
  return Number.isNaN(time) ? giveUp() : new Date(time);
}
