import type { Shape } from "../shape.js";
import { anySlot, fitsLength, isList, mayBeMissing, slotAt, slotNamed } from "./look.js";
import type { LeafLook, ListedLook, ListLook, Look, ObjectLook, Slot } from "./look.js";
import { leafAccepts, leavesOverlap } from "./scalar-overlap.js";

/**
 * How two types relate on one side. They are `apart` if no value is exactly of both, with nothing undeclared, and
 * `alike` if all such values are coded the same by both. Otherwise the choice would change the result: the relation
 * names the one that leaves those values as they are wherever the two differ, or else they `clash`.
 */
export type Relation = "apart" | "alike" | "first" | "second" | "clash";

export type Relate = (first: Shape, second: Shape) => Relation;

/** The relation over all the values that any of these is about. */
export function anyOf(relations: readonly Relation[]): Relation {
  return relations.reduce(both, "apart");
}

function both(one: Relation, other: Relation): Relation {
  if (one === "apart" || other === "apart") return one === "apart" ? other : one;
  if (one === "alike" || other === "alike") return one === "alike" ? other : one;
  return one === other ? one : "clash";
}

function turned(relation: Relation): Relation {
  if (relation === "first") return "second";
  return relation === "second" ? "first" : relation;
}

/** The relation of two ways to code the same thing, where `plain` is the way that changes nothing. */
function compare(first: unknown, second: unknown, plain: unknown): Relation {
  if (first === second) return "alike";
  if (first === plain) return "first";
  return second === plain ? "second" : "clash";
}

function compareForms(first: Look, second: Look): Relation {
  return compare(first.form, second.form, "same");
}

export function relateLooks(first: Look, second: Look, relate: Relate): Relation {
  if (first.is === "custom" || second.is === "custom") return first.form === second.form ? "alike" : "apart";
  if (first.is === "any")
    return second.is === "any" ? compareForms(first, second) : turned(relateLooks(second, first, relate));
  const other = second.is === "any" ? anyLike(first, second.form) : second;
  if (first.is === "object") return other.is === "object" ? relateObjects(first, other, relate) : "apart";
  if (isList(first)) return isList(other) ? relateLists(first, other, relate) : "apart";
  if (other.is === "object" || isList(other)) return "apart";
  if (first.is === "listed") return relateListed(first, other);
  if (other.is === "listed") return turned(relateListed(other, first));
  return leavesOverlap(first, other) ? compareForms(first, other) : "apart";
}

type Definite = ListedLook | LeafLook | ListLook | ObjectLook;

/** Those values of `unknown` that are of the same kind as a look. */
function anyLike(look: Definite, form: string): Definite {
  if (look.is === "object") return { is: "object", form, members: new Map(), entries: [["", anySlot]], closed: false };
  if (isList(look)) return { is: look.is, form, min: 0, head: [], rest: anySlot, tail: [] };
  if (look.is !== "listed") return { ...look, form: look.is === "toJSON" && form === "same" ? look.form : form };
  const values = look.values.filter((value) => form === "same" || (value !== null && value !== undefined));
  return { is: "listed", form, values, counterparts: values.map((value) => value ?? null) };
}

function relateListed({ values, counterparts, form }: ListedLook, other: ListedLook | LeafLook): Relation {
  const theirs =
    other.is === "listed" ? new Map(other.values.map((value, index) => [value, other.counterparts[index]])) : undefined;
  return anyOf(
    values.map((value, index) => {
      if (other.is === "listed" ? !theirs?.has(value) : !leafAccepts(other, value)) return "apart";
      const counterpart = theirs ? theirs.get(value) : typeof value === "bigint" ? counterparts[index] : value;
      const forms = typeof value === "bigint" ? "alike" : compare(form, other.form, "same");
      return both(forms, compare(counterparts[index], counterpart, value));
    }),
  );
}

function relateSlots(first: Slot | undefined, second: Slot | undefined, relate: Relate): Relation {
  const mayBeEmpty = [first, second].every((slot) => !slot || mayBeMissing(slot));
  const whenEmpty = mayBeEmpty ? compare(first?.filled, second?.filled, undefined) : "apart";
  if (!first || !second) return whenEmpty;
  const relation = relate(first.shape, second.shape);
  if (relation !== "apart") return anyOf([whenEmpty, relation, compare(first.as, second.as, undefined)]);
  return both(whenEmpty, first.absent.some((value) => second.absent.includes(value)) ? "alike" : "apart");
}

/** All the places of a value must fit both. Literals go first, as they most often settle it without going deep. */
function allOf(pairs: readonly (readonly [Slot | undefined, Slot | undefined])[], relate: Relate): Relation {
  const isQuick = ([first, second]: (typeof pairs)[number]): boolean =>
    !first || !second || first.shape.kind === "enum";
  let whole: Relation = "alike";
  for (const [first, second] of [...pairs.filter(isQuick), ...pairs.filter((pair) => !isQuick(pair))]) {
    const relation = relateSlots(first, second, relate);
    if (relation === "apart") return relation;
    whole = both(whole, relation);
  }
  return whole;
}

function relateObjects(first: ObjectLook, second: ObjectLook, relate: Relate): Relation {
  const keys = new Set([...first.members.keys(), ...second.members.keys()]);
  const members = allOf(
    [...keys].map((key) => [slotNamed(first, key), slotNamed(second, key)]),
    relate,
  );
  if (members === "apart" || members === "clash") return members;
  const entries = first.entries.flatMap(([, one]) => second.entries.map(([, other]) => relate(one.shape, other.shape)));
  return anyOf([members, compareForms(first, second), ...entries]);
}

function relateLists(first: ListLook, second: ListLook, relate: Relate): Relation {
  if (first.is !== second.is && first.is !== "iterable" && second.is !== "iterable") return "apart";
  const longest = Math.max(
    ...[first, second].map(({ head, tail, keywords }) => head.length + tail.length + (keywords?.minItems ?? 0)),
  );
  const lengths = Array.from({ length: longest + 2 }, (_, length) => length);
  return anyOf(
    lengths
      .filter((length) => fitsLength(first, length) && fitsLength(second, length))
      .map((length) => {
        const pairs = Array.from(
          { length },
          (_, index) => [slotAt(first, index, length), slotAt(second, index, length)] as const,
        );
        const relation = allOf(pairs, relate);
        return relation === "apart" ? relation : both(relation, compareForms(first, second));
      }),
  );
}
