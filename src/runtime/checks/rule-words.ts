import type { Keywords } from "./keywords.js";

function counted(count: number | undefined, one: string, many: string = `${one}s`): string {
  return `${String(count)} ${count === 1 ? one : many}`;
}

function timeText(time: number = 0): string {
  return new Date(time).toISOString().replace(".000", "");
}

const demands = {
  minimum: ({ minimum }) => `be at least ${String(minimum)}`,
  maximum: ({ maximum }) => `be at most ${String(maximum)}`,
  exclusiveMinimum: ({ exclusiveMinimum }) => `be greater than ${String(exclusiveMinimum)}`,
  exclusiveMaximum: ({ exclusiveMaximum }) => `be less than ${String(exclusiveMaximum)}`,
  multipleOf: ({ multipleOf }) => `be a multiple of ${String(multipleOf)}`,
  minLength: ({ minLength }) => `have at least ${counted(minLength, "character")}`,
  maxLength: ({ maxLength }) => `have at most ${counted(maxLength, "character")}`,
  format: ({ format }) => `have the format ${String(format)}`,
  minItems: ({ minItems }) => `have at least ${counted(minItems, "item")}`,
  maxItems: ({ maxItems }) => `have at most ${counted(maxItems, "item")}`,
  uniqueItems: () => "not have duplicate items",
  minProperties: ({ minProperties }) => `have at least ${counted(minProperties, "property", "properties")}`,
  maxProperties: ({ maxProperties }) => `have at most ${counted(maxProperties, "property", "properties")}`,
  minDate: ({ minDate }) => `not be before ${timeText(minDate)}`,
  maxDate: ({ maxDate }) => `not be after ${timeText(maxDate)}`,
} satisfies Record<string, (keywords: Keywords) => string>;

export type Worded = keyof typeof demands;

/** What is said of a value that breaks each keyword: the author's own words, or else the usual ones. */
export function wordsOf(keywords: Keywords): Readonly<Record<Worded, string>> {
  const entries = Object.entries(demands).map(([keyword, demand]) => [
    keyword,
    keywords[keyword as Worded] === undefined ? "" : (keywords.messages?.[keyword] ?? `must ${demand(keywords)}`),
  ]);
  return Object.fromEntries(entries) as Record<Worded, string>;
}

export function patternWords({ messages }: Keywords, pattern: string): string {
  return messages?.[`pattern ${pattern}`] ?? `must match ${pattern}`;
}
