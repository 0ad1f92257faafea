import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { expect } from "chai";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { writeString } from "../../src/runtime/index.js";
import { expectJson, issuesOf, seeded, writerOf } from "./hand-codecs.js";

const { encode, stringify } = writerOf(writeString);

const awkward = [...'"\\\n\0\x1f !#[]\x7f\x80¢Ü\u07ff\u0800\u2028\ufeff\ufffd\uffff🚲\u{10ffff}'];
const halves = ["\ud83d", "\udeb2"];

describe("writeString", () => {
  it("writes every UTF-16 unit as JSON.stringify does", () => {
    for (let unit = 0; unit <= 0xffff; unit++) {
      const text = String.fromCharCode(unit);
      expectJson(encode(text), text);
      expectJson(encode(text.padEnd(24)), text.padEnd(24));
    }
  });

  it("writes every pair of neighbours at every place in a word", () => {
    const characters = [...Array.from({ length: 0x80 }, (_, unit) => String.fromCharCode(unit)), ...awkward];
    for (const before of [
      "",
      ...Array.from({ length: 8 }, (_, count) => `text for the native way\n${"a".repeat(count)}`),
    ]) {
      for (const first of awkward) {
        for (const second of characters) expectJson(encode(before + first + second), before + first + second);
      }
    }
  });

  for (const [name, unit] of [
    ["ASCII", fc.string({ unit: "binary-ascii", minLength: 1, maxLength: 1 })],
    ["any characters", fc.string({ unit: "binary", minLength: 1, maxLength: 1 })],
    ["awkward characters", fc.constantFrom(...awkward)],
    ["lone surrogates", fc.constantFrom(...awkward, ...halves)],
  ] as const) {
    it(`writes random strings of ${name} as JSON.stringify does`, () => {
      const holds = fc.property(fc.string({ unit, maxLength: 120, size: "max" }), (text) => {
        expectJson(encode(text), text);
        expect(stringify(text)).to.equal(JSON.stringify(text));
      });
      fc.assert(holds, { ...seeded, numRuns: 500 });
    });
  }

  it("keeps a character whole wherever a long text is divided", () => {
    for (const character of [...awkward, ...halves]) {
      for (let length = 4093; length <= 4097; length++) {
        const text = "a".repeat(length) + character.repeat(3);
        expectJson(encode(text), text);
      }
    }
  });

  it("writes texts that are many times the size of the buffer", () => {
    for (const piece of ["a", "\0", "語", "a🚲", "\ud83d", "語\udeb2"]) {
      const text = piece.repeat(100_000);
      expectJson(encode(text), text);
      expectJson(Buffer.from(stringify(text)), text);
    }
  });

  it("needs nothing of Node, and nothing of a bundler's stand-in for Buffer", () => {
    const entryPoints = [fileURLToPath(new URL("../../src/runtime/index.ts", import.meta.url))];
    const [bundle] = buildSync({ entryPoints, bundle: true, write: false, globalName: "rt" }).outputFiles;
    for (const globals of [{}, { Buffer: Uint8Array }]) {
      const rt = runInNewContext(`${bundle!.text}; rt`, { TextEncoder, TextDecoder, URL, ...globals });
      const elsewhere = rt.codecOf(rt.writeString, rt.readString, 1);
      for (const piece of [...awkward, ...halves]) {
        for (const text of [piece, piece.repeat(20), piece.repeat(30_000)]) {
          expectJson(elsewhere.encode(text), text);
          expect(elsewhere.stringify(text) === JSON.stringify(text)).to.equal(true);
        }
      }
    }
  });

  it("refuses anything else", () => {
    for (const [value, kind] of [
      [1, "a number"],
      [null, "null"],
      [["a"], "an array of length 1"],
      [new String("a"), "an object"],
    ] as const) {
      expect(issuesOf(() => encode(value))).to.eql([{ pointer: "", message: `must be a string (got ${kind})` }]);
    }
  });
});
