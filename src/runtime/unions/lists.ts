import { isArray, isMap, isSet } from "../checks/kinds.js";
import { breachOf, rules } from "../checks/rules.js";
import { containers, misfit, type ListOutline } from "./outline.js";
import { add, bestOf, type Judge, type Seat } from "./panel.js";

type Seated = readonly [seat: number, outline: ListOutline];

/** Measures a list against many outlines of lists at once, looking at each of its items once. */
export function judgeLists(outlines: readonly Seated[], seat: Seat): Judge<unknown> {
  const slots = [...new Set(outlines.flatMap(([, { head, rest, tail }]) => [...head, rest ?? [], ...tail].flat()))];
  const { panel, seats } = seat(slots);
  const seatsOf = (slot: number): readonly number[] => seats[slots.indexOf(slot)] ?? [];
  const lists = outlines.map(([place, { is, min, head, rest, tail, keywords }]) => ({
    seat: place,
    is,
    least: Math.max(min, keywords?.minItems ?? 0),
    most: Math.min(rest === undefined ? head.length + tail.length : Infinity, keywords?.maxItems ?? Infinity),
    head: head.map(seatsOf),
    rest: rest === undefined ? [] : seatsOf(rest),
    tail: tail.map(seatsOf),
    unique: keywords?.uniqueItems ? rules(keywords) : undefined,
  }));
  const kinds = [...new Set(lists.map(({ is }) => is))].map((is) => ({
    test: containers[is],
    lists: lists.filter((list) => list.is === is),
  }));

  return (value, scores, at, depth) => {
    for (const kind of kinds) {
      if (!kind.test(value)) continue;
      // Looking into any other iterable could use it up.
      const items = isArray(value) ? value : isSet(value) || isMap(value) ? [...value] : undefined;
      let fitting = false;
      for (const list of kind.lists) {
        if (items && (items.length < list.least || items.length > list.most)) continue;
        scores[list.seat] = 0;
        fitting = true;
      }
      for (let index = 0; items && fitting && index < items.length; index++) {
        const inner = panel.scores(items[index], at, depth + 1);
        fitting = false;
        for (const { seat: place, head, rest, tail } of kind.lists) {
          const fromEnd = index - items.length + tail.length;
          add(scores, place, bestOf(inner, fromEnd >= 0 ? tail[fromEnd] : index < head.length ? head[index] : rest));
          fitting ||= scores[place] !== misfit;
        }
      }
      for (const { seat: place, unique } of kind.lists) {
        if (unique && scores[place] !== misfit && breachOf(items, unique, at, "") !== undefined) scores[place] = misfit;
      }
    }
  };
}
