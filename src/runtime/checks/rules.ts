import { formats } from "./formats.js";
import { isArray, isObject } from "./kinds.js";
import { reject, type Key, type Place } from "../place.js";
import { readUnknown } from "../unknown.js";

/** JSON Schema's keywords, as a generated module states them. */
export interface Keywords {
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
  readonly multipleOf?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly patterns?: readonly string[];
  readonly format?: string;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
}

/** Keywords with every gap filled in, so that one fast function checks them all. */
export interface Rules extends Required<Omit<Keywords, "patterns">> {
  readonly patterns: readonly { readonly text: string; readonly expression: RegExp }[];
  readonly hasFormat: ((text: string) => boolean) | undefined;
}

export function rules(keywords: Keywords): Rules {
  return {
    minimum: keywords.minimum ?? -Infinity,
    maximum: keywords.maximum ?? Infinity,
    exclusiveMinimum: keywords.exclusiveMinimum ?? -Infinity,
    exclusiveMaximum: keywords.exclusiveMaximum ?? Infinity,
    multipleOf: keywords.multipleOf ?? 0,
    minLength: keywords.minLength ?? 0,
    maxLength: keywords.maxLength ?? Infinity,
    patterns: (keywords.patterns ?? []).map((text) => ({ text, expression: new RegExp(text, "u") })),
    format: keywords.format ?? "",
    hasFormat: formats.get(keywords.format ?? ""),
    minItems: keywords.minItems ?? 0,
    maxItems: keywords.maxItems ?? Infinity,
    uniqueItems: keywords.uniqueItems ?? false,
  };
}

function decimalOf(value: number): [digits: bigint, exponent: number] {
  const [mantissa = "", exponent] = value.toExponential().split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

/** JSON Schema means the decimals as written: 19.99 is a multiple of 0.01, though their doubles do not divide. */
function isMultiple(value: number, step: number): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) return value % step === 0;
  const [digits, exponent] = decimalOf(value);
  const [stepDigits, stepExponent] = decimalOf(step);
  const shift = 10n ** BigInt(Math.abs(exponent - stepExponent));
  return (exponent >= stepExponent ? (digits * shift) % stepDigits : digits % (stepDigits * shift)) === 0n;
}

function numberBreach(value: number, given: Rules): string | undefined {
  if (value < given.minimum) return `must be at least ${String(given.minimum)}`;
  if (value > given.maximum) return `must be at most ${String(given.maximum)}`;
  if (value <= given.exclusiveMinimum) return `must be greater than ${String(given.exclusiveMinimum)}`;
  if (value >= given.exclusiveMaximum) return `must be less than ${String(given.exclusiveMaximum)}`;
  if (given.multipleOf === 0 || isMultiple(value, given.multipleOf)) return undefined;
  return `must be a multiple of ${String(given.multipleOf)}`;
}

function codePointsIn(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; count++) index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  return count;
}

function counted(count: number, noun: string): string {
  return `${String(count)} ${noun}${count === 1 ? "" : "s"}`;
}

function stringBreach(text: string, given: Rules): string | undefined {
  const { minLength, maxLength } = given;
  if (text.length < minLength * 2 && codePointsIn(text) < minLength) {
    return `must have at least ${counted(minLength, "character")}`;
  }
  if (text.length > maxLength && codePointsIn(text) > maxLength) {
    return `must have at most ${counted(maxLength, "character")}`;
  }
  for (const pattern of given.patterns) if (!pattern.expression.test(text)) return `must match ${pattern.text}`;
  return given.hasFormat?.(text) === false ? `must have the format ${given.format}` : undefined;
}

export function countBreach(count: number, given: Rules): string | undefined {
  if (count < given.minItems) return `must have at least ${counted(given.minItems, "item")}`;
  return count > given.maxItems ? `must have at most ${counted(given.maxItems, "item")}` : undefined;
}

/** The same text for any two pieces of data that JSON Schema calls equal. */
function canonical(data: unknown): string {
  if (isArray(data)) return `[${data.map(canonical).join()}]`;
  if (!isObject(data)) return typeof data === "string" ? JSON.stringify(data) : String(data);
  const names = Object.keys(data).sort();
  return `{${names.map((name) => `${JSON.stringify(name)}:${canonical(data[name])}`).join()}}`;
}

function arrayBreach(items: readonly unknown[], given: Rules, at: Place, key: Key): string | undefined {
  const breach = countBreach(items.length, given);
  if (breach !== undefined || !given.uniqueItems) return breach;
  readUnknown(items, at, key);
  return new Set(items.map(canonical)).size < items.length ? "must not have duplicate items" : undefined;
}

/** The first rule that a piece of JSON data breaks. Its kind is for the caller to check. */
export function breachOf(data: unknown, given: Rules, at: Place, key: Key): string | undefined {
  if (typeof data === "string") return stringBreach(data, given);
  if (typeof data === "number") return Number.isFinite(data) ? numberBreach(data, given) : undefined;
  return isArray(data) ? arrayBreach(data, given, at, key) : undefined;
}

export function obey<T>(data: T, given: Rules, at: Place, key: Key): T {
  const breach = breachOf(data, given, at, key);
  if (breach !== undefined) reject(at, key, breach);
  return data;
}

export function obeyCount(count: number, given: Rules, at: Place, key: Key): void {
  const breach = countBreach(count, given);
  if (breach !== undefined) reject(at, key, breach);
}
