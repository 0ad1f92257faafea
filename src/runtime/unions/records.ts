import { own } from "../checks/kinds.js";
import type { Place } from "../place.js";
import { misfit, type RecordOutline } from "./outline.js";
import { add, bestOf, type Judge, type Scores, type Seat, type Seating } from "./panel.js";

type Holder = Readonly<Record<string, unknown>>;

type Seated = readonly [seat: number, outline: RecordOutline];

/** A key: the records that declare it, and in the same order the seats of what each says of its value. */
interface Member extends Seating {
  readonly records: readonly { readonly seat: number; readonly reward: number }[];
}

/** A record starts this far below zero for each key that it requires, which is more than any value can score. */
const debt = 2 ** 32;

/** Only a plain object can list the keys that it may have, since a class may have getters. */
function keysOf(value: Holder, declared: ReadonlyMap<string, unknown>): Iterable<string> {
  return Object.getPrototypeOf(value) === Object.prototype ? Object.getOwnPropertyNames(value) : declared.keys();
}

export function memberOf(value: Holder, key: string): unknown {
  return key in Object.prototype ? own(value, key) : value[key];
}

/**
 * Measures an object against many records at once. It goes by the keys that the object has, and looks at each of its
 * members once. `shared` are keys that all the records treat alike, and that need no look.
 */
export function judgeRecords(
  records: readonly Seated[],
  shared: readonly string[],
  seat: Seat,
  isRequired: (outline: number) => boolean,
): Judge<Holder> {
  const uses = new Map<string, { readonly seat: number; readonly outline: number; readonly reward: number }[]>();
  const starts = records.map(([place, { members }]) => {
    let start = 0;
    for (const [key, outline] of members.filter(([name]) => !shared.includes(name))) {
      const owed = isRequired(outline) ? debt : 0;
      uses.set(key, [...(uses.get(key) ?? []), { seat: place, outline, reward: owed + 1 }]);
      start -= owed;
    }
    return { seat: place, start };
  });
  const members = new Map<string, Member>(
    [...uses].map(([key, all]) => [key, { ...seat(all.map(({ outline }) => outline)), records: all }]),
  );
  const open = records.filter(([, { entries, closed, count }]) => entries.length > 0 || closed || count);
  const judgeOthers = open.length > 0 ? judgeUndeclared(open, seat) : undefined;

  return (value, scores, at, depth) => {
    for (const each of starts) scores[each.seat] = each.start;
    for (const key of keysOf(value, members)) {
      const member = members.get(key);
      const item = member && memberOf(value, key);
      if (!member || item === undefined) continue;
      const inner = member.panel.scores(item, at, depth + 1);
      let use = 0;
      for (const each of member.records) add(scores, each.seat, bestOf(inner, member.seats[use++]) + each.reward);
    }
    for (const each of starts) if ((scores[each.seat] ?? misfit) < 0) scores[each.seat] = misfit;
    judgeOthers?.(value, scores, at, depth);
  };
}

/** For the records that have something to say of the keys that they do not declare, or of their number. */
function judgeUndeclared(records: readonly Seated[], seat: Seat): Judge<Holder> {
  const entries = records.flatMap(([, outline]) => outline.entries);
  const values = seat(entries.map(([, outline]) => outline));
  const ruled = entries.flatMap(([, , keys]) => keys ?? []);
  const keys = seat(ruled);
  const open = records.map(([place, { members, entries: own, closed, count }]) => ({
    seat: place,
    closed,
    count,
    declared: new Set(members.map(([key]) => key)),
    entries: own.map((entry) => ({
      pattern: entry[0] === "" ? undefined : new RegExp(entry[0], "u"),
      valueSeats: values.seats[entries.indexOf(entry)],
      keySeats: entry[2] === undefined ? undefined : keys.seats[ruled.indexOf(entry[2])],
    })),
  }));

  function judgeKey(name: string, item: unknown, scores: number[], at: Place, depth: number): void {
    let ofValue: Scores | undefined;
    let ofKey: Scores | undefined;
    for (const record of open) {
      if (scores[record.seat] === misfit || record.declared.has(name)) continue;
      const entry = record.entries.find(({ pattern }) => pattern?.test(name) ?? true);
      if (entry)
        add(scores, record.seat, bestOf((ofValue ??= values.panel.scores(item, at, depth + 1)), entry.valueSeats) + 1);
      else if (record.closed) scores[record.seat] = misfit;
      if (entry?.keySeats)
        add(scores, record.seat, bestOf((ofKey ??= keys.panel.scores(name, at, depth)), entry.keySeats));
    }
  }

  const counted = open.flatMap(({ seat: place, count }) => (count ? [{ place, least: count[0], most: count[1] }] : []));
  return (value, scores, at, depth) => {
    const names = Object.keys(value).filter((name) => value[name] !== undefined);
    for (const { place, least, most } of counted)
      if (names.length < least || names.length > most) scores[place] = misfit;
    for (const name of names) judgeKey(name, value[name], scores, at, depth);
  };
}
