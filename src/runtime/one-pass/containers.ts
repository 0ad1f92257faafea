import { giveUp, type Input } from "./input.js";
import { takeScalar } from "./take-scalar.js";
import { dropString, takeString } from "./take-string.js";
import * as words from "./words.js";

const { matches, patternOf, skipSpace } = words;

/** Steps into an array or an object, and tells whether it has a member. An empty one is left again. */
function open(input: Input, opener: number): boolean {
  const { bytes } = input;
  if (bytes[input.p] !== opener || input.depth === 0) giveUp();
  const p = skipSpace(bytes, input.p + 1);
  const isEmpty = bytes[p] === opener + 2;
  input.p = isEmpty ? p + 1 : p;
  if (!isEmpty) input.depth--;
  return !isEmpty;
}

/** Steps to the next member, or else out. */
function advance(input: Input, closer: number): boolean {
  const { bytes } = input;
  const p = skipSpace(bytes, input.p);
  if (bytes[p] === 0x2c) {
    input.p = skipSpace(bytes, p + 1);
    return true;
  }
  if (bytes[p] !== closer) giveUp();
  input.p = p + 1;
  input.depth++;
  return false;
}

export function firstItem(input: Input): boolean {
  return open(input, 0x5b);
}

export function nextItem(input: Input): boolean {
  return advance(input, 0x5d);
}

export function firstEntry(input: Input): boolean {
  return open(input, 0x7b);
}

export function nextEntry(input: Input): boolean {
  return advance(input, 0x7d);
}

function passColon(input: Input, after: number): void {
  const p = skipSpace(input.bytes, after);
  if (input.bytes[p] !== 0x3a) giveUp();
  input.p = skipSpace(input.bytes, p + 1);
}

/** The name of an entry. Its value is next. */
export function takeName(input: Input): string {
  const name = takeString(input);
  passColon(input, input.p);
  return name;
}

function dropName(input: Input): string | undefined {
  const name = dropString(input);
  passColon(input, input.p);
  return name;
}

/** Checks that a value is JSON, and drops it. */
function dropValue(input: Input): void {
  const byte = input.bytes[input.p];
  if (byte === 0x5b) for (let more = firstItem(input); more; more = nextItem(input)) dropValue(input);
  else if (byte === 0x22) dropString(input);
  else if (byte !== 0x7b) takeScalar(input);
  else dropEntries(input);
}

function dropEntries(input: Input): void {
  for (let more = firstEntry(input); more; more = nextEntry(input)) {
    dropName(input);
    dropValue(input);
  }
}

interface Name {
  readonly index: number;
  readonly quoted: words.Pattern;
  /** With the punctuation around it in compact JSON, as the first member and as a later one. */
  readonly opening: words.Pattern;
  readonly following: words.Pattern;
}

/** The declared properties of an object. */
export interface Fields {
  readonly texts: readonly string[];
  /** Whether no other is allowed. */
  readonly closed: boolean;
  /** Made on first use, so that a large module loads quickly. */
  names: readonly Name[];
  /** What came first last time, and then what came after each. A client tends to keep to one order. */
  readonly expected: (Name | undefined)[];
}

export function fields(texts: readonly string[], closed: boolean = false): Fields {
  return { texts, closed, names: [], expected: [] };
}

function prepare(known: Fields): void {
  known.names = known.texts.map((text, index) => {
    const json = JSON.stringify(text);
    return { index, quoted: patternOf(json), opening: patternOf(`{${json}:`), following: patternOf(`,${json}:`) };
  });
  known.expected.push(...known.names, undefined);
}

/** Takes the name of an entry, and tells which of the declared ones it is. */
function findName(input: Input, { names, texts }: Fields, from: number): Name | undefined {
  const { view, p } = input;
  for (let count = names.length, index = from; count > 0; count--, index++) {
    const name = names[index < names.length ? index : index - names.length];
    if (!name || !matches(view, p, name.quoted)) continue;
    passColon(input, p + name.quoted.length);
    return name;
  }
  // It may yet be one of them, spelled with escapes.
  const text = dropName(input);
  const index = text === undefined ? -1 : texts.indexOf(text);
  return index < 0 ? undefined : names[index];
}

function searchField(input: Input, known: Fields, last: number): number {
  if (known.expected.length === 0) prepare(known);
  for (let more = last < 0 ? firstEntry(input) : nextEntry(input); more; more = nextEntry(input)) {
    const name = findName(input, known, known.expected[last + 1]?.index ?? 0);
    if (name) return (known.expected[last + 1] = name).index;
    if (known.closed) giveUp();
    dropValue(input);
  }
  return -1;
}

/**
 * Steps to the value of the next declared property and gives its index, or leaves the object and gives -1. `last` is
 * what the call before gave, or -1 to enter the object.
 */
export function nextField(input: Input, known: Fields, last: number): number {
  const { bytes, p } = input;
  if (bytes[p] === 0x7d && last >= 0) {
    input.p = p + 1;
    input.depth++;
    return -1;
  }
  const name = known.expected[last + 1];
  if (!name) return searchField(input, known, last);
  const pattern = last < 0 ? name.opening : name.following;
  if (!matches(input.view, p, pattern)) return searchField(input, known, last);
  if (last < 0 && input.depth-- === 0) giveUp();
  input.p = skipSpace(bytes, p + pattern.length);
  return name.index;
}
