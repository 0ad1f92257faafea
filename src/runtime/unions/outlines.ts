import { hasToJson, isArray, isRecord } from "../checks/kinds.js";
import { breachOf, rules } from "../checks/rules.js";
import type { Place } from "../place.js";
import { shown } from "../write/shown.js";
import { judgeLists } from "./lists.js";
import { leaves, misfit, type Outline, type WholeOutline } from "./outline.js";
import { bestOf, type Judge, type Panel, type Scores, type Seat, type Seating } from "./panel.js";
import { judgeRecords, memberOf } from "./records.js";

/** The outlines of a panel by kind. It is made on first use, since panels lead to each other. */
interface Judges {
  readonly wholes: readonly Judge<unknown>[];
  readonly lists: Judge<unknown> | undefined;
  readonly records: Judge<Readonly<Record<string, unknown>>> | undefined;
}

interface Union extends Seating {
  readonly candidates: readonly number[];
  readonly shared: readonly string[];
}

/** Scores that took fewer steps than this are not remembered: that would cost more memory than the value itself. */
const stepsWorthKeeping = 16;

/**
 * Measures values against a table of outlines. Each part of a value is looked at once for all the outlines that it
 * might have, and large parts are remembered, so neither wide unions nor nested ones multiply the work.
 */
export class Outlines {
  readonly #table: readonly Outline[];
  readonly #panels = new Map<string, Panel>();
  /** By the first candidate. */
  readonly #unions = new Map<number | undefined, Union[]>();
  #steps = 0;

  constructor(table: readonly Outline[]) {
    this.#table = table;
  }

  fits(outline: number, value: unknown, at: Place): boolean {
    const { panel, seats } = this.#unionOf([outline], []);
    return bestOf(panel.scores(value, at, at.depth), seats[0]) !== misfit;
  }

  /**
   * The position among `candidates` of the one that keeps most of the value; the first wins a tie. Where none fits, it
   * is the one that declares most of the value's keys, so that the errors are those of the branch that was meant.
   * `shared` are keys that every candidate treats alike, and that need no look.
   */
  closest(candidates: readonly number[], shared: readonly string[], value: unknown, at: Place): number {
    const { panel, seats } = this.#unionOf(candidates, shared);
    const scores = panel.scores(value, at, at.depth);
    let best = 0;
    let bestScore = misfit;
    for (let position = 0; position < seats.length; position++) {
      const score = bestOf(scores, seats[position]);
      if (score <= bestScore) continue;
      best = position;
      bestScore = score;
    }
    if (bestScore !== misfit || !isRecord(value)) return best;
    const matches = candidates.map((candidate) => {
      const outline = this.#table[candidate];
      return outline?.is === "object"
        ? outline.members.filter(([key]) => memberOf(value, key) !== undefined).length
        : -1;
    });
    return matches.indexOf(Math.max(...matches));
  }

  #unionOf(candidates: readonly number[], shared: readonly string[]): Union {
    const known = cached(this.#unions, candidates[0], () => []);
    for (const union of known) if (isSame(union.candidates, candidates) && isSame(union.shared, shared)) return union;
    const union = { ...this.#seat(candidates, shared), candidates, shared };
    known.push(union);
    return union;
  }

  #optionsOf(place: number): readonly number[] {
    const outline = this.#table[place];
    return outline?.is === "either" ? outline.of : [place];
  }

