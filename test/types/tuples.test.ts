import { wireTable } from "./wire-table.js";

const number = { type: "number" };
const twelve = [..."abcdefghijkl"];

describe("tuples", () => {
  const prelude = `
    type Trip = [speed: number, distance: number];
    type Stop = string;
    type Stops = Stop[];
    type Tree = [label: string, kids: Tree[]];
    type Page<T> = [items: T[], total: Int];
    type Span<A = Date, B = A> = [from: A, to: B];
    type Boxed<T> = { [K in keyof T]: { value: T[K] } };
    type Unwrap<T> = T extends Promise<infer U> ? U : never;
    interface Result<T> { ok: boolean; data: T }
    interface Holder { trip: Trip }
    interface Duo<A, B> { first: A; second: B; third: [s5: string, n2: number] }
    declare function drive(driver: string, { fast }: { fast: boolean }, laps?: number): Promise<[time: number]>;
    function* rows(): Generator<[id: number, name: string]> { yield [0, "Other"]; }
    function loop(): Tree { const tree: Tree = ["a", []]; tree[1].push(tree); return tree; }`;

  wireTable(prelude, {
    "labels are names": {
      type: "Trip",
      schema: { type: "object", properties: { speed: number, distance: number }, required: ["speed", "distance"] },
      sends: [["[5, 4]", '{"speed":5,"distance":4}']],
      reads: [['{"distance":4,"extra":1,"speed":5}', "[5, 4]"]],
      rejects: [
        ["[5,4]", "The value must be an object"],
        ['{"speed":"5"}', "/speed must be a number; /distance is required"],
      ],
      refuses: [
        ["[5]", "The value must be an array of 2 elements (got an array of length 1)"],
        ["[5, 4, 3]", "The value must be an array of 2 elements (got an array of length 3)"],
        ["[NaN, 4]", "/speed must be a finite number (got NaN)"],
        ["[5, Infinity]", "/distance must be a finite number (got an infinity)"],
        ["{ speed: 5, distance: 4 }", "The value must be an array of 2 elements (got an object)"],
      ],
    },
    "each argument of a generic has its own names": {
      type: "Duo<[s1: string, s2: string], [s3: string, s4: string]>",
      sends: [
        [
          '{ first: ["a", "b"], second: ["c", "d"], third: ["e", 1] }',
          '{"first":{"s1":"a","s2":"b"},"second":{"s3":"c","s4":"d"},"third":{"s5":"e","n2":1}}',
        ],
      ],
    },
    "in an envelope": {
      type: "Result<[text: string, count: number]>",
      sends: [['{ ok: true, data: ["x", 2] }', '{"ok":true,"data":{"text":"x","count":2}}']],
    },
    "in nested generics": {
      type: "Result<Page<Page<[a: number]>>>",
      sends: [
        [
          "{ ok: true, data: [[[[[1]], 1]], 2] }",
          '{"ok":true,"data":{"items":[{"items":[{"a":1}],"total":1}],"total":2}}',
        ],
      ],
    },
    "two instances that differ only in a label": {
      type: "{ a: Page<[a: number]>; b: Page<[b: number]> }",
      sends: [
        ["{ a: [[[1]], 1], b: [[[2]], 1] }", '{"a":{"items":[{"a":1}],"total":1},"b":{"items":[{"b":2}],"total":1}}'],
      ],
    },
    "from a generator": {
      type: "Iterable<[id: number, name: string]>",
      sends: [["rows()", '[{"id":0,"name":"Other"}]', '[[0, "Other"]]']],
    },
    "at two levels": {
      type: "[rows: [sku: string, stock: number][], cursor: string]",
      sends: [['[[["a", 1]], "c"]', '{"rows":[{"sku":"a","stock":1}],"cursor":"c"}']],
      refuses: [['[[["a", 1], [null, 2]], "c"]', "/rows/1/sku must be a string (got null)"]],
    },
    "twelve labels": {
      type: `[${twelve.map((label) => `${label}: number`)}]`,
      sends: [[`[${[...twelve.keys()]}]`, `{${twelve.map((label, index) => `"${label}":${index}`)}}`]],
    },
    "one label": { type: "[only: string]", sends: [['["x"]', '{"only":"x"}']] },
    "no element": { type: "[]", sends: [["[]", "[]"]], rejects: [["[1]", "The value must be an array of 0 elements"]] },
    "optional elements": {
      type: "[a?: number, b?: string]",
      sends: [
        ["[]", "{}"],
        ["[1]", '{"a":1}'],
        ['[1, "x"]', '{"a":1,"b":"x"}'],
      ],
      reads: [['{"b":"x"}', '[undefined, "x"]']],
      rejects: [['{"a":null}', "/a must be a number"]],
    },
    "an element that may be undefined keeps its place": {
      type: "[a: number | undefined, b: string | undefined]",
      sends: [["[undefined, undefined]", "{}"]],
    },
    "a rest through an alias": {
      type: "[name: string, ...stops: Stops]",
      sends: [
        ['["7"]', '{"name":"7","stops":[]}'],
        ['["7", "a", "b"]', '{"name":"7","stops":["a","b"]}'],
      ],
      refuses: [['["7", "a", 1]', "/stops/1 must be a string (got a number)"]],
    },
    "a leading rest": {
      type: "[...amounts: number[], currency: string]",
      sends: [
        ['[1, 2, "EUR"]', '{"amounts":[1,2],"currency":"EUR"}'],
        ['["EUR"]', '{"amounts":[],"currency":"EUR"}'],
      ],
    },
    "a rest in the middle": {
      type: "[first: string, ...middle: number[], last: boolean, end: null]",
      sends: [['["a", 1, 2, true, null]', '{"first":"a","middle":[1,2],"last":true,"end":null}']],
    },
    "a rest after an optional element": {
      type: "[a?: string, ...more: (number | undefined)[]]",
      sends: [
        ["[]", '{"more":[]}'],
        ['["a", undefined]', '{"a":"a","more":[null]}'],
      ],
    },
    "a rest alone": { type: "[...items: number[]]", sends: [["[1, 2]", '{"items":[1,2]}']] },
    "partly labeled": {
      type: "[number, name: string, ...boolean[]]",
      sends: [['[1, "x", true]', '{"item1":1,"name":"x","item3":[true]}']],
    },
    "without labels": {
      type: "[string, number]",
      schema: { type: "array", prefixItems: [{ type: "string" }, number], items: {}, minItems: 2, maxItems: 2 },
      sends: [['["a", 1]', '["a",1]']],
      rejects: [['["a",1,2]', "The value must be an array of 2 elements"]],
    },
    "without labels, with optional elements and a rest": {
      type: "[string, number?, ...Trip[]]",
      sends: [
        ['["a"]', '["a"]'],
        ['["a", 1, [2, 3]]', '["a",1,{"speed":2,"distance":3}]'],
      ],
    },
    Positional: {
      type: "Positional<[lng: number, /** North. */ lat: number]>",
      schema: {
        type: "array",
        prefixItems: [
          { type: "number", title: "lng" },
          { type: "number", description: "North.", title: "lat" },
        ],
        items: { type: "number" },
        minItems: 2,
        maxItems: 2,
      },
      sends: [["[13.4, 52.5]", "[13.4,52.5]"]],
    },
    "default type arguments": {
      type: "Span",
      sends: [["[new Date(0), new Date(1)]", '{"from":"1970-01-01T00:00:00.000Z","to":"1970-01-01T00:00:00.001Z"}']],
    },
    recursion: {
      type: "Tree",
      sends: [['["a", [["b", []]]]', '{"label":"a","kids":[{"label":"b","kids":[]}]}']],
      refuses: [["loop()", `${"/kids/0".repeat(128)} is cyclic or nested more than 256 levels deep`]],
    },
    readonly: { type: "readonly [row: number, col: number]", sends: [["[1, 2] as const", '{"row":1,"col":2}']] },
    Partial: { type: "Partial<Trip>", sends: [["[5]", '{"speed":5}']] },
    "a spread": { type: "[id: string, ...Trip]", sends: [['["a", 5, 4]', '{"id":"a","speed":5,"distance":4}']] },
    Parameters: {
      type: "Parameters<typeof drive>",
      sends: [['["x", { fast: true }]', '{"driver":"x","item2":{"fast":true}}']],
    },
    "Awaited and ReturnType": { type: "Awaited<ReturnType<typeof drive>>", sends: [["[1]", '{"time":1}']] },
    "a mapped type": {
      type: "Boxed<Trip>",
      sends: [["[{ value: 1 }, { value: 2 }]", '{"speed":{"value":1},"distance":{"value":2}}']],
    },
    "a conditional type": { type: "Unwrap<Promise<Trip>>", sends: [["[5, 4]", '{"speed":5,"distance":4}']] },
    "an indexed type": { type: 'Holder["trip"][]', sends: [["[[5, 4]]", '[{"speed":5,"distance":4}]']] },
    "a branded tuple": { type: 'Trip & { readonly brand?: "trip" }', sends: [["[5, 4]", '{"speed":5,"distance":4}']] },
    "labels outside ASCII, and those of every array": {
      type: "[größe: number, length: number, 名前: string]",
      sends: [['[1, 2, "x"]', '{"größe":1,"length":2,"名前":"x"}']],
    },
  });
});
