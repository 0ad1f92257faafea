// The writers of a format 1 module read properties without asking for `toJSON`, but each first tests the kind of its
// value with a function from here. A test that meets such a method stops the write, which then starts again on a
// stand-in that shows each object as its method does. Later formats pass through unchanged.
import * as kinds from "../checks/kinds.js";
import { codec as codecOf, type Codec, type Read } from "../codec.js";
import type { Key, Place } from "../place.js";
import * as unknown from "../unknown.js";
import type { Write } from "./encoder.js";
import { bytes, discardOutput, room } from "./output.js";
import { endObject } from "./punctuation.js";
import { mayHoldBack } from "./shown.js";
import { originalOf, standIn } from "./stand-in.js";
import { writeQuoted } from "./write-string.js";
import * as converted from "./write-converted.js";

// Numbers, because later formats test this too, and comparing strings takes a call.
const [none, direct, covered] = [0, 1, 2];
let pass = none;

const restart = new Error("The write starts again.");

/** The codec of a format 1 module. */
export function codec<T>(write: Write, read: Read, maxDepth: number): Codec<T> {
  return codecOf(heedingToJson(write), read, maxDepth);
}

function heedingToJson(write: Write): Write {
  return (value, p, at, key) => {
    const outer = pass;
    try {
      pass = direct;
      return write(value, p, at, key);
    } catch (error) {
      if (error !== restart) throw error;
      discardOutput();
      pass = covered;
      return write(standIn(value, at, key), p, at, key);
    } finally {
      pass = outer;
    }
  };
}

function admit(value: object): true {
  if ((value as { toJSON?: unknown }).toJSON !== undefined && mayHoldBack(value)) throw restart;
  return true;
}

export function isArray(value: unknown): value is readonly unknown[] {
  return Array.isArray(value) && (pass !== direct || admit(value));
}

export function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return kinds.isObject(value) && (pass !== direct || admit(value));
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return kinds.isRecord(value) && (pass !== direct || admit(value));
}

export function isMap(value: unknown): value is ReadonlyMap<unknown, unknown> {
  return kinds.isMap(value) && (pass !== direct || admit(value));
}

export function isSet(value: unknown): value is ReadonlySet<unknown> {
  return kinds.isSet(value) && (pass !== direct || admit(value));
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  if (!kinds.isIterable(value)) return false;
  // A generator could not be started again.
  if (pass === direct && !kinds.isArray(value)) throw restart;
  return pass !== direct || admit(value);
}

// The program's own functions get the objects themselves, and what they give is written through a stand-in in turn.

export function toWire(converter: converted.AnyConverter, value: unknown, at: Place, key: Key): unknown {
  if (pass !== covered) return converted.toWire(converter, value, at, key);
  return standIn(converted.toWire(converter, originalOf(value), at, key), at, key);
}

export function callToJson(value: unknown, at: Place, key: Key): unknown {
  if (pass !== covered) return converted.callToJson(value, at, key);
  return standIn(converted.callToJson(originalOf(value), at, key), at, key);
}

export function passes(converter: converted.AnyConverter, value: unknown): boolean {
  return converted.passes(converter, pass === covered ? originalOf(value) : value);
}

export function writeUnknown(value: unknown, p: number, at: Place, key: Key): number {
  return unknown.writeUnknown(pass === covered ? originalOf(value) : value, p, at, key);
}

/** Writes `{` or `,`, whichever `mark` is, then the name and its colon. */
export function writeName(mark: number, name: string, p: number): number {
  p = room(p);
  bytes[p] = mark;
  p = writeQuoted(name, p + 1);
  bytes[p] = 0x3a;
  return room(p + 1);
}

/** Ends an object. A `mark` that is still `{` means that nothing of it has been written. */
export function closeObject(mark: number, p: number): number {
  if (mark === 0x7b) bytes[p++] = mark;
  return endObject(p);
}
