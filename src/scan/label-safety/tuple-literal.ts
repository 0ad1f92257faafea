import { ts } from "ts-morph";
import { labelProblems } from "../../diagnostics/label-problems.js";
import { tupleElements } from "../types/checker/tuple-elements.js";
import { entriesOf, labelsOf, misplacedAmong, place, type Entry, type Placement, type Slot } from "./slots.js";
import { namesOf } from "./value-names.js";
import { isMeant, type Finding, type Walk } from "./walk.js";

/** A value of an array literal: an element as written, or one of those that a spread tuple stands for. */
export interface WrittenEntry extends Entry {
  readonly element: ts.Expression;
}

const longestQuote = 40;

export function placeElements(
  checker: ts.TypeChecker,
  literal: ts.ArrayLiteralExpression,
  slots: readonly Slot[],
): Placement<WrittenEntry>[] {
  const entries = literal.elements.flatMap((element): WrittenEntry[] => {
    const text = element.getText().replace(/\s+/g, " ");
    const type = (): ts.Type => checker.getTypeAtLocation(element);
    if (!ts.isSpreadElement(element)) return [{ element, text, type, spread: false, ...namesOf(checker, element) }];
    const spread = tupleElements(checker, checker.getTypeAtLocation(element.expression));
    if (!spread) return [{ name: undefined, element, text, type, spread: true }];
    return entriesOf(spread).map((entry) => ({ ...entry, element, text: `the ${entry.text} of ${text}` }));
  });
  return place(entries, slots);
}

/** Finds the elements of a literal that are named as other labels than those of their places. */
export function checkNames(
  walk: Walk,
  literal: ts.ArrayLiteralExpression,
  placements: readonly Placement<WrittenEntry>[],
  slots: readonly Slot[],
): Finding[] {
  const misplaced = misplacedAmong(walk.checker, placements, slots);
  const [first] = misplaced;
  if (!first) return [];
  const moved = placements.map(({ entry, slot }) => misplaced.find(({ home }) => home === slot)?.entry ?? entry);
  const corrected =
    misplaced.every(({ home }) => misplaced.some(({ slot }) => slot === home)) &&
    new Set(moved).size === literal.elements.length &&
    !literal.elements.some(ts.isSpreadElement);
  const texts = moved.map(({ text }) => (text.length > longestQuote ? "…" : text));
  return [
    {
      problem: labelProblems.misplacedValues(misplaced, labelsOf(slots), corrected ? texts : undefined),
      node: literal.getText().includes("\n") ? first.entry.element : literal,
      trail: walk.trail,
      excused: walk.excused || misplaced.some(({ entry }) => isMeant(entry.element)),
      label: first.slot.declaration,
    },
  ];
}
