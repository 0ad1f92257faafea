import * as buffer from "./buffer.js";
import * as digits from "./digits.js";
import { eightBytes } from "./utf8.js";
import { isDate } from "../checks/kinds.js";
import type { Key, Place } from "../place.js";
import { miswritten } from "./miswritten.js";
import { writeFinite } from "./write-number.js";

const { bytes, view } = buffer;
const { quads } = digits;

/** For each day of a year that begins in March, the bytes of its `-MM-DDT`, as a double. */
const monthsAndDays = Float64Array.from({ length: 366 }, (_, day) => {
  const text = new Date(Date.UTC(1999, 2, 1 + day)).toISOString().slice(4, 11);
  return eightBytes(text);
});

/** From this day of that year on, the calendar's year is the next. */
const firstOfJanuary = 306;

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
  bytes[p + 25] = 0x22;
  return p + 26;
}

function writeCalendarDay(days: number, p: number): void {
  const century = (((4 * days + 3) | 0) / 146_097) | 0;
  const dayOfCentury = days - ((century * 146_097) >> 2);
  const yearOfCentury = ((4 * dayOfCentury + 3) / 1461) | 0;
  const dayOfYear = dayOfCentury - ((yearOfCentury * 1461) >> 2);
  const year = century * 100 + yearOfCentury - 400 + Number(dayOfYear >= firstOfJanuary);
  view.setInt32(p, quads[year] ?? 0, true);
  view.setFloat64(p + 4, monthsAndDays[dayOfYear] ?? 0, true);
}

/** Each store has the last digits of a quad, and then the mark that follows them. */
function writeTime(milliseconds: number, p: number): void {
  const seconds = ((milliseconds | 0) / 1000) | 0;
  const minutes = (seconds / 60) | 0;
  const hours = (minutes / 60) | 0;
  view.setInt32(p, ((quads[hours] ?? 0) >> 16) | 0x3a0000, true);
  view.setInt32(p + 3, ((quads[minutes - hours * 60] ?? 0) >> 16) | 0x3a0000, true);
  view.setInt32(p + 6, ((quads[seconds - minutes * 60] ?? 0) >> 16) | 0x2e0000, true);
  view.setInt32(p + 9, ((quads[milliseconds - seconds * 1000] ?? 0) >> 8) | 0x5a000000, true);
}
