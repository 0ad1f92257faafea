import { parseDateTime, parseDay } from "../checks/calendar.js";
import { isArray, isBytes, isDate } from "../checks/kinds.js";
import { isTemporalText, type TemporalType } from "../checks/temporal.js";
import { enter, refuse, type Key, type Place } from "../place.js";
import { readTemporal } from "../read/read-temporal.js";

/** Each kind of cell is a bit, so that one test tells whether a column takes it. */
const bit = {
  null: 1,
  undefined: 2,
  string: 4,
  integer: 8,
  fraction: 16,
  boolean: 32,
  bigint: 64,
  date: 128,
  /** Never the kind of a cell: it says that text may be a date without a time. */
  day: 256,
  buffer: 512,
  otherBytes: 1024,
  other: 2048,
};

const bits = {
  ...bit,
  number: bit.integer | bit.fraction,
  bytes: bit.buffer | bit.otherBytes,
  unknown: ~0,
};

export type CellKind = keyof typeof bits;

/** A type of cell, as a generated module states it. */
export interface CellType {
  readonly kinds: readonly CellKind[];
  /** The type of the items, where it has an array. */
  readonly item?: CellType;
  readonly temporal?: TemporalType;
}

/** A `CellType` with its kinds as bits. */
export interface Cell {
  readonly kinds: number;
  readonly item: Cell | undefined;
  readonly temporal: TemporalType | undefined;
}

export function cellOf({ kinds, item, temporal }: CellType): Cell {
  return { kinds: kinds.reduce((all, kind) => all | bits[kind], 0), item: item && cellOf(item), temporal };
}

export function bitOf(cell: unknown): number {
  if (typeof cell === "string") return bit.string;
  if (Number.isSafeInteger(cell)) return bit.integer;
  if (Number.isFinite(cell)) return bit.fraction;
  if (typeof cell === "boolean") return bit.boolean;
  return cell === null ? bit.null : rareBitOf(cell);
}

function rareBitOf(cell: unknown): number {
  if (cell === undefined) return bit.undefined;
  if (typeof cell === "bigint") return bit.bigint;
  if (isDate(cell)) return Number.isNaN(cell.getTime()) ? bit.other : bit.date;
  if (!isBytes(cell)) return bit.other;
  return "readUInt8" in cell ? bit.buffer : bit.otherBytes;
}

function holds({ kinds }: Cell, kind: CellKind): boolean {
  return (kinds & bits[kind]) === bits[kind];
}

/** The kinds that fit as they are. With `plain`, the type has no constraint that could rule one out. */
export function fittingKinds({ kinds }: Cell, plain: boolean): number {
  if (!plain) return kinds & (bit.null | bit.undefined);
  return kinds !== bits.unknown && kinds & bit.day ? kinds & ~bit.date : kinds;
}

export function mayBeAbsent({ kinds }: Cell): boolean {
  return (kinds & bit.undefined) !== 0;
}

/** Some drivers make this of SQL's `date`. East of Greenwich it would be sent as the day before. */
function isLocalMidnight(date: Date): boolean {
  const offset = date.getTimezoneOffset();
  return offset < 0 && (date.getTime() - offset * 60_000) % 86_400_000 === 0;
}

/** Without leading zeros, which a number would lose: `007` is a code. */
const decimal = /^-?(?:0|[1-9]\d*)(\.\d+)?$/;

/** The number of an unsigned decimal that is too short to lose a digit, or else `NaN`. Most cells are such. */
function shortDecimal(text: string): number {
  const { length } = text;
  let digits = length > 0 && length <= 15 ? 0 : NaN;
  let scale = 0;
  for (let index = 0; index < length && index < 15; index++) {
    const digit = text.charCodeAt(index) - 0x30;
    if (digit === -2 && scale === 0 && index > 0 && index < length - 1) scale = 1;
    else if (digit >>> 0 > 9 || (index === 1 && digits === 0)) return NaN;
    else {
      digits = digits * 10 + digit;
      scale *= 10;
    }
  }
  return digits / (scale || 1);
}

function significantDigits(text: string): string {
  const digits = text.replace(/e.*|\D/g, "");
  let end = digits.length;
  while (digits.endsWith("0", end)) end--;
  return digits.slice(0, end).replace(/^0+/, "");
}

function fromDecimal(text: string, type: Cell, at: Place, key: Key): unknown {
  const value = Number(text);
  const isExact = text.length <= 15 || significantDigits(String(value)) === significantDigits(text);
  if (isExact && Number.isFinite(value) && type.kinds & bitOf(value)) return value;
  const whole = text.replace(/\.0+$/, "");
  if (holds(type, "bigint") && !whole.includes(".")) return BigInt(whole);
  return holds(type, "integer") && !isExact ? refuse(at, key, "has more digits than a number can hold") : undefined;
}

function fromText(text: string, type: Cell, at: Place, key: Key): unknown {
  const short = shortDecimal(text);
  if (!Number.isNaN(short) && type.kinds & bitOf(short)) return short;
  if (decimal.test(text)) return fromDecimal(text, type, at, key);
  if (type.temporal && isTemporalText(type.temporal, text)) return readTemporal(text, at, key, type.temporal);
  if (!holds(type, "date")) return undefined;
  const time = holds(type, "day") && text.length === 10 ? parseDay(text) : parseDateTime(text);
  if (Number.isNaN(time)) return refuse(at, key, "must be a Date, or text such as 2030-01-31T12:00:00Z");
  return /\.\d{3}0*[1-9]/.test(text) ? refuse(at, key, "has more digits than a Date can hold") : new Date(time);
}

function fromInteger(value: number | bigint, type: Cell, at: Place, key: Key): unknown {
  const number = type.kinds & (bit.integer | bit.bigint) ? fromDecimal(String(value), type, at, key) : undefined;
  if (number !== undefined || !(type.kinds & bit.boolean)) return number;
  return Number(value) === 0 || Number(value) === 1 ? Boolean(value) : undefined;
}

function fromBytes(view: Uint8Array, type: Cell): Uint8Array {
  // Only a project that declares a `Buffer` asks for one, so the global is there.
  return holds(type, "bytes") ? view : globalThis.Buffer.from(view.buffer, view.byteOffset, view.byteLength);
}

function fromArray(items: readonly unknown[], type: Cell, here: Place): unknown {
  const converted = items.map((item, index) => convertCell(item, type, here, index));
  return converted.every((item, index) => item === items[index]) ? items : converted;
}

/** The cell as a kind that its type has, where that loses nothing. Any other cell is left for the type's check. */
export function convertCell(cell: unknown, type: Cell, at: Place, key: Key): unknown {
  if (type.item && isArray(cell)) return fromArray(cell, type.item, enter(at, key));
  if (type.kinds !== bits.unknown && type.kinds & bit.day && isDate(cell) && isLocalMidnight(cell)) {
    refuse(at, key, "is a midnight in local time, which is the day before in UTC: select the date as text");
  }
  if (type.kinds & bitOf(cell)) return cell;
  if (typeof cell === "string") return fromText(cell, type, at, key) ?? cell;
  if (typeof cell === "bigint" || (typeof cell === "number" && Number.isSafeInteger(cell))) {
    return fromInteger(cell, type, at, key) ?? cell;
  }
  const view = cell instanceof ArrayBuffer ? new Uint8Array(cell) : cell;
  return holds(type, "buffer") && isBytes(view) ? fromBytes(view, type) : cell;
}
