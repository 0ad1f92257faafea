import type { ts } from "ts-morph";
import type { Misplaced } from "../../diagnostics/label-problems.js";
import type { tupleElements } from "../types/checker/tuple-elements.js";

export type Slot = NonNullable<ReturnType<typeof tupleElements>>[number];

/** One value of a tuple that is being returned. */
export interface Entry {
  /** What it is called: a variable, a property or a label. */
  readonly name: string | undefined;
  /** The longer name that a property has with its object: `userid` for `user.id`. */
  readonly fullName?: string | undefined;
  /** For a value without a name, the names that it is calculated from. */
  readonly mentions?: readonly string[];
  readonly text: string;
  /** Whether it stands for any number of values. */
  readonly spread: boolean;
  readonly type: () => ts.Type;
}

export interface Placement<Value extends Entry = Entry> {
  readonly entry: Value;
  readonly slot: Slot;
}

/** The slot that each value lands in, as far as that is certain. */
export function place<Value extends Entry>(entries: readonly Value[], slots: readonly Slot[]): Placement<Value>[] {
  const rest = slots.findIndex(({ slot }) => slot === "rest");
  const firstSpread = entries.findIndex(({ spread }) => spread);
  const lastSpread = entries.findLastIndex(({ spread }) => spread);
  return entries.flatMap((entry, index) => {
    const fromEnd = slots.length - (entries.length - index);
    const counted = firstSpread === -1 || index < firstSpread;
    let position = counted ? index : -1;
    if (rest !== -1 && (!counted || index >= rest)) position = fromEnd > rest && index > lastSpread ? fromEnd : rest;
    const slot = slots[position];
    return slot ? [{ entry, slot }] : [];
  });
}

/** Names are the same in any casing, so that `row.top_speed` is taken for `topSpeed`. */
function plain(name: string | undefined): string | undefined {
  return name?.replace(/[_$#-]/g, "").toLowerCase();
}

function isNamed(entry: Entry, { label }: Slot): boolean {
  return label !== undefined && (plain(entry.name) === plain(label) || plain(entry.fullName) === plain(label));
}

/** `page - 1` is a page too. */
function belongsIn(entry: Entry, slot: Slot): boolean {
  return isNamed(entry, slot) || (entry.mentions?.some((name) => plain(name) === plain(slot.label)) ?? false);
}

/** `user.id` may well be the `ownerId`. */
function isQualified({ entry: { name, fullName }, slot: { label } }: Placement): boolean {
  const lastWord = label && /(?<=.)(\p{Lu}|(?<=_))[^\p{Lu}_]*$/u.exec(label)?.[0];
  return fullName !== undefined && plain(name) === plain(lastWord);
}

/** The values that are named as another label, whose own slot holds something else. `home` is that slot. */
export function misplacedAmong<Value extends Entry>(
  checker: ts.TypeChecker,
  placements: readonly Placement<Value>[],
  slots: readonly Slot[],
): (Placement<Value> & Misplaced & { home: Slot })[] {
  const misplaced = placements.flatMap(({ entry, slot }) => {
    if (entry.spread || isNamed(entry, slot)) return [];
    const home = slots.find((other) => other.slot !== "rest" && isNamed(entry, other));
    if (!home || placements.some((other) => other.slot === home && belongsIn(other.entry, home))) return [];
    // A value that its namesake's slot could not hold is something else of the same name.
    if (!checker.isTypeAssignableTo(checker.getNonNullableType(entry.type()), home.type)) return [];
    return [{ entry, slot, home, value: entry.text, sentAs: slot.label ?? `item${String(slots.indexOf(slot) + 1)}` }];
  });
  return misplaced.every(isQualified) ? [] : misplaced;
}

export function labelsOf(slots: readonly Slot[]): (string | undefined)[] {
  return slots.map(({ label, slot }) => (slot === "rest" && label !== undefined ? `...${label}` : label));
}

export function entriesOf(slots: readonly Slot[]): Entry[] {
  return slots.map(({ label, slot, type }) => ({
    name: label,
    text: label ?? "",
    spread: slot === "rest",
    type: () => type,
  }));
}
