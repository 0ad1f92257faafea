import { hasDuplicates } from "./duplicates.js";
import { formats } from "./formats.js";
import { isArray, isDate, isObject } from "./kinds.js";
import { reject, type Key, type Place } from "../place.js";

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
  readonly minProperties?: number;
  readonly maxProperties?: number;
  /** This and the next are inclusive, in milliseconds since 1970. */
  readonly minDate?: number;
  readonly maxDate?: number;
  /** What to say in place of the usual words, by keyword. A pattern's key is `pattern` with a space and its text. */
  readonly messages?: Readonly<Record<string, string>>;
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
    minProperties: keywords.minProperties ?? 0,
    maxProperties: keywords.maxProperties ?? Infinity,
    minDate: keywords.minDate ?? -Infinity,
    maxDate: keywords.maxDate ?? Infinity,
    messages: keywords.messages ?? {},
  };
}

function decimalOf(value: number): [digits: bigint, exponent: number] {
  const [mantissa = "", exponent] = value.toExponential().split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

/** `NaN` unless that is a whole number of at most 15 digits, which no other decimal so short rounds to. */
function millionthsOf(value: number): number {
  const units = Math.round(value * 1e6);
  return Math.abs(units) < 1e15 && units / 1e6 === value ? units : NaN;
}

/** JSON Schema means the decimals as written: 19.99 is a multiple of 0.01, though their doubles do not divide. */
function isMultiple(value: number, step: number): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) return value % step === 0;
  const [units, stepUnits] = [millionthsOf(value), millionthsOf(step)];
  if (!Number.isNaN(units + stepUnits)) return units % stepUnits === 0;
  const [digits, exponent] = decimalOf(value);
  const [stepDigits, stepExponent] = decimalOf(step);
  // Digits are below 2^57, so more tens than that add no factor that could matter.
  const shift = 10n ** BigInt(Math.min(Math.abs(exponent - stepExponent), 57));
  return (exponent >= stepExponent ? (digits * shift) % stepDigits : digits % (stepDigits * shift)) === 0n;
}

/** The author's own words for a keyword, or else the usual ones. */
function said(given: Rules, keyword: string, usual: string): string {
  return given.messages[keyword] ?? `must ${usual}`;
}

function numberBreach(value: number, given: Rules): string | undefined {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf } = given;
  if (value < minimum) return said(given, "minimum", `be at least ${minimum}`);
  if (value > maximum) return said(given, "maximum", `be at most ${maximum}`);
  if (value <= exclusiveMinimum) return said(given, "exclusiveMinimum", `be greater than ${exclusiveMinimum}`);
  if (value >= exclusiveMaximum) return said(given, "exclusiveMaximum", `be less than ${exclusiveMaximum}`);
  if (multipleOf === 0 || isMultiple(value, multipleOf)) return undefined;
  return said(given, "multipleOf", `be a multiple of ${multipleOf}`);
}

function codePointsIn(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; count++) index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  return count;
}

const nouns = {
  Length: ["character", "characters"],
  Items: ["item", "items"],
  Properties: ["property", "properties"],
} as const;

function miscounted(given: Rules, side: "min" | "max", subject: keyof typeof nouns): string {
  const bound = given[`${side}${subject}`];
  const noun = nouns[subject][bound === 1 ? 0 : 1];
  return said(given, side + subject, `have at ${side === "min" ? "least" : "most"} ${bound} ${noun}`);
}

function stringBreach(text: string, given: Rules): string | undefined {
  const { minLength, maxLength } = given;
  if (text.length < minLength * 2 && codePointsIn(text) < minLength) return miscounted(given, "min", "Length");
  if (text.length > maxLength && codePointsIn(text) > maxLength) return miscounted(given, "max", "Length");
  for (const pattern of given.patterns) {
    if (!pattern.expression.test(text)) return said(given, `pattern ${pattern.text}`, `match ${pattern.text}`);
  }
  return given.hasFormat?.(text) === false ? said(given, "format", `have the format ${given.format}`) : undefined;
}

export function countBreach(count: number, given: Rules): string | undefined {
  if (count < given.minItems) return miscounted(given, "min", "Items");
  return count > given.maxItems ? miscounted(given, "max", "Items") : undefined;
}

function propertiesBreach(count: number, given: Rules): string | undefined {
  if (count < given.minProperties) return miscounted(given, "min", "Properties");
  return count > given.maxProperties ? miscounted(given, "max", "Properties") : undefined;
}

function timeText(time: number): string {
  return new Date(time).toISOString().replace(".000", "");
}

function timeBreach(time: number, given: Rules): string | undefined {
  if (time < given.minDate) return said(given, "minDate", `not be before ${timeText(given.minDate)}`);
  return time > given.maxDate ? said(given, "maxDate", `not be after ${timeText(given.maxDate)}`) : undefined;
}

export function duplicateBreach(given: Rules): string {
  return said(given, "uniqueItems", "not have duplicate items");
}

function arrayBreach(items: readonly unknown[], given: Rules, at: Place, key: Key): string | undefined {
  const breach = countBreach(items.length, given);
  if (breach !== undefined || !given.uniqueItems) return breach;
  return hasDuplicates(items, at, key) ? duplicateBreach(given) : undefined;
}

/** The first rule that a piece of JSON data, or a date, breaks. Its kind is for the caller to check. */
export function breachOf(data: unknown, given: Rules, at: Place, key: Key): string | undefined {
  if (typeof data === "string") return stringBreach(data, given);
  if (typeof data === "number") return Number.isFinite(data) ? numberBreach(data, given) : undefined;
  if (isArray(data)) return arrayBreach(data, given, at, key);
  if (isDate(data)) return timeBreach(data.getTime(), given);
  if (!isObject(data)) return undefined;
  return propertiesBreach(Object.values(data).filter((item) => item !== undefined).length, given);
}

function report(breach: string | undefined, at: Place, key: Key): void {
  if (breach !== undefined) reject(at, key, breach);
}

export function obey<T>(data: T, given: Rules, at: Place, key: Key): T {
  report(breachOf(data, given, at, key), at, key);
  return data;
}

export function obeyCount(count: number, given: Rules, at: Place, key: Key): void {
  report(countBreach(count, given), at, key);
}

export function obeyProperties(count: number, given: Rules, at: Place, key: Key): void {
  report(propertiesBreach(count, given), at, key);
}

export function obeyTime(time: number, given: Rules, at: Place, key: Key): void {
  report(timeBreach(time, given), at, key);
}
