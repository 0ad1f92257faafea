import * as buffer from "./buffer.js";
import { writeDigits } from "./digits.js";
import { isDate } from "../checks/kinds.js";
import type { Key, Place } from "../place.js";
import { miswritten } from "./miswritten.js";
import { writeFinite } from "./write-number.js";

const { bytes } = buffer;

const dayLength = 86_400_000;

/** RFC 3339 has four digits for the year. */
const earliest = Date.parse("0000-01-01T00:00:00.000Z");
const latest = Date.parse("9999-12-31T23:59:59.999Z");

/** Counting from the March of the year −400 keeps every term positive and puts the leap day last in its year. */
const daysBeforeEpoch = 719_468 + 146_097;

export function writeEpoch(value: unknown, p: number, at: Place, key: Key): number {
  const time = isDate(value) ? value.getTime() : NaN;
  return Number.isNaN(time) ? miswritten(value, at, key, "a valid Date") : writeFinite(time, p);
}

function timeOf(value: unknown, at: Place, key: Key): number {
  const time = isDate(value) ? value.getTime() : NaN;
  return time >= earliest && time <= latest ? time : miswritten(value, at, key, "a valid Date in the years 0 to 9999");
}

/** The start of a date's day in UTC. Any other value is left for its writer to refuse. */
export function midnightOf(value: unknown): unknown {
  return isDate(value) ? new Date(Math.floor(value.getTime() / dayLength) * dayLength) : value;
}

/** Writes a date's day in UTC, such as `"2031-02-03"`. */
export function writeDay(value: unknown, p: number, at: Place, key: Key): number {
  bytes[p] = 0x22;
  writeCalendarDay((Math.floor(timeOf(value, at, key) / dayLength) + daysBeforeEpoch) | 0, p + 1);
  bytes[p + 11] = 0x22;
  return p + 12;
}

/** Writes the bytes that `toISOString` would, by arithmetic. */
export function writeDate(value: unknown, p: number, at: Place, key: Key): number {
  const time = timeOf(value, at, key);
  const days = Math.floor(time / dayLength);
  bytes[p] = 0x22;
  writeCalendarDay((days + daysBeforeEpoch) | 0, p + 1);
  writeTime((time - days * dayLength) | 0, p + 12);
  bytes[p + 11] = 0x54;
  bytes[p + 24] = 0x5a;
  bytes[p + 25] = 0x22;
  return p + 26;
}

function writeCalendarDay(days: number, p: number): void {
  const century = (((4 * days + 3) | 0) / 146_097) | 0;
  const dayOfCentury = days - ((century * 146_097) >> 2);
  const yearOfCentury = ((4 * dayOfCentury + 3) / 1461) | 0;
  const dayOfYear = dayOfCentury - ((yearOfCentury * 1461) >> 2);
  const monthsFromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const nextYear = monthsFromMarch >= 10 ? 1 : 0;
  writeDigits(century * 100 + yearOfCentury - 400 + nextYear, 4, p);
  writeDigits(monthsFromMarch + 3 - 12 * nextYear, 2, p + 5);
  writeDigits(dayOfYear - (((153 * monthsFromMarch + 2) / 5) | 0) + 1, 2, p + 8);
  bytes[p + 4] = bytes[p + 7] = 0x2d;
}

function writeTime(milliseconds: number, p: number): void {
  const seconds = ((milliseconds | 0) / 1000) | 0;
  const minutes = (seconds / 60) | 0;
  const hours = (minutes / 60) | 0;
  writeDigits(hours, 2, p);
  writeDigits(minutes - hours * 60, 2, p + 3);
  writeDigits(seconds - minutes * 60, 2, p + 6);
  writeDigits(milliseconds - seconds * 1000, 3, p + 9);
  bytes[p + 2] = bytes[p + 5] = 0x3a;
  bytes[p + 8] = 0x2e;
}
