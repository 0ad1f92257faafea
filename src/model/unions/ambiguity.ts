import type { Shape, UnionShape } from "../shape.js";
import { anySlot, fitsLength, isList, mayBeMissing, slotAt, slotNamed } from "./look.js";
import type { LeafLook, ListedLook, ListLook, Look, ObjectLook, Slot } from "./look.js";
import { choicesOf, type Looks } from "./looks.js";
import { leafAccepts, leavesOverlap } from "./scalar-overlap.js";

/**
 * How two types relate on one side. They are `apart` if no value is exactly of both, with nothing undeclared. Otherwise
 * they are `alike` if all such values are coded the same by both, and they `clash` if the choice would change the result.
 */
type Relation = "apart" | "alike" | "clash";

type Relate = (first: Shape, second: Shape) => Relation;

/** Finds two branches of a union that a codec could not choose between. */
export type FindClash = (union: UnionShape) => readonly [Shape, Shape] | undefined;

export function createClashFinder(looks: Looks): FindClash {
  const known = new Map<Shape, Map<Shape, Relation>>();
  const relate: Relate = (first, second) => {
    if (first === second) return first.kind === "never" ? "apart" : "alike";
    const relations = known.get(first) ?? new Map<Shape, Relation>();
    let relation = relations.get(second);
    if (relation === undefined) {
      // What a recursive type says of itself adds nothing.
      known.set(first, relations.set(second, "alike"));
      relation = anyOf(
        looks.of(first).flatMap((one) => looks.of(second).map((other) => relateLooks(one, other, relate))),
      );
      relations.set(second, relation);
    }
    return relation;
  };
  return (union) => {
    const branches = choicesOf(union);
    for (const [index, first] of branches.entries()) {
      const second = branches
        .slice(index + 1)
        .find((other) => !isNullBeside(first, other, looks) && relate(first, other) === "clash");
      if (second) return [first, second];
    }
    return undefined;
  };
}

/** A converter is never given null, so it needs no test to be told from that. */
function isNullBeside(first: Shape, second: Shape, { side }: Looks): boolean {
  return side === "value" && (first.kind === "null" || second.kind === "null");
}

function anyOf(relations: readonly Relation[]): Relation {
  if (relations.includes("clash")) return "clash";
  return relations.includes("alike") ? "alike" : "apart";
}

function overlapping(differs: boolean): Relation {
  return differs ? "clash" : "alike";
}

function relateLooks(first: Look, second: Look, relate: Relate): Relation {
  if (first.is === "custom" || second.is === "custom") return first.form === second.form ? "alike" : "apart";
  if (first.is === "any")
    return second.is === "any" ? overlapping(first.form !== second.form) : relateLooks(second, first, relate);
  const other = second.is === "any" ? anyLike(first, second.form) : second;
  if (first.is === "object") return other.is === "object" ? relateObjects(first, other, relate) : "apart";
  if (isList(first)) return isList(other) ? relateLists(first, other, relate) : "apart";
  if (other.is === "object" || isList(other)) return "apart";
  if (first.is === "listed") return relateListed(first, other);
  if (other.is === "listed") return relateListed(other, first);
  return leavesOverlap(first, other) ? overlapping(first.form !== other.form) : "apart";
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
      return overlapping(counterpart !== counterparts[index] || (typeof value !== "bigint" && form !== other.form));
    }),
  );
}

function relateSlots(first: Slot | undefined, second: Slot | undefined, relate: Relate): Relation {
  const mayBeEmpty = [first, second].every((slot) => !slot || mayBeMissing(slot));
  if (mayBeEmpty && first?.filled !== second?.filled) return "clash";
  if (!first || !second) return mayBeEmpty ? "alike" : "apart";
  const relation = relate(first.shape, second.shape);
  if (relation !== "apart") return overlapping(relation === "clash" || first.as !== second.as);
  return first.absent.some((value) => second.absent.includes(value)) ? "alike" : "apart";
}

/** All the places of a value must fit both. Literals go first, as they most often settle it without going deep. */
function allOf(pairs: readonly (readonly [Slot | undefined, Slot | undefined])[], relate: Relate): Relation {
  const isQuick = ([first, second]: (typeof pairs)[number]): boolean =>
    !first || !second || first.shape.kind === "enum";
  let whole: Relation = "alike";
  for (const [first, second] of [...pairs.filter(isQuick), ...pairs.filter((pair) => !isQuick(pair))]) {
    const relation = relateSlots(first, second, relate);
    if (relation === "apart") return relation;
    if (relation === "clash") whole = relation;
  }
  return whole;
}

function relateObjects(first: ObjectLook, second: ObjectLook, relate: Relate): Relation {
  const keys = new Set([...first.members.keys(), ...second.members.keys()]);
  const members = allOf(
    [...keys].map((key) => [slotNamed(first, key), slotNamed(second, key)]),
    relate,
  );
  if (members !== "alike") return members;
  const entries = first.entries.flatMap(([, one]) => second.entries.map(([, other]) => relate(one.shape, other.shape)));
  return overlapping(first.form !== second.form || entries.includes("clash"));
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
        return relation === "alike" ? overlapping(first.form !== second.form) : relation;
      }),
  );
}
