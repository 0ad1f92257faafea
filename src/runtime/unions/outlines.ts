import { hasToJson, isArray, isMap, isRecord, isSet } from "../checks/kinds.js";
import { breachOf, countBreach, rules, type Keywords, type Rules } from "../checks/rules.js";
import type { Place } from "../place.js";
import { shown, type MayHaveToJson } from "../write/shown.js";
import { containers, leaves, misfit, type ListOutline, type Outline, type WholeOutline } from "./outline.js";
import { RecordIndex } from "./record-index.js";

/** Outlines among which a value is measured, by kind. Each has its position among them. */
interface Options {
  readonly of: readonly number[];
  readonly shared: readonly string[];
  readonly index: RecordIndex;
  readonly records: readonly number[];
  readonly others: readonly (readonly [position: number, outline: number])[];
}

/** A score that took fewer steps than this is not remembered: that would cost more memory than the value itself. */
const stepsWorthKeeping = 16;

/** Measures values against a table of outlines. */
export class Outlines {
  readonly #table: readonly Outline[];
  readonly #rules = new Map<Keywords, Rules>();
  /** By the position of a record or an `either`. */
  readonly #options: (Options | undefined)[] = [];
  /** By the first candidate. */
  readonly #unions = new Map<number | undefined, Options[]>();
  #steps = 0;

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
    const { index, records, others } = this.#unionOf(candidates, shared, at);
    const isMeasured = records.length > 0 && isRecord(value);
    const scores = isMeasured
      ? index.scores(value, (outline, item) => this.#score(outline, item, at, at.depth + 1))
      : [];
    const record = highest(scores);
    let [best, bestScore] = [records[record] ?? 0, scores[record] ?? misfit];
    for (const [position, outline] of others) {
      const score = this.#score(outline, value, at, at.depth);
      if (score > bestScore || (score === bestScore && position < best)) [best, bestScore] = [position, score];
    }
    if (bestScore !== misfit) return best;
    return isMeasured ? (records[highest(index.matches(value))] ?? 0) : 0;
  }

  #unionOf(candidates: readonly number[], shared: readonly string[], at: Place): Options {
    const known = cached(this.#unions, candidates[0], () => []);
    for (const options of known) if (isSame(options.of, candidates) && isSame(options.shared, shared)) return options;
    const options = this.#sort(candidates, shared, at);
    known.push(options);
    return options;
  }

  #sort(of: readonly number[], shared: readonly string[], at: Place): Options {
    const all = of.map((place, position) => ({ place, position, outline: this.#table[place] }));
    const records = all.flatMap(({ position, outline }) => (outline?.is === "object" ? [{ position, outline }] : []));
    const outlines = records.map(({ outline }) => outline);
    return {
      of,
      shared,
      index: new RecordIndex(outlines, shared, (outline, item) => this.#score(outline, item, at, at.depth)),
      records: records.map(({ position }) => position),
      others: all.filter(({ outline }) => outline?.is !== "object").map(({ position, place }) => [position, place]),
    };
  }

  // This recurses as deep as the value, so it takes few stack frames for each level.
  #score(place: number | undefined, value: unknown, at: Place, depth: number): number {
    const outline = this.#table[place ?? -1];
    if (!outline || place === undefined) return misfit;
    const start = this.#steps++;
    if (outline.is !== "either" && outline.is !== "object" && !("head" in outline)) {
      return this.#scoreWhole(outline, value, at, depth);
    }
    let best = misfit;
    if (typeof value !== "object" || value === null) {
      if (outline.is !== "either") return misfit;
      for (const option of outline.of) best = Math.max(best, this.#score(option, value, at, depth));
      return best;
    }
    // What lies too deep counts as fitting: the codec will get there and say so, where a misfit could hide it.
    if (depth > at.walk.maxDepth) return 0;
    const known = at.walk.scores?.get(outline)?.get(value);
    if (known !== undefined) return known;

    if ("head" in outline) best = this.#scoreList(outline, visible(value, at), at, depth);
    else {
      const options = (this.#options[place] ??= this.#sort(outline.is === "either" ? outline.of : [place], [], at));
      const subject = options.records.length > 0 ? visible(value, at) : undefined;
      if (isRecord(subject)) {
        const scores = options.index.scores(subject, (member, item) => this.#score(member, item, at, depth + 1));
        best = scores[highest(scores)] ?? misfit;
      }
      for (const [, other] of options.others) best = Math.max(best, this.#score(other, value, at, depth));
    }
    if (this.#steps - start >= stepsWorthKeeping) {
      scoresOf(outline, at).set(value, best);
      this.#steps = start + 1;
    }
    return best;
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

  #scoreList(outline: ListOutline, value: unknown, at: Place, depth: number): number {
    if (!containers[outline.is](value)) return misfit;
    // Looking into any other iterable could use it up.
    if (!isArray(value) && !isSet(value) && !isMap(value)) return 0;
    const items: readonly unknown[] = isArray(value) ? value : [...value];
    const { head, tail, rest, keywords } = outline;
    if (items.length < outline.min) return misfit;
    if (keywords && countBreach(items.length, this.#rulesOf(keywords)) !== undefined) return misfit;
    let total = 0;
    for (let index = 0; index < items.length && total !== misfit; index++) {
      const fromEnd = index - items.length + tail.length;
      const slot = fromEnd >= 0 ? tail[fromEnd] : index < head.length ? head[index] : rest;
      total += this.#score(slot, items[index], at, depth + 1);
    }
    return total !== misfit && this.#obeys(items, keywords, at) ? total : misfit;
  }

  #obeys(value: unknown, keywords: Keywords | undefined, at: Place): boolean {
    return !keywords || breachOf(value, this.#rulesOf(keywords), at, "") === undefined;
  }

  #rulesOf(keywords: Keywords): Rules {
    return cached(this.#rules, keywords, () => rules(keywords));
  }
}

function visible(value: object, at: Place): unknown {
  return (value as MayHaveToJson)?.toJSON ? shown(value, at, "") : value;
}

function isSame(first: readonly unknown[], second: readonly unknown[]): boolean {
  if (first.length !== second.length) return false;
  for (let index = 0; index < first.length; index++) if (first[index] !== second[index]) return false;
  return true;
}

/** The position of the first of the highest numbers. */
function highest(numbers: readonly number[]): number {
  let best = 0;
  for (let index = 1; index < numbers.length; index++) if ((numbers[index] ?? 0) > (numbers[best] ?? 0)) best = index;
  return best;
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
