import { buildProject } from "../support/project.js";

/** What the random types lack, each with data that it takes. */
export const subjects: Record<string, readonly [type: string, ...data: unknown[]]> = {
  Strings: ["string[]", ["", "plain", 'a"b\\c/\b\f\n\r\t', "déjà", "\ufeff朝😀", "\ud800", "\ufffd", "ж\n"]],
  Numbers: ["number[]", [0, -1, 0.1, 2 ** 53, 5e-324, 1.7976931348623157e308, 12.345678901234567, 1e21]],
  Whole: ["[\n/** @isInt must be whole */ count: number]", { count: 1 }],
  Dates: [
    "Date[]",
    ["2028-02-29T23:59:59.999Z", "0000-01-01T00:00:00.000Z", "2016-12-31T23:59:60.000Z", "2030-01-31 12:00:00+01"],
  ],
  Ints: ["Int[]", [0, 7, -7, 999999999, 2 ** 31, 2 ** 53 - 1]],
  Travel: [
    `[id: Int,
      /** @readOnly */ made: Date,
      /** @writeOnly */ secret: string,
      /** @ignore */ local: string,
      /** @default [[1]] */ grid?: Int[][],
      /** @default 5 */ size?: Int | null]`,
    { id: 1, secret: "" },
    { id: 1, made: "2030-01-31T12:00:00Z", secret: "s", local: 1, grid: [], size: null },
  ],
  Keys: [
    `{ __proto__?: Int; constructor?: Int; "": Int; 'é"\\n': Int; 1: Int; id: Int; id2?: Int }`,
    JSON.parse('{"__proto__":1,"constructor":2,"":3,"é\\"\\n":4,"1":5,"id":6,"id2":7}'),
    { "": 3, 'é"\n': 4, 1: 5, id: 6 },
  ],
  Lists: [
    "{ few: [Int?, string?]; rest: [Int, string?, ...boolean[]]; none: []; holes: (Int | undefined)[] }",
    { few: [], rest: [1], none: [], holes: [null, 1] },
    { few: [1, "a"], rest: [1, "a", true, false], none: [], holes: [] },
  ],
  Collections: [
    "{ set: Set<Int>; pairs: Map<Date, string>; map: Map<string, Int>; numbered: Record<number, Int>; named: Record<string, Int[]> }",
    {
      set: [2, 1, 2],
      pairs: [["2030-01-31T12:00:00Z", "a"]],
      map: { b: 1, 2: 2 },
      numbered: { 5: 1 },
      named: { b: [1], 900: [] },
    },
  ],
  Pieces: [
    `{ any: unknown; url: URL; mixed: { id: Int; [key: string]: Int };
       /** @uniqueItems */ unique: { id: Int }[] }`,
    {
      any: { a: ["]}", 'é\\"', null] },
      url: "https://example.com/",
      mixed: { id: 1, b: 2 },
      unique: [{ id: 1, a: 1 }, { id: 1 }],
    },
  ],
  Tagged: [
    `({ kind: "a" | "b"; size: Int; inner?: Tagged } | [kind: "k0", size: string] | { kind: 1; note: null } | { kind: 12 } | { kind?: undefined; id: Int } | Int[] | string)[]`,
    [
      { inner: [{ size: 1, kind: "b" }], size: 1, kind: "a" },
      { kind: "k0", size: "s" },
      { kind: 1, note: null },
      { kind: 12 },
      { id: 1 },
      [1],
      "a",
    ],
  ],
  Overlapping: [
    `[({ kind: "a"; size: Int } | { kind: "a" | "b"; size: Int; note: string })[], ({ kind: "a" | "b" | "k0"; id: Int } | { kind: string; id: Int; size: Int } | { kind: 1 })]`,
    [[{ kind: "a", size: 1, note: "n" }], { kind: "a", id: 1, size: 2 }],
  ],
  Deep: [
    "{ next?: Deep; list?: Deep[]; any?: unknown; grid?: Travel }",
    { next: { list: [{ any: [[{}]], next: { grid: { id: 1, secret: "" } } }] } },
  ],
};

export const maxDepth = 8;

let built: Promise<any> | undefined;

/** The codecs of the subjects as bodies, and of a few other types. */
export function subjectCodecs() {
  const source = Object.entries(subjects).map(
    ([name, [type]]) => `
    type ${name} = ${type};
    /** @route POST /${name} */ export function read${name}(body: ${name}): void {}`,
  );
  const files = {
    "api.ts": `import type { Int } from "tuplewire";
      ${source.join("\n")}
      /** @schema */ export type Priced = [price: RegExp, count: Int];
      /** @schema */ export type Counted = [count: Int];
      /** @route POST /notes */ export function add(body: [text: string]): [id: Int] { return [body.length]; }`,
    "converters.ts": `import { defineConverter } from "tuplewire";
      export const pattern = defineConverter<RegExp, string>({ write: String, read: (text) => new RegExp(text) });`,
  };
  return (built ??= buildProject(files, { maxDepth, converters: "converters.ts" }).then(async (project) => {
    const { schemas, operations } = await project.load();
    const bodies = Object.keys(subjects).map((name) => [name, operations[`read${name}`].body]);
    return { ...schemas, ...Object.fromEntries(bodies), Answer: operations.add.response };
  }));
}
