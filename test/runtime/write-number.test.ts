import { expect } from "chai";
import fc from "fast-check";
import { writeInteger, writeNumber } from "../../src/runtime/index.js";
import { expectJson, issuesOf, listOf, seeded, writerOf } from "./hand-codecs.js";

const numbers = writerOf(listOf(writeNumber));
const integers = writerOf(listOf(writeInteger));

const range = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, step) => from + step);

/** The value and the doubles next to it, with both signs. */
function around(value: number): number[] {
  const bits = new BigInt64Array(Float64Array.of(value).buffer)[0]!;
  const near = new Float64Array(BigInt64Array.from(range(-3, 3), (step) => bits + BigInt(step)).buffer);
  return [...near].filter(Number.isFinite).flatMap((number) => [number, -number]);
}

const evenly = (min: number, max: number): fc.Arbitrary<number> => fc.noBias(fc.integer({ min, max }));
const significand = evenly(1, Number.MAX_SAFE_INTEGER);

describe("writeNumber", () => {
  const kinds = {
    "doubles of any size": fc.double({ noNaN: true, noDefaultInfinity: true }),
    "doubles of everyday size": fc.tuple(significand, evenly(-75, 3)).map(([bits, power]) => bits * 2 ** power),
    "decimals of any length": fc
      .tuple(significand, evenly(1, 16), evenly(-24, 4))
      .map(([digits, length, power]) => Number(`${String(digits).slice(0, length)}e${power}`)),
    "fractions that end in a tie": fc.tuple(evenly(1, 2 ** 48), evenly(1, 30)).map(([n, power]) => n / 2 ** power),
    "sums of prices": fc.tuple(evenly(0, 99_999), evenly(-99_999, 0)).map(([a, b]) => a / 100 + b / 100),
  };
  for (const [name, number] of Object.entries(kinds)) {
    it(`writes ${name} as JSON.stringify does`, () => {
      const holds = fc.property(fc.array(number, { minLength: 10 }), (list) => expectJson(numbers.encode(list), list));
      fc.assert(holds, seeded);
    });
  }

  it("writes the neighbours of every power of two and of ten as JSON.stringify does", () => {
    const twos = range(-1074, 1023).map((power) => 2 ** power);
    const tens = range(-323, 308).map((power) => Number(`1e${power}`));
    const list = [0, Number.MAX_VALUE, ...twos, ...tens].flatMap(around);
    expectJson(numbers.encode(list), list);
  });

  it("refuses what JSON has no number for", () => {
    for (const [value, kind] of [
      [NaN, "NaN"],
      [Infinity, "an infinity"],
      [-Infinity, "an infinity"],
      ["1", "a string"],
      [1n, "a bigint"],
      [null, "null"],
    ] as const) {
      expect(issuesOf(() => numbers.encode([0, value]))).to.eql([
        { pointer: "/1", message: `must be a finite number (got ${kind})` },
      ]);
    }
  });
});

describe("writeInteger", () => {
  it("writes integers of every length as JSON.stringify does", () => {
    const steps = [2 ** 31, 2 ** 32, ...range(0, 15).flatMap((power) => range(1, 9).map((n) => n * 10 ** power))];
    const edges = [0, Number.MAX_SAFE_INTEGER, ...steps.flatMap((n) => [n - 1, n, n + 1])];
    const list = [...range(0, 20_000), ...edges, ...fc.sample(significand, seeded)].flatMap((n) => [n, -n]);
    expectJson(integers.encode(list), list);
  });

  it("refuses what is not a safe integer", () => {
    for (const [value, kind] of [
      [0.5, "a fraction"],
      [2 ** 53, "a number"],
      [-(2 ** 53), "a number"],
      [NaN, "NaN"],
      [Infinity, "an infinity"],
      ["1", "a string"],
      [1n, "a bigint"],
    ] as const) {
      expect(issuesOf(() => integers.encode([value]))).to.eql([
        { pointer: "/0", message: `must be a safe integer (got ${kind})` },
      ]);
    }
  });
});
