import type { Keywords } from "../runtime/checks/rules.js";
import type { BoundKeyword, Rule } from "./rule.js";

const strictest: Readonly<Record<BoundKeyword, (earlier: number, later: number) => number>> = {
  minimum: Math.max,
  exclusiveMinimum: Math.max,
  minLength: Math.max,
  minItems: Math.max,
  minProperties: Math.max,
  minDate: Math.max,
  maximum: Math.min,
  exclusiveMaximum: Math.min,
  maxLength: Math.min,
  maxItems: Math.min,
  maxProperties: Math.min,
  maxDate: Math.min,
  multipleOf: (_, later) => later,
};

/** Rules as one set of keywords. Bounds and patterns add up; of two formats or steps, the later holds. */
export function keywordsOf(rules: readonly Rule[] = []): Keywords | undefined {
  const keywords: { -readonly [Name in keyof Keywords]: Keywords[Name] } = {};
  for (const { keyword, value } of rules) {
    if (keyword === "pattern") keywords.patterns = [...new Set([...(keywords.patterns ?? []), value])];
    else if (keyword === "format") keywords.format = value;
    else if (keyword === "uniqueItems") keywords.uniqueItems = value;
    else keywords[keyword] = strictest[keyword](keywords[keyword] ?? Number(value), Number(value));
  }
  const messages = rules.flatMap(({ keyword, value, message }): [string, string][] => {
    if (message === undefined) return [];
    if (keyword === "pattern") return [[`pattern ${value}`, message]];
    return keywords[keyword] === value ? [[keyword, message]] : [];
  });
  if (messages.length > 0) keywords.messages = Object.fromEntries(messages);
  return rules.length === 0 ? undefined : keywords;
}

/** Whether the bounds leave no value. */
export function isContradictory(keywords: Keywords): boolean {
  const {
    minimum = -Infinity,
    maximum = Infinity,
    exclusiveMinimum = -Infinity,
    exclusiveMaximum = Infinity,
  } = keywords;
  const { minLength = 0, maxLength = Infinity, minItems = 0, maxItems = Infinity } = keywords;
  const { minProperties = 0, maxProperties = Infinity, minDate = -Infinity, maxDate = Infinity } = keywords;
  return (
    minProperties > maxProperties ||
    minDate > maxDate ||
    minimum > maximum ||
    exclusiveMinimum >= Math.min(maximum, exclusiveMaximum) ||
    minimum >= exclusiveMaximum ||
    minLength > maxLength ||
    minItems > maxItems
  );
}

/** A pattern that matches exactly this text, also in Unicode mode. */
export function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
