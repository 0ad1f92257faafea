import { isBase64 } from "../base64.js";
import {
  hasToJson,
  isArray,
  isBytes,
  isDate,
  isIterable,
  isMap,
  isRecord,
  isSet,
  isUrl,
  own,
} from "../checks/kinds.js";
import type { Place } from "../place.js";
import { breachOf, countBreach, rules, type Keywords, type Rules } from "../checks/rules.js";

/**
 * Where no quick test tells the branches of a union apart, the module carries their outlines and the value is measured
 * against each. Outlines refer to each other by their position in one table.
 */
export type Outline =
  WholeOutline | ListOutline | RecordOutline | { readonly is: "either"; readonly of: readonly number[] };

type WholeOutline =
  | { readonly is: "any" }
  | { readonly is: "listed"; readonly values: readonly unknown[] }
  | { readonly is: "custom"; readonly test: (value: unknown) => boolean }
  | { readonly is: Leaf; readonly keywords?: Keywords };

export type Leaf = keyof typeof leaves;

interface ListOutline {
  readonly is: keyof typeof containers;
  readonly min: number;
  readonly head: readonly number[];
  readonly rest?: number;
  readonly tail: readonly number[];
  readonly keywords?: Keywords;
}

interface RecordOutline {
  readonly is: "object";
  readonly members: readonly (readonly [key: string, outline: number])[];
  readonly entries: readonly (readonly [pattern: string, outline: number])[];
  readonly closed: boolean;
}

const leaves = {
  number: Number.isFinite,
  integer: Number.isSafeInteger,
  string: (value: unknown): boolean => typeof value === "string",
  base64: (value: unknown): boolean => typeof value === "string" && isBase64(value),
  bigint: (value: unknown): boolean => typeof value === "bigint",
  date: isDate,
  bytes: isBytes,
  url: isUrl,
  toJSON: hasToJson,
};

const containers = { array: isArray, set: isSet, map: isMap, iterable: isIterable };

const misfit = -Infinity;

/** Measures values against a table of outlines. A score is the number of properties kept, at any depth. */
export class Outlines {
  readonly #table: readonly Outline[];
  readonly #rules = new Map<Keywords, Rules>();
  readonly #patterns = new Map<string, RegExp>();

  constructor(table: readonly Outline[]) {
    this.#table = table;
  }

  fits(outline: number, value: unknown, at: Place): boolean {
    return this.#score(outline, value, at, at.depth) !== misfit;
  }

  /**
   * The position among `candidates` of the one that keeps most of the value; the first wins a tie. Where none fits, it
   * is the one that declares most of the value's keys, so that the errors are those of the branch that was meant.
   * `shared` are keys that every candidate treats alike, and that need no look.
   */
  closest(candidates: readonly number[], shared: readonly string[], value: unknown, at: Place): number {
    let best = 0;
    let bestScore = misfit;
    candidates.forEach((candidate, position) => {
      const outline = this.#table[candidate];
      let score: number;
      if (outline?.is === "object" && isRecord(value)) {
        score = this.#scoreRecord(outline, value, at, at.depth, shared);
        if (score === misfit)
          score = -1 / (1 + outline.members.filter(([key]) => own(value, key) !== undefined).length);
      } else score = this.#score(candidate, value, at, at.depth);
      if (score > bestScore) [best, bestScore] = [position, score];
    });
    return best;
  }

  // This recurses as deep as the value, so it takes few stack frames for each level.
  #score(index: number | undefined, value: unknown, at: Place, depth: number): number {
    const outline = this.#table[index ?? -1];
    if (!outline) return misfit;
    if (outline.is === "either") {
      let best = misfit;
      for (const option of outline.of) best = Math.max(best, this.#score(option, value, at, depth));
      return best;
    }
    if (outline.is !== "object" && !("head" in outline)) return this.#scoreWhole(outline, value, at, depth);
    if (typeof value !== "object" || value === null) return misfit;
    // What lies too deep counts as fitting: the codec will get there and say so, where a misfit could hide it.
    if (depth > at.walk.maxDepth) return 0;
    const scores = scoresOf(outline, at);
    let score = scores.get(value);
    if (score === undefined) {
      if (outline.is === "object") score = isRecord(value) ? this.#scoreRecord(outline, value, at, depth, []) : misfit;
      else
        score = containers[outline.is](value)
          ? this.#scoreList(outline, value as Iterable<unknown>, at, depth)
          : misfit;
      scores.set(value, score);
    }
    return score;
  }

