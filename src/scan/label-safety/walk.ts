import { ts } from "ts-morph";
import type { Problem } from "../../diagnostics/diagnostic.js";
import { labelMismatch } from "../../diagnostics/label-problems.js";
import { isExcused } from "../excuses.js";
import { propertyType, type FunctionWithBody } from "../routes/expressions.js";
import { awaitedType } from "../types/checker/awaited.js";
import { iteratedType } from "../types/checker/iterated-type.js";
import { membersOf } from "../types/checker/members.js";
import { tupleElements } from "../types/checker/tuple-elements.js";

/** A position in a returned value, on the way down from the handler. */
export interface Walk {
  readonly checker: ts.TypeChecker;
  /** The function that the position is in: the handler, or one that it calls. */
  readonly within: FunctionWithBody;
  /** The types that the route declares here: the branches of a union, with promises awaited. */
  readonly expected: readonly ts.Type[];
  readonly trail: readonly string[];
  /** Whether the compiler chose the expected type, in which case nobody has agreed to its labels. */
  readonly inferred: boolean;
  /** Whether a comment on the way said that a mismatch is meant. */
  readonly excused: boolean;
  readonly followed: readonly ts.Node[];
}

/** An expression that gives a part of a value, and the position that the part will have. */
export type Source = readonly [walk: Walk, expression: ts.Expression];

export interface Finding {
  readonly problem: Problem;
  readonly node: ts.Node;
  readonly trail: readonly string[];
  readonly excused: boolean;
  /** The declaration of the first label that gets the wrong value. */
  readonly label: ts.Node | undefined;
}

/** The members of a type that could hold a tuple. */
export function structuresOf(checker: ts.TypeChecker, type: ts.Type | undefined): ts.Type[] {
  const awaited = type ? membersOf(awaitedType(checker, type)) : [];
  return awaited.filter(({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
}

export function expecting(walk: Walk, types: readonly (ts.Type | undefined)[]): Walk {
  return { ...walk, expected: types.flatMap((type) => structuresOf(walk.checker, type)) };
}

export function intoField(walk: Walk, name: string, type: ts.Type | undefined): Walk {
  return { ...expecting(walk, [type]), trail: [...walk.trail, name] };
}

export function intoProperty(walk: Walk, object: ts.Type, name: string | undefined): Walk {
  const declared = name === undefined ? undefined : propertyType(walk.checker, object, name);
  return intoField(walk, name ?? "[key]", declared ?? object.getStringIndexType() ?? object.getNumberIndexType());
}

export function itemType(checker: ts.TypeChecker, type: ts.Type): ts.Type | undefined {
  return iteratedType(checker, type, "iterator") ?? iteratedType(checker, type, "asyncIterator");
}

export function intoItems(walk: Walk, lists = walk.expected): Walk {
  const items = lists.map((list) => itemType(walk.checker, list));
  return { ...expecting(walk, items), trail: [...walk.trail.slice(0, -1), `${walk.trail.at(-1) ?? ""}[]`] };
}

/** The position of whatever is stored under a key: in an array, a record or a `Map`. */
export function intoValues(walk: Walk): Walk {
  const { checker } = walk;
  const values = walk.expected
    .filter((type) => !tupleElements(checker, type))
    .map((type) => {
      const indexed = type.getStringIndexType() ?? type.getNumberIndexType();
      const entry = indexed ? undefined : itemType(checker, type);
      return entry ? tupleElements(checker, entry)?.[1]?.type : indexed;
    });
  return { ...expecting(walk, values), trail: [...walk.trail, "[key]"] };
}

/** An element of a list, or a list that is spread into it. */
export function itemSource(list: Walk, item: ts.Expression): Source {
  return ts.isSpreadElement(item) ? [list, item.expression] : [intoItems(list), item];
}

/** Checks a value against each expected type that it could be, and gives it the benefit of the doubt. */
export function bestFit(walk: Walk, actual: () => ts.Type, check: (expected: ts.Type) => Finding[]): Finding[] {
  const { checker, expected } = walk;
  const fitting =
    expected.length > 1 ? expected.filter((type) => checker.isTypeAssignableTo(actual(), type)) : expected;
  const [fewest = []] = fitting.map(check).sort((first, second) => first.length - second.length);
  return fewest;
}

/** Whether a comment says that a mismatch here is meant. */
export function isMeant(node: ts.Node): boolean {
  return isExcused(node, labelMismatch);
}
