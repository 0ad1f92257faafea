import { writeText } from "../write/output.js";
import { misread, type Key, type Place } from "../place.js";
import { miswritten } from "../write/miswritten.js";

type Wire = string | number | boolean;

/** The members of an enum or a union of literals, both ways round. */
export interface Choices {
  readonly texts: ReadonlyMap<unknown, string>;
  readonly values: ReadonlyMap<unknown, unknown>;
  readonly expected: string;
}

const choicesInMessage = 12;

/** Words for a message: `"a"`, or `one of "a", "b"`. */
export function oneOf(values: readonly unknown[]): string {
  const shown = values.slice(0, choicesInMessage);
  const texts = shown.map((value) => (typeof value === "string" ? JSON.stringify(value) : String(value)));
  if (values.length > choicesInMessage) texts.push(`and ${String(values.length - choicesInMessage)} more`);
  return values.length === 1 ? texts.join() : `one of ${texts.join(", ")}`;
}

/** `values` are the program's values in the same order, where they differ from the wire's. */
export function choices(wires: readonly Wire[], values: readonly unknown[] = wires): Choices {
  const texts = wires.map((wire, index): [unknown, string] => [values[index], JSON.stringify(wire)]);
  return {
    // Where two members of an enum share a value, the first names it.
    texts: new Map(texts.reverse()),
    values: new Map(wires.map((wire, index) => [wire, values[index]])),
    expected: oneOf(wires),
  };
}

export function writeChoice(value: unknown, p: number, at: Place, key: Key, members: Choices): number {
  const text = members.texts.get(value);
  return text === undefined ? miswritten(value, at, key, members.expected) : writeText(text, p);
}

export function readChoice(data: unknown, at: Place, key: Key, members: Choices): unknown {
  const value = members.values.get(data);
  if (value === undefined) misread(data, at, key, members.expected);
  return value;
}
