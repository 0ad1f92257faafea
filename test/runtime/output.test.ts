import { setImmediate as nextTurn } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect } from "chai";
import { capacity, limit } from "../../src/runtime/write/buffer.js";
import type { Write } from "../../src/runtime/codec.js";
import { encodeWith } from "../../src/runtime/write/encoder.js";
import * as rt from "../../src/runtime/index.js";
import { expectJson, issuesOf, listOf, writerOf } from "./hand-codecs.js";

const anything = writerOf(rt.writeUnknown);
const strings = writerOf(listOf(rt.writeString));

/** Sizes of output that stay in the buffer, just leave it, and need more pages than are kept. */
const sizes = [10, 1000, capacity + 1, capacity * 20];

/** Fills the buffer up to the position that the value names. */
const writePadding: Write = (end, p) => {
  rt.bytes.fill(0x31, p, Number(end));
  return Number(end);
};

describe("the output buffer", () => {
  describe("grows at any point of", () => {
    const writeRaw: Write = (value, p) => rt.writeText(JSON.stringify(value), p);
    const cases: Record<string, [write: Write, value: unknown, json?: unknown]> = {
      "a short string": [rt.writeString, "twenty-three characters"],
      "a short string of wide characters": [rt.writeString, "\ufeff\0語".repeat(5)],
      "a longer string": [rt.writeString, "thirty-nine characters of plain text..."],
      "a string with escapes": [rt.writeString, '\0"é語🚲'.repeat(8)],
      "a string with a lone surrogate": [rt.writeString, "語\ud83d".repeat(12)],
      "a number": [rt.writeNumber, -1 / 81_000],
      "a date": [rt.writeDate, new Date(0)],
      "a bigint": [rt.writeBigint, 10n ** 70n, String(10n ** 70n)],
      bytes: [rt.writeBytes, Buffer.alloc(70, 0xfb), Buffer.alloc(70, 0xfb).toString("base64")],
      "a record": [rt.writeUnknown, { ["key".repeat(20)]: [true, null, {}], "é\n": false }],
      "ready-made text": [writeRaw, "語🚲".repeat(14)],
    };
    for (const [name, [write, value, json = value]] of Object.entries(cases)) {
      it(name, () => {
        const { encode, stringify } = writerOf(listOf(writePadding, write));
        for (let end = limit - 260; end <= limit + 2; end++) {
          const wanted = `[${"1".repeat(end - 1)},${JSON.stringify([json, json]).slice(1)}`;
          expect(Buffer.from(wanted).equals(encode([end, value, value])), `from ${end}`).to.equal(true);
          if (end % 4 === 0) expect(stringify([end, value, value]) === wanted, `text from ${end}`).to.equal(true);
        }
      });
    }

    it("a text that is six times as long when written", () => {
      const text = "\0".repeat(9000);
      for (let length = 0; length < capacity; length += 509) {
        expectJson(strings.encode(["a".repeat(length), text]), ["a".repeat(length), text]);
      }
    });
  });

  it("lets a getter or a converter call a codec in mid-write", () => {
    for (const outer of sizes) {
      for (const inner of sizes) {
        const deepest = { toJSON: () => strings.stringify(["c".repeat(inner)]) };
        const value = {
          before: "a".repeat(outer),
          get middle() {
            return anything.stringify(["b".repeat(inner), deepest, "d"]);
          },
          after: "e",
        };
        const middle = JSON.stringify(["b".repeat(inner), JSON.stringify(["c".repeat(inner)]), "d"]);
        expectJson(anything.encode(value), { before: value.before, middle, after: "e" });
        expectJson(Buffer.from(anything.stringify(value)), { before: value.before, middle, after: "e" });
      }
    }
  });

  it("goes on after a codec that was called in mid-write has failed", () => {
    for (const size of sizes) {
      const failing = { toJSON: () => issuesOf(() => strings.encode(["b".repeat(size), 1]))[0]?.pointer };
      expectJson(anything.encode(["a".repeat(size), failing, "c"]), ["a".repeat(size), "/1", "c"]);
    }
  });

  it("leaves nothing of a failed write in the next", () => {
    const throwing = {
      get value(): never {
        throw new RangeError("from the getter");
      },
    };
    for (const size of sizes) {
      expect(() => strings.encode(["a".repeat(size), 1])).to.throw("/1 must be a string");
      expectJson(strings.encode(["b"]), ["b"]);
      expect(() => anything.encode(["a".repeat(size), throwing])).to.throw(RangeError, "from the getter");
      expectJson(strings.encode(["b".repeat(size)]), ["b".repeat(size)]);
    }
  });

  it("returns bytes that later writes leave alone, in memory that holds nothing else", () => {
    const values = [...sizes, ...sizes.toReversed()].map((size, index) => [String(index).repeat(size)]);
    const results = values.map((value) => strings.encode(value));
    results.forEach((result, index) => {
      expectJson(result, values[index]);
      expectJson(new Uint8Array(result.buffer), values[index]);
    });
  });

  it("fills the caller's memory, which is asked for only if the value fits", () => {
    for (const size of sizes) {
      const value = ["é".repeat(size)];
      expectJson(encodeWith(strings, value, Buffer.allocUnsafe), value);
      expect(() => encodeWith(strings, [...value, 1], () => expect.fail("Memory was asked for."))).to.throw("/1 must");
    }
  });

  it("gives back the memory of a huge write, whether it succeeds or fails", async () => {
    setFlagsFromString("--expose-gc");
    const collect = runInNewContext("gc") as () => void;
    async function heldBytes(): Promise<number> {
      // The second collection waits for the first to finish freeing.
      collect();
      await nextTurn();
      collect();
      return process.memoryUsage().arrayBuffers;
    }
    const huge = Array<string>(320).fill("a".repeat(100_000));
    const before = await heldBytes();
    expect(strings.encode(huge).length).to.be.above(32e6);
    expect((await heldBytes()) - before).to.be.below(2e6);
    expect(() => strings.encode([...huge, 1])).to.throw("/320 must be a string");
    expect((await heldBytes()) - before).to.be.below(2e6);
  });
});
