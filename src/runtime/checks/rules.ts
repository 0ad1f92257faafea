import { hasDuplicates } from "./duplicates.js";
import { formats } from "./formats.js";
import type { Keywords } from "./keywords.js";
import { isArray, isDate, isObject } from "./kinds.js";
import { patternWords, wordsOf, type Worded } from "./rule-words.js";
import { reject, type Key, type Place } from "../place.js";

export type { Keywords };

/** Keywords with every gap filled in, so that one fast function checks them all. */
export interface Rules extends Required<Omit<Keywords, "patterns" | "messages" | "format">> {
  readonly patterns: readonly { readonly words: string; readonly expression: RegExp }[];
  readonly stepDecimal: Decimal;
  readonly hasFormat: ((text: string) => boolean) | undefined;
  /** Made once, since a union may try many rules on each value. */
  readonly words: Readonly<Record<Worded, string>>;
}

export function rules(keywords: Keywords): Rules {
  return {
    minimum: keywords.minimum ?? -Infinity,
    maximum: keywords.maximum ?? Infinity,
    exclusiveMinimum: keywords.exclusiveMinimum ?? -Infinity,
    exclusiveMaximum: keywords.exclusiveMaximum ?? Infinity,
    multipleOf: keywords.multipleOf ?? 0,
    stepDecimal: decimalOf(keywords.multipleOf ?? 0),
    minLength: keywords.minLength ?? 0,
    maxLength: keywords.maxLength ?? Infinity,
    patterns: (keywords.patterns ?? []).map((text) => ({
      words: patternWords(keywords, text),
      expression: new RegExp(text, "u"),
    })),
    hasFormat: formats.get(keywords.format ?? ""),
    minItems: keywords.minItems ?? 0,
    maxItems: keywords.maxItems ?? Infinity,
    uniqueItems: keywords.uniqueItems ?? false,
    minProperties: keywords.minProperties ?? 0,
    maxProperties: keywords.maxProperties ?? Infinity,
    minDate: keywords.minDate ?? -Infinity,
    maxDate: keywords.maxDate ?? Infinity,
    words: wordsOf(keywords),
  };
}

type Decimal = readonly [digits: bigint, exponent: number];

const tens = Array.from({ length: 57 }, (_, exponent) => 10n ** BigInt(exponent));

/** Digits are below 2^57, so more tens than this add no factor that could matter. */
const mostTens = 10n ** 57n;

function decimalOf(value: number): Decimal {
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
function isMultiple(value: number, { multipleOf: step, stepDecimal }: Rules): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) return value % step === 0;
  const [units, stepUnits] = [millionthsOf(value), millionthsOf(step)];
  if (!Number.isNaN(units + stepUnits)) return units % stepUnits === 0;
  const [digits, exponent] = decimalOf(value);
  const [stepDigits, stepExponent] = stepDecimal;
  const shift = tens[Math.abs(exponent - stepExponent)] ?? mostTens;
  return (exponent >= stepExponent ? (digits * shift) % stepDigits : digits % (stepDigits * shift)) === 0n;
}

function numberBreach(value: number, given: Rules): string | undefined {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf } = given;
  if (value < minimum) return given.words.minimum;
  if (value > maximum) return given.words.maximum;
  if (value <= exclusiveMinimum) return given.words.exclusiveMinimum;
  if (value >= exclusiveMaximum) return given.words.exclusiveMaximum;
  if (multipleOf === 0 || isMultiple(value, given)) return undefined;
  return given.words.multipleOf;
}

function codePointsIn(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; count++) index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  return count;
}

function stringBreach(text: string, given: Rules): string | undefined {
  const { minLength, maxLength } = given;
  if (text.length < minLength * 2 && codePointsIn(text) < minLength) return given.words.minLength;
  if (text.length > maxLength && codePointsIn(text) > maxLength) return given.words.maxLength;
  for (const pattern of given.patterns) {
    if (!pattern.expression.test(text)) return pattern.words;
  }
  return given.hasFormat?.(text) === false ? given.words.format : undefined;
}

export function countBreach(count: number, given: Rules): string | undefined {
  if (count < given.minItems) return given.words.minItems;
  return count > given.maxItems ? given.words.maxItems : undefined;
}

function propertiesBreach(count: number, given: Rules): string | undefined {
  if (count < given.minProperties) return given.words.minProperties;
  return count > given.maxProperties ? given.words.maxProperties : undefined;
}

function timeBreach(time: number, given: Rules): string | undefined {
  if (time < given.minDate) return given.words.minDate;
  return time > given.maxDate ? given.words.maxDate : undefined;
}

export function duplicateBreach(given: Rules): string {
  return given.words.uniqueItems;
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