  #scoreWhole(outline: WholeOutline, value: unknown, at: Place, depth: number): number {
    switch (outline.is) {
      case "any":
        return weigh(value, at, depth);
      case "listed":
        return outline.values.includes(value) ? 0 : misfit;
      case "custom":
        return outline.test(value) ? weigh(value, at, depth) + 1 : misfit;
      case "toJSON":
        return hasToJson(value) ? weigh(value, at, depth) + 1 : misfit;
      default:
        return leaves[outline.is](value) && this.#obeys(value, outline.keywords, at) ? 0 : misfit;
    }
  }

  #scoreList(outline: ListOutline, value: Iterable<unknown>, at: Place, depth: number): number {
    // Looking into any other iterable could use it up.
    if (!isArray(value) && !isSet(value) && !isMap(value)) return 0;
    const items: readonly unknown[] = isArray(value) ? value : [...value];
    const { head, tail, rest, keywords } = outline;
    if (items.length < outline.min) return misfit;
    if (keywords && countBreach(items.length, this.#rulesOf(keywords)) !== undefined) return misfit;
    let total = 0;
    for (let index = 0; index < items.length && total !== misfit; index++) {
      const slot = tail[index - items.length + tail.length] ?? head[index] ?? rest;
      total += this.#score(slot, items[index], at, depth + 1);
    }
    return total !== misfit && this.#obeys(items, keywords, at) ? total : misfit;
  }

  #scoreRecord(
    { members, entries, closed }: RecordOutline,
    value: Readonly<Record<string, unknown>>,
    at: Place,
    depth: number,
    shared: readonly string[],
  ): number {
    let total = 0;
    for (const [key, outline] of members) {
      if (shared.includes(key)) continue;
      const item = key in Object.prototype ? own(value, key) : value[key];
      total += this.#score(outline, item, at, depth + 1) + (item === undefined ? 0 : 1);
      if (total === misfit) return misfit;
    }
    if (entries.length === 0 && !closed) return total;
    for (const name of Object.keys(value)) {
      if (value[name] === undefined || members.some(([key]) => key === name)) continue;
      const entry = entries.find(([pattern]) => this.#expressionOf(pattern).test(name));
      if (entry) total += this.#score(entry[1], value[name], at, depth + 1) + 1;
      if (total === misfit || (closed && !entry)) return misfit;
    }
    return total;
  }

  #obeys(value: unknown, keywords: Keywords | undefined, at: Place): boolean {
    return !keywords || breachOf(value, this.#rulesOf(keywords), at, "") === undefined;
  }

  #rulesOf(keywords: Keywords): Rules {
    return cached(this.#rules, keywords, () => rules(keywords));
  }

  #expressionOf(pattern: string): RegExp {
    return cached(this.#patterns, pattern, () => new RegExp(pattern, "u"));
  }
}

function cached<K, V>(cache: Map<K, V>, key: K, make: () => V): V {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make()));
  return value;
}

function scoresOf(subject: object, { walk }: Place): Map<object, number> {
  return cached((walk.scores ??= new Map<object, Map<object, number>>()), subject, () => new Map<object, number>());
}

/** The score of keeping everything. */
function weigh(value: unknown, at: Place, depth: number): number {
  if ((!isArray(value) && !isRecord(value)) || depth > at.walk.maxDepth) return 0;
  const scores = scoresOf(weigh, at);
  let total = scores.get(value);
  if (total === undefined) {
    const items = Object.values(value).filter((item) => item !== undefined);
    total = isArray(value) ? 0 : items.length;
    for (const item of items) total += weigh(item, at, depth + 1);
    scores.set(value, total);
  }
  return total;
}
