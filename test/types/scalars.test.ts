import { wireTable } from "./wire-table.js";

describe("scalars and collections", () => {
  const prelude = `
    enum Gear { Reverse = -1, Idle, Top = 1 << 2, Auto = "auto" }
    const enum Tone { Low = "low", High = "high" }
    enum Many { A, B, C, D, E, F, G, H, I, J }
    type UserId = string & { readonly brand: unique symbol };
    const roles = ["user", "guest", "admin"] as const;
    const Colour = { Red: "red", Blue: "blue" } as const;
    interface Numbers extends Array<number> {}`;

  wireTable(prelude, {
    Int: {
      type: "Int",
      sends: [
        ["-0", "0", "0"],
        ["2 ** 53 - 1", "9007199254740991"],
      ],
      rejects: [
        ["1.5", "The value must be an integer"],
        ["9007199254740992", "The value must be an integer within ±(2^53 - 1)"],
      ],
      refuses: [["0.5", "The value must be a safe integer (got a fraction)"]],
    },
    bigint: {
      type: "bigint",
      sends: [["-12345678901234567890n", '"-12345678901234567890"']],
      rejects: [
        ["1", "The value must be a string of digits"],
        ['"0x1"', "The value must be a string of digits"],
      ],
    },
    Date: {
      type: "Date",
      schema: { type: "string", format: "date-time" },
      reads: [['"2030-01-31T13:00:00+01:00"', "new Date(Date.UTC(2030, 0, 31, 12))"]],
      rejects: [['"2030-02-30T12:00:00Z"', "The value must be a date and time such as 2030-01-31T12:00:00Z"]],
      refuses: [["new Date(NaN)", "The value must be a valid Date in the years 0 to 9999 (got an invalid Date)"]],
    },
    bytes: {
      type: "[raw: Uint8Array, buffer: Buffer]",
      sends: [['[new Uint8Array([255]), Buffer.from("hi")]', '{"raw":"/w==","buffer":"aGk="}']],
      rejects: [['{"raw":"a","buffer":""}', "/raw must be base64"]],
    },
    URL: {
      type: "URL",
      sends: [['new URL("https://example.com/a?b")', '"https://example.com/a?b"']],
      rejects: [['"a b"', "The value must be a URL"]],
    },
    "a mixed enum": {
      type: "Gear",
      schema: { enum: [-1, 0, 4, "auto"], "x-enum-varnames": ["Reverse", "Idle", "Top", "Auto"] },
      sends: [
        ["Gear.Reverse", "-1"],
        ["Gear.Auto", '"auto"'],
      ],
      rejects: [["1", 'The value must be one of -1, 0, 4, "auto"']],
    },
    "a const enum": { type: "Tone[]", sends: [["[Tone.High]", '["high"]']] },
    "a large enum": {
      type: "Many | undefined",
      sends: [["Many.J", "9"]],
      refuses: [["10", "The value must be one of 0, 1, 2, 3, 4, 5, 6, 7, 8, 9 (got a number)"]],
    },
    "literals, in the written order": {
      type: '"z" | "a" | null',
      schema: { type: ["string", "null"], enum: ["z", "a", null] },
      sends: [
        ['"a"', '"a"'],
        ["null", "null"],
      ],
    },
    "literals of a constant, in its order": {
      type: 'Exclude<(typeof roles)[number], "guest"> | keyof typeof Colour | (typeof Colour)[keyof typeof Colour]',
      schema: { type: "string", enum: ["user", "admin", "Red", "Blue", "red", "blue"] },
    },
    "literals of every kind": {
      type: '1n | true | -1.5 | "é\\""',
      sends: [
        ["1n", '"1"'],
        ["true", "true"],
        ["-1.5", "-1.5"],
        ['"é\\""', '"é\\""'],
      ],
    },
    "a template": {
      type: "`${string}-${number}px`",
      sends: [['"a-1.5px"', '"a-1.5px"']],
      refuses: [
        ['"a-px"', "The value must match ^[^-]*-[+-]?(?:[0-9]+(?:\\.[0-9]*)?|\\.[0-9]+)(?:[eE][+-]?[0-9]+)?px$"],
      ],
    },
    Uppercase: {
      type: "Uppercase<string>",
      sends: [['"É1"', '"É1"']],
      rejects: [['"é"', "The value must match ^[^\\p{Changes_When_Uppercased}]*$"]],
    },
    "a branded primitive": { type: "UserId", schema: { type: "string" }, sends: [['"a" as UserId', '"a"']] },
    "undefined in an array": {
      type: "(string | undefined)[]",
      schema: { type: "array", items: { type: ["string", "null"] } },
      sends: [['["a", undefined]', '["a",null]']],
    },
    "null and undefined in an array": {
      type: "(string | null | undefined)[]",
      sends: [["[null, undefined]", "[null,null]", "[null, null]"]],
    },
    "a hole in an array": { type: "string[]", refuses: [["new Array(1)", "/0 is required"]] },
    "an interface that extends Array": { type: "Numbers", sends: [["[1]", "[1]"]] },
    "built-ins under a mapped type": {
      type: "[at: Readonly<Readonly<Date>>, byName: Readonly<Map<string, 1>>]",
      sends: [['[new Date(0), new Map([["a", 1]])]', '{"at":"1970-01-01T00:00:00.000Z","byName":{"a":1}}']],
    },
    "a typed array": { type: "Float64Array", sends: [["new Float64Array([1.5])", "[1.5]", "[1.5]"]] },
    Set: {
      type: "ReadonlySet<[n: number]>",
      sends: [["new Set<[number]>([[1], [2]])", '[{"n":1},{"n":2}]']],
      refuses: [["[]", "The value must be a Set (got an array of length 0)"]],
    },
    "a Map with string keys": {
      type: "Map<string, Date | undefined>",
      sends: [
        [
          'new Map([["b", new Date(0)], ["a", undefined]])',
          '{"b":"1970-01-01T00:00:00.000Z"}',
          'new Map([["b", new Date(0)]])',
        ],
      ],
    },
    "a Map with number keys": {
      type: "Map<number, string>",
      sends: [['new Map([[-1.5, "a"], [1e21, "b"]])', '{"-1.5":"a","1e+21":"b"}']],
      rejects: [['{"01":"a"}', "/01 is not allowed"]],
    },
    "a Map with enum keys": {
      type: "Map<Tone, 1>",
      sends: [["new Map([[Tone.Low, 1]])", '{"low":1}']],
      rejects: [['{"mid":1}', '/mid must be one of "low", "high"']],
    },
    "a Map with other keys": {
      type: "Map<[x: number], boolean>",
      sends: [["new Map([[[1], true]])", '[[{"x":1},true]]']],
      rejects: [['[[{"x":1}]]', "/0 must be an array of 2 elements"]],
    },
  });
});