  #seat(outlines: readonly number[], shared: readonly string[] = []): Seating {
    const options = outlines.map((place) => this.#optionsOf(place));
    const places = [...new Set(options.flat())].sort((first, second) => first - second);
    const panel = cached(this.#panels, JSON.stringify([places, shared]), () => this.#panelOf(places, shared));
    return { panel, seats: options.map((each) => each.map((place) => places.indexOf(place))) };
  }

  #judgesOf(places: readonly number[], shared: readonly string[]): Judges {
    const seat: Seat = (outlines) => this.#seat(outlines);
    const isRequired = (member: number): boolean =>
      !this.#optionsOf(member).some((place) => {
        const option = this.#table[place];
        return option?.is === "any" || (option?.is === "listed" && option.values.includes(undefined));
      });
    const all = places.map((place) => this.#table[place]);
    const lists = all.flatMap((each, place) => (each && "head" in each ? [[place, each] as const] : []));
    const records = all.flatMap((each, place) => (each?.is === "object" ? [[place, each] as const] : []));
    return {
      wholes: all.flatMap((each, place) =>
        !each || each.is === "either" || each.is === "object" || "head" in each ? [] : [this.#judgeWhole(each, place)],
      ),
      lists: lists.length > 0 ? judgeLists(lists, seat) : undefined,
      records: records.length > 0 ? judgeRecords(records, shared, seat, isRequired) : undefined,
    };
  }

  // This recurses as deep as the value, so it takes few stack frames for each level.
  #panelOf(places: readonly number[], shared: readonly string[]): Panel {
    const blank = places.map(() => misfit);
    let judges: Judges | undefined;
    const scoresOf = (value: unknown, at: Place, depth: number): Scores => {
      const start = this.#steps++;
      const isNested = typeof value === "object" && value !== null;
      // What lies too deep counts as fitting: the codec will get there and say so, where a misfit could hide it.
      if (isNested && depth > at.walk.maxDepth) return blank.map(() => 0);
      const known = isNested && at.walk.scores?.get(blank)?.get(value);
      if (known) return known;

      const { wholes, lists, records } = (judges ??= this.#judgesOf(places, shared));
      const scores = blank.slice();
      for (const judge of wholes) judge(value, scores, at, depth);
      if (!isNested) return scores;
      const visible = (lists ?? records) && shown(value, at, "");
      lists?.(visible, scores, at, depth);
      if (records && isRecord(visible)) records(visible, scores, at, depth);
      return this.#remember(blank, value, scores, start, at);
    };
    return { scores: scoresOf };
  }

  #remember(subject: object, value: object, scores: Scores, start: number, { walk }: Place): Scores {
    if (this.#steps - start < stepsWorthKeeping) return scores;
    walk.scores ??= new Map();
    cached(walk.scores, subject, () => new Map<object, Scores>()).set(value, scores);
    this.#steps = start + 1;
    return scores;
  }

  #judgeWhole(outline: WholeOutline, seat: number): Judge<unknown> {
    if (outline.is === "listed") {
      const values = new Set(outline.values);
      return (value, scores) => {
        if (values.has(value)) scores[seat] = 0;
      };
    }
    if (outline.is === "any" || outline.is === "custom" || outline.is === "toJSON") {
      // What a test vouches for beats what merely keeps everything.
      const test = outline.is === "custom" ? outline.test : outline.is === "toJSON" ? hasToJson : undefined;
      return (value, scores, at, depth) => {
        if (test?.(value) ?? true) scores[seat] = this.#weigh(value, at, depth) + (test ? 1 : 0);
      };
    }
    const [test, given] = [leaves[outline.is], outline.keywords && rules(outline.keywords)];
    return (value, scores, at) => {
      if (test(value) && (!given || breachOf(value, given, at, "") === undefined)) scores[seat] = 0;
    };
  }

  /** The score of keeping everything. */
  #weigh(value: unknown, at: Place, depth: number): number {
    const start = this.#steps++;
    if ((!isArray(value) && !isRecord(value)) || depth > at.walk.maxDepth) return 0;
    const known = at.walk.scores?.get(this)?.get(value)?.[0];
    if (known !== undefined) return known;
    const items = Object.values(value).filter((item) => item !== undefined);
    let total = isArray(value) ? 0 : items.length;
    for (const item of items) total += this.#weigh(item, at, depth + 1);
    this.#remember(this, value, [total], start, at);
    return total;
  }
}

function isSame(first: readonly unknown[], second: readonly unknown[]): boolean {
  if (first.length !== second.length) return false;
  for (let index = 0; index < first.length; index++) if (first[index] !== second[index]) return false;
  return true;
}

function cached<K, V>(cache: Map<K, V>, key: K, make: () => V): V {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make()));
  return value;
}
