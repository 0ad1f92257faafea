import { ts } from "ts-morph";
import { escapePattern } from "../../../model/keywords.js";
import { intersected } from "../checker/members.js";

const integer = "-?(?:0|[1-9][0-9]*)";

/** The keys that numbers make. */
export const numberPattern = `^${integer}(?:\\.[0-9]+)?(?:e[+-][0-9]+)?$`;
export const integerPattern = `^${integer}$`;

const anyNumber = "[+-]?(?:[0-9]+(?:\\.[0-9]*)?|\\.[0-9]+)(?:[eE][+-]?[0-9]+)?";

/**
 * A number's pattern where a digit may come next. A run of digits that could end anywhere would have the rest of the
 * text matched again from each place. So it ends where the next text first occurs; before another placeholder, it is
 * taken whole or as little of it as can be.
 */
function numberBefore(pattern: string, next: string, isLast: boolean): string {
  if (isLast || /^\D/.test(next)) return pattern;
  const run = next === "" ? "(?:[0-9]+(?![0-9]))?" : `(?:(?!${escapePattern(next)})[0-9])*`;
  return pattern.replace(/\[0-9\][*+]/g, (digits) => (digits.endsWith("+") ? `[0-9]${run}` : run));
}

/** The classes of characters that `Uppercase<string>` and its kin rule out, and whether only at the start. */
const casings: Readonly<Record<string, readonly [ruledOut: string, onlyFirst: boolean]>> = {
  Uppercase: ["\\p{Changes_When_Uppercased}", false],
  Lowercase: ["\\p{Changes_When_Lowercased}", false],
  Capitalize: ["\\p{Changes_When_Uppercased}", true],
  Uncapitalize: ["\\p{Changes_When_Lowercased}", true],
};

/**
 * One placeholder. As in TypeScript, text runs up to the first occurrence of what follows it, unless that ends the
 * template. So no two wildcards compete for a character, and a hostile string cannot make the match slow.
 */
function placeholder(type: ts.Type, next: string, isLast: boolean): string {
  const has = (flags: ts.TypeFlags): boolean => intersected(type).some((part) => part.flags & flags);
  if (has(ts.TypeFlags.NumberLike)) return numberBefore(anyNumber, next, isLast);
  if (has(ts.TypeFlags.BigIntLike)) return numberBefore(integer, next, isLast);
  const [ruledOut, onlyFirst] = (type.flags & ts.TypeFlags.StringMapping ? casings[type.symbol.name] : undefined) ?? [];
  const start = ruledOut !== undefined && onlyFirst ? `(?!${ruledOut})` : "";
  const character = ruledOut !== undefined && !onlyFirst ? `[^${ruledOut}]` : "[\\s\\S]";
  if (isLast) return `${start}${character}*`;
  if (next === "") return start + character;
  if (character === "[\\s\\S]" && next.length === 1) return `${start}[^${escapePattern(next)}]*`;
  return `${start}(?:(?!${escapePattern(next)})${character})*`;
}

/** The pattern of a template literal type or of `Uppercase<string>` and its kin. */
export function patternOf(type: ts.Type): string | undefined {
  if (type.flags & ts.TypeFlags.StringMapping) return `^${placeholder(type, "", true)}$`;
  if (!(type.flags & ts.TypeFlags.TemplateLiteral)) return undefined;
  const { texts, types } = type as ts.TemplateLiteralType;
  const pieces = types.map((part, index) => {
    const next = texts[index + 1] ?? "";
    return placeholder(part, next, index === types.length - 1) + escapePattern(next);
  });
  return `^${escapePattern(texts[0] ?? "")}${pieces.join("")}$`.replace(/\[\\s\\S\]\*\$$/, "");
}
