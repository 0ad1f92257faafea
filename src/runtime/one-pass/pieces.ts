// What one pass cannot take by itself goes to the ordinary reader piece by piece, and the pass goes on after it.
import { startWalk, type Place, type Read } from "../place.js";
import { firstEntry, nextEntry, takeName } from "./containers.js";
import { giveUp, type Input } from "./input.js";
import { takeScalar } from "./take-scalar.js";
import { asciiText } from "./take-string.js";
import * as words from "./words.js";
import type { Pattern } from "./words.js";

const { firstMarked, matches, patternOf } = words;

const decoder = new TextDecoder("utf-8", { fatal: true });

/** Finding the end of a piece that is this long, and longer than all before it, costs more than the pass has saved. */
const longPiece = 4096;

/** The place for an ordinary reader of a scalar. Its first complaint ends the pass. */
export const trial: Place = startWalk(0, 0);

/** Moves past the array or object at `p`, checking nothing but its depth, and tells whether it is surely ASCII. */
function passContainer(input: Input, limit: number): boolean {
  const { bytes, view } = input;
  let { p } = input;
  let level = 0;
  let seen = 0;
  do {
    if (p >= limit) giveUp();
    const byte = bytes[p++] ?? 0;
    seen |= byte;
    if (byte === 0x22) {
      for (let isInside = true; isInside;) {
        if (p >= limit) giveUp();
        const word = view.getInt32(p, true);
        const marks = (((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & ~word & 0x80808080;
        seen |= word;
        if (marks === 0) p += 4;
        else {
          p += firstMarked(marks);
          isInside = bytes[p] === 0x5c;
          p += isInside ? 2 : 1;
        }
      }
    } else if ((byte | 0x20) === 0x7b && ++level > input.depth) giveUp();
    else if ((byte | 0x20) === 0x7d) level--;
  } while (level > 0);
  input.p = p;
  return (seen & 0x80808080) === 0;
}

function isAtContainer({ bytes, p }: Input): boolean {
  return ((bytes[p] ?? 0) | 0x20) === 0x7b;
}

/** Any JSON, as `JSON.parse` gives it. */
export function takeJson(input: Input): unknown {
  if (!isAtContainer(input)) return takeScalar(input);
  const start = input.p;
  const isAscii = passContainer(input, Math.min(input.end, start * 2 + longPiece));
  return JSON.parse(isAscii ? asciiText(input, start, input.p) : decoder.decode(input.bytes.subarray(start, input.p)));
}

function readAt(depth: number, read: Read, data: unknown): unknown {
  return read(data, typeof data === "object" && data !== null ? startWalk(depth, 0) : trial, "");
}

export function takePiece(input: Input, read: Read): unknown {
  return readAt(input.depth, read, takeJson(input));
}

/** For a field of the object that the pass has just left. */
export function readDefault(input: Input, read: Read, fallback: unknown): unknown {
  return readAt(input.depth - 1, read, fallback);
}

/** The property that tells the branches of a union apart, and the values that it may have. */
export interface Tags {
  readonly name: string;
  readonly values: readonly unknown[];
  /** How an object starts that has each of the values first. */
  readonly openings: readonly Pattern[];
}

export function tags(name: string, values: readonly unknown[]): Tags {
  // The text of a number could be the start of a longer one.
  const isText = values.every((value) => typeof value === "string");
  const openings = isText ? values.map((value) => patternOf(JSON.stringify({ [name]: value }).slice(0, -1))) : [];
  return { name, values, openings };
}

function searchTag(input: Input, { name, values }: Tags): number {
  const { p, depth } = input;
  let more = firstEntry(input);
  for (; more && takeName(input) !== name; more = nextEntry(input)) {
    if (!isAtContainer(input)) takeScalar(input);
    else {
      // Unions inside each other would pass over the same bytes again and again.
      const start = input.p;
      passContainer(input, Math.min(input.end, start + input.lookahead));
      input.lookahead -= input.p - start;
    }
  }
  const index = more && !isAtContainer(input) ? values.indexOf(takeScalar(input)) : -1;
  input.p = p;
  input.depth = depth;
  return index;
}

/** The position among the values of the tag of the object at `p`, or -1. The pass stays where it is. */
export function peekTag(input: Input, known: Tags): number {
  const { view, p } = input;
  const { openings } = known;
  for (let index = 0; index < openings.length; index++) if (matches(view, p, openings[index] as Pattern)) return index;
  return input.bytes[p] === 0x7b ? searchTag(input, known) : -1;
}

export function isAtArray({ bytes, p }: Input): boolean {
  return bytes[p] === 0x5b;
}

export function isAtObject({ bytes, p }: Input): boolean {
  return bytes[p] === 0x7b;
}
