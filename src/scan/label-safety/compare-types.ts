import { ts } from "ts-morph";
import type { Problem } from "../../diagnostics/diagnostic.js";
import { labelProblems } from "../../diagnostics/label-problems.js";
import { propertyType } from "../routes/expressions.js";
import { tupleElements } from "../types/checker/tuple-elements.js";
import { entriesOf, labelsOf, misplacedAmong, place, type Slot } from "./slots.js";
import {
  bestFit,
  intoField,
  intoItems,
  intoProperty,
  itemType,
  structuresOf,
  type Finding,
  type Walk,
} from "./walk.js";

/** Ends the walk through a generic type that makes a new type at every level. */
const deepestLevel = 16;

/** Compares the labels in the type of a value with those that the route declares, at any depth. */
export function compareTypes(start: Walk, type: ts.Type, node: ts.Node): Finding[] {
  const { checker } = start;
  const compared = new Map<ts.Type, Set<ts.Type>>();

  const compare = (walk: Walk, actual: ts.Type | undefined, level: number): Finding[] => {
    if (walk.expected.length === 0 || level > deepestLevel) return [];
    return structuresOf(checker, actual).flatMap((member) =>
      walk.expected.includes(member)
        ? []
        : bestFit(
            walk,
            () => member,
            (expected) => comparePair(walk, member, expected, level + 1),
          ),
    );
  };

  const comparePair = (walk: Walk, actual: ts.Type, expected: ts.Type, level: number): Finding[] => {
    const partners = compared.get(actual) ?? new Set();
    if (partners.has(expected)) return [];
    compared.set(actual, partners.add(expected));

    const [own, slots] = [tupleElements(checker, actual), tupleElements(checker, expected)];
    if (own && slots) {
      const mismatch = tupleMismatch(walk, own, slots);
      if (mismatch) return [{ ...mismatch, node, trail: walk.trail, excused: walk.excused }];
      return place(entriesOf(own), slots).flatMap(({ entry, slot }) =>
        compare(intoSlot(walk, slot, slots), entry.type(), level),
      );
    }
    if (itemType(checker, expected)) return compare(intoItems(walk, [expected]), itemType(checker, actual), level);
    const indexed = expected.getStringIndexType() ?? expected.getNumberIndexType();
    const properties = checker
      .getPropertiesOfType(indexed ? actual : expected)
      .filter(({ flags }) => !(flags & ts.SymbolFlags.Method));
    return [
      ...properties.flatMap(({ name }) =>
        compare(intoProperty(walk, expected, name), propertyType(checker, actual, name), level),
      ),
      ...compare(
        intoProperty(walk, expected, undefined),
        actual.getStringIndexType() ?? actual.getNumberIndexType(),
        level,
      ),
    ];
  };

  return compare(start, type, 0);
}

export function intoSlot(walk: Walk, slot: Slot, slots: readonly Slot[]): Walk {
  const name = slot.label ?? `[${String(slots.indexOf(slot))}]`;
  return intoField(walk, slot.slot === "rest" ? `${name}[]` : name, slot.type);
}

function tupleMismatch(
  { checker, inferred }: Walk,
  own: readonly Slot[],
  slots: readonly Slot[],
): { problem: Problem; label: ts.Node | undefined } | undefined {
  const placements = place(entriesOf(own), slots);
  const [actual, declared] = [labelsOf(own), labelsOf(slots)];
  if (inferred) {
    const renamed = placements.find(({ entry, slot }) => entry.name !== undefined && entry.name !== slot.label);
    return renamed && { problem: labelProblems.differentBranches(actual, declared), label: renamed.slot.declaration };
  }
  const misplaced = misplacedAmong(checker, placements, slots);
  const [first] = misplaced;
  return (
    first && { problem: labelProblems.reorderedLabels(misplaced, actual, declared), label: first.slot.declaration }
  );
}
