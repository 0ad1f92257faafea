import type { Problem } from "../../../diagnostics/diagnostic.js";
import { tagProblems } from "../../../diagnostics/tag-problems.js";
import type { Narrowing } from "../../../model/constrain.js";
import type { BoundKeyword } from "../../../model/rule.js";
import { formats } from "../../../runtime/checks/formats.js";
import type { JsDocTag } from "../../jsdoc.js";
import { firstLine, unquoted } from "../../tag-values.js";

/** A tag may give a rule and a warning both. */
export interface RuleReading {
  readonly rule?: Narrowing;
  readonly problem?: Problem;
}

/** `line` is what follows the tag's name: its value, and then the words for a value that breaks it. */
type ReadRule = (name: string, line: string) => RuleReading;

function split(line: string): [word: string, rest: string] {
  const [, word = "", rest = ""] = /^(\S*)\s*(.*)/.exec(line) ?? [];
  return [word, rest];
}

function saying(rule: Narrowing, words: string): RuleReading {
  const message = unquoted(words.replace(/^[-–—:]\s*/, ""));
  return { rule: message === "" ? rule : { ...rule, message } };
}

function bad(name: string, needs: string, example: string): RuleReading {
  return { problem: tagProblems.badValue(name, needs, example) };
}

function numeric(
  keyword: BoundKeyword,
  isValid: (value: number) => boolean,
  needs: string,
  example: string,
): [string, ReadRule] {
  const read: ReadRule = (name, line) => {
    const [word, words] = split(line);
    const value = /^[-+]?\.?\d/.test(word) ? Number(word.replaceAll("_", "")) : NaN;
    return Number.isFinite(value) && isValid(value) ? saying({ keyword, value }, words) : bad(name, needs, example);
  };
  return [keyword, read];
}

function timeBound(keyword: BoundKeyword): [string, ReadRule] {
  const read: ReadRule = (name, line) => {
    const [word, words] = split(line);
    const text = unquoted(word);
    const isValid = ["date", "date-time"].some((format) => formats.get(format)?.(text));
    const value = isValid ? Date.parse(text) : NaN;
    return Number.isNaN(value)
      ? bad(name, "a date, or a time with its offset", "2030-01-31")
      : saying({ keyword, value }, words);
  };
  return [keyword, read];
}

/** Why a text is no pattern, if it is none. */
export function patternFault(pattern: string): string | undefined {
  try {
    new RegExp(pattern, "u");
    return undefined;
  } catch (error) {
    return String(error).replace(/.*: /, "");
  }
}

/** The places where a pattern could end: at a space that is outside its classes and groups. */
function endsIn(line: string): number[] {
  const masked = line.replace(/\\.|\[(?:\\.|[^\]\\])*\]/g, (part) => "#".repeat(part.length));
  return [...masked.matchAll(/(?<=\S) /g)]
    .map(({ index }) => index)
    .filter((end) => patternFault(line.slice(0, end)) === undefined);
}

/** A pattern may hold spaces, so only its `$` or its delimiters tell for sure where the words begin. */
function splitPattern(line: string): [pattern: string, words: string, isGuess?: boolean] {
  // With these around it, a pattern that starts with ^ could match nothing, so they are meant as delimiters.
  const delimited = /^(["'`/])(\^.*?\$)\1(?: +(.*))?$/.exec(line) ?? /^(["'`/])(\^.*?)\1(?: +(.*))?$/.exec(line);
  if (delimited) return [delimited[2] ?? "", delimited[3] ?? ""];
  const ends = endsIn(line);
  const parts = (end: number): [string, string] => [line.slice(0, end), line.slice(end).trim()];
  const anchored = ends.find((end) => /(?<!\\)(\\\\)*\$\)*$/.test(line.slice(0, end)));
  if (anchored !== undefined) return parts(anchored);
  const likely = ends.find(
    (end) => /[\]})+*?]$|\\[dwsDWS]$/.test(line.slice(0, end)) && /^ +\p{L}[\p{L}\d ,.'!-]*$/u.test(line.slice(end)),
  );
  if (likely === undefined) return [line, ""];
  return parts(likely)[1].includes(" ") ? [...parts(likely), true] : [line, "", true];
}

function readPattern(name: string, line: string): RuleReading {
  const [value, words, isGuess] = splitPattern(line);
  const example = "^[A-Z]{3}$";
  if (value === "" || value.startsWith("/^"))
    return bad(name, "a regular expression, without slashes or flags", example);
  const fault = patternFault(value);
  if (fault !== undefined) return bad(name, `a regular expression that is valid in Unicode mode (${fault})`, example);
  return {
    ...saying({ keyword: "pattern", value }, words),
    ...(isGuess && { problem: tagProblems.guessedPattern(value) }),
  };
}

function readFormat(name: string, line: string): RuleReading {
  const [word, words] = split(line);
  const value = unquoted(word);
  return /^[\w.:-]+$/.test(value)
    ? saying({ keyword: "format", value }, words)
    : bad(name, "the name of a format", "uuid");
}

function flag(rule: Narrowing): ReadRule {
  return (_, line) => {
    const [word, words] = split(line);
    return word === "false" ? {} : saying(rule, word === "true" ? words : line);
  };
}

function count(keyword: BoundKeyword): [string, ReadRule] {
  return numeric(
    keyword,
    (value) => Number.isSafeInteger(value) && value >= 0,
    "a whole number that is not negative",
    "1",
  );
}

/** A fault in one of these is an error. */
export const ownRuleTags: ReadonlyMap<string, ReadRule> = new Map([
  ...(["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"] as const).map((keyword) =>
    numeric(keyword, () => true, "a number", "10"),
  ),
  numeric("multipleOf", (value) => value > 0, "a number above zero", "0.01"),
  ...(["minLength", "maxLength", "minItems", "maxItems"] as const).map(count),
  ["pattern", readPattern],
  ["format", readFormat],
  ["uniqueItems", flag({ keyword: "uniqueItems", value: true })],
]);

/** These come with code that was written for other tools, so a fault in one is a warning. */
export const borrowedRuleTags: ReadonlyMap<string, ReadRule> = new Map([
  count("minProperties"),
  count("maxProperties"),
  timeBound("minDate"),
  timeBound("maxDate"),
  ["isInt", flag({ keyword: "integer" })],
  ["isLong", flag({ keyword: "integer" })],
  ["isDate", flag({ keyword: "format", value: "date" })],
  ["isDateTime", flag({ keyword: "format", value: "date-time" })],
]);

export function isRuleTag(name: string): boolean {
  return ownRuleTags.has(name) || borrowedRuleTags.has(name);
}

export function readRuleTag(tag: JsDocTag): RuleReading | undefined {
  return (ownRuleTags.get(tag.name) ?? borrowedRuleTags.get(tag.name))?.(tag.name, firstLine(tag));
}
