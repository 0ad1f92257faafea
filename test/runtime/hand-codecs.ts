import { expect } from "chai";
import { CodecError, type CodecIssue } from "../../src/runtime/codec-error.js";
import { codec, type Codec, type Read, type Write } from "../../src/runtime/codec.js";
import { bytes, enter, isArray, miswritten, readUnknown, room, writeUnknown } from "../../src/runtime/index.js";

export const seeded = { seed: 20_261_221, numRuns: 2000 };

export function writerOf(write: Write): Codec<unknown> {
  return codec(write, readUnknown, 256);
}

export function readerOf(read: Read): Codec<unknown> {
  return codec(writeUnknown, read, 256);
}

/** A writer of arrays, as the generator makes them. Item `n` goes to the writer at `n`, or else to the last. */
export function listOf(...writers: [Write, ...Write[]]): Write {
  return (value, p, at, key) => {
    if (!isArray(value)) return miswritten(value, at, key, "an array");
    const here = enter(at, key);
    bytes[p++] = 0x5b;
    for (let index = 0; index < value.length; index++) {
      if (index > 0) bytes[p++] = 0x2c;
      p = writers[Math.min(index, writers.length - 1)]!(value[index], room(p), here, index);
    }
    bytes[p] = 0x5d;
    return p + 1;
  };
}

/** Compares bytes, since decoding would hide a malformed sequence. */
export function expectJson(actual: Uint8Array, value: unknown): void {
  const wanted = Buffer.from(JSON.stringify(value));
  if (!wanted.equals(actual)) expect(Buffer.from(actual).toString("latin1")).to.equal(wanted.toString("latin1"));
}

export function issuesOf(call: () => unknown): readonly CodecIssue[] {
  try {
    call();
  } catch (error) {
    if (error instanceof CodecError) return error.issues;
    throw error;
  }
  return expect.fail("Nothing was thrown.");
}
