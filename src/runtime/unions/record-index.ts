import { own } from "../checks/kinds.js";
import { misfit, type RecordOutline } from "./outline.js";

type Holder = Readonly<Record<string, unknown>>;

/** The score of a member or a key against the outline at a position of the table. */
export type ScoreMember = (outline: number, item: unknown) => number;

/** The records that give one key the same outline. */
interface Group {
  readonly outline: number;
  readonly required: boolean;
  readonly records: number[];
}

/** A record that has something to say of the keys that it does not declare, or of their number. */
interface OpenRecord {
  readonly record: number;
  readonly outline: RecordOutline;
  readonly declared: ReadonlySet<string>;
  readonly patterns: readonly (RegExp | undefined)[];
}

/**
 * Measures an object against many records at once. It goes by the keys that the object has, so a small object costs
 * little however wide the union is, and a member that several records share is looked at once.
 */
export class RecordIndex {
  readonly #groups = new Map<string, Group[]>();
  readonly #required: number[] = [];
  readonly #open: OpenRecord[] = [];

  /** `shared` are keys that all the records treat alike, and that need no look. */
  constructor(outlines: readonly RecordOutline[], shared: readonly string[], score: ScoreMember) {
    outlines.forEach((outline, record) => {
      const members = outline.members.filter(([key]) => !shared.includes(key));
      const groups = members.map(([key, position]) => this.#groupOf(key, position, score));
      for (const group of groups) group.records.push(record);
      this.#required.push(groups.filter(({ required }) => required).length);
      if (outline.entries.length === 0 && !outline.closed && !outline.count) return;
      const patterns = outline.entries.map(([pattern]) => (pattern === "" ? undefined : new RegExp(pattern, "u")));
      this.#open.push({ record, outline, declared: new Set(outline.members.map(([key]) => key)), patterns });
    });
  }

  #groupOf(key: string, outline: number, score: ScoreMember): Group {
    const groups = this.#groups.get(key) ?? [];
    const known = groups.find((group) => group.outline === outline);
    if (known) return known;
    const group = { outline, required: score(outline, undefined) === misfit, records: [] };
    this.#groups.set(key, [...groups, group]);
    return group;
  }

  /** The keys that the object may have. Only a plain one can list them, since a class may have getters. */
  #keysOf(value: Holder): Iterable<string> {
    return Object.getPrototypeOf(value) === Object.prototype ? Object.getOwnPropertyNames(value) : this.#groups.keys();
  }

  /** For each record, how many of its keys the object has. */
  matches(value: Holder): number[] {
    const counts = this.#required.map(() => 0);
    for (const key of this.#keysOf(value)) {
      const groups = this.#groups.get(key);
      if (groups && memberOf(value, key) !== undefined) for (const { records } of groups) add(counts, records, 1);
    }
    return counts;
  }

  /** The object's score against each record. */
  scores(value: Holder, score: ScoreMember): number[] {
    const totals = this.#required.slice();
    const present: (readonly [groups: readonly Group[], item: unknown])[] = [];
    for (const key of this.#keysOf(value)) {
      const groups = this.#groups.get(key);
      const item = groups && memberOf(value, key);
      if (!groups || item === undefined) continue;
      present.push([groups, item]);
      for (const { required, records } of groups) if (required) add(totals, records, -1);
    }
    for (let record = 0; record < totals.length; record++) if (totals[record] !== 0) totals[record] = misfit;

    for (const [groups, item] of present) {
      for (const { outline, records } of groups) {
        if (anyFits(totals, records)) add(totals, records, score(outline, item) + 1);
      }
    }
    if (this.#open.length === 0) return totals;
    const names = Object.keys(value).filter((name) => value[name] !== undefined);
    for (const open of this.#open) {
      const total = totals[open.record] ?? misfit;
      if (total !== misfit) totals[open.record] = total + scoreOthers(open, value, names, score);
    }
    return totals;
  }
}

function memberOf(value: Holder, key: string): unknown {
  return key in Object.prototype ? own(value, key) : value[key];
}

function add(totals: number[], records: readonly number[], amount: number): void {
  for (const record of records) totals[record] = (totals[record] ?? 0) + amount;
}

function anyFits(totals: readonly number[], records: readonly number[]): boolean {
  for (const record of records) if (totals[record] !== misfit) return true;
  return false;
}

function scoreOthers(open: OpenRecord, value: Holder, names: readonly string[], score: ScoreMember): number {
  const { entries, closed, count } = open.outline;
  if (count && (names.length < count[0] || names.length > count[1])) return misfit;
  let total = 0;
  for (const name of names) {
    if (open.declared.has(name)) continue;
    const entry = entries[open.patterns.findIndex((pattern) => pattern?.test(name) ?? true)];
    if (entry) total += score(entry[1], value[name]) + 1 + (entry[2] === undefined ? 0 : score(entry[2], name));
    if (total === misfit || (closed && !entry)) return misfit;
  }
  return total;
}
