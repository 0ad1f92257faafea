import { expect } from "chai";
import { buildProject } from "../support/project.js";
import { messageOf, wireTable } from "./wire-table.js";

const string = { type: "string" };

describe("objects", () => {
  const prelude = `
    class Locker { door = 4; #pin = 1; private spare = ""; protected key = 1; static all = 1; onOpen = () => {};
      get open() { return this.#pin > 0 && this.spare === ""; } set code(_: number) {} clear() {} }
    class Point { constructor(public x: number, readonly y: number, private z = 0) {} }
    class Money { toJSON(): [amount: string] { return ["1.50"]; } }
    interface Author { name: string; books: Book[] }
    interface Book { title: string; author?: Author }
    interface Base<T> { id: T }
    interface Derived extends Base<[n: number]> { own: string }
    namespace Local { export interface Map { zoom: number } export interface Date { day: number } }
    type Loose = boolean | number | string | null | Loose[] | { [k: string]: Loose | undefined };
    const rows = [{ nick: "a", resetCode: "secret" }];`;

  wireTable(prelude, {
    "Omit keeps what is optional and what is nullable": {
      type: 'Omit<{ id: number; seat: string | null; meal?: string }, "id">',
      schema: { type: "object", properties: { seat: { type: ["string", "null"] }, meal: string }, required: ["seat"] },
      sends: [["{ seat: null }", '{"seat":null}']],
      rejects: [['{"meal":null}', "/seat is required; /meal must be a string"]],
    },
    "Pick keeps the declared order": {
      type: 'Pick<{ zebra: 1; yak: 2; ant: 3 }, "ant" | "zebra">',
      sends: [["{ ant: 3, zebra: 1 }", '{"zebra":1,"ant":3}']],
    },
    "optional properties in every position": {
      type: "{ a?: number; b?: number; c: number; d?: number }",
      sends: [
        ["{ c: 3 }", '{"c":3}'],
        ["{ b: 2, c: 3 }", '{"b":2,"c":3}'],
        ["{ a: 1, b: 2, c: 3, d: 4 }", '{"a":1,"b":2,"c":3,"d":4}'],
      ],
    },
    "a class gives its public data": { type: "Locker", sends: [["new Locker()", '{"door":4,"open":true}', false]] },
    "a class without methods can be read": {
      type: "Point",
      sends: [["new Point(1, 2)", '{"x":1,"y":2}', "{ x: 1, y: 2 }"]],
    },
    toJSON: { type: "{ price: Money }", sends: [["{ price: new Money() }", '{"price":{"amount":"1.50"}}', false]] },
    "what is undeclared never leaves": {
      type: "{ list: { nick: string }[]; either: { nick: string } | string; byId: Record<string, { nick: string }> }",
      sends: [
        [
          "{ list: rows, either: rows[0]!, byId: { a: rows[0]! } }",
          '{"list":[{"nick":"a"}],"either":{"nick":"a"},"byId":{"a":{"nick":"a"}}}',
          '{ list: [{ nick: "a" }], either: { nick: "a" }, byId: { a: { nick: "a" } } }',
        ],
      ],
    },
    "mutual recursion": {
      type: "Author",
      sends: [
        [
          '{ name: "a", books: [{ title: "t", author: { name: "b", books: [] } }] }',
          '{"name":"a","books":[{"title":"t","author":{"name":"b","books":[]}}]}',
        ],
      ],
    },
    inheritance: { type: "Derived", sends: [['{ own: "x", id: [1] }', '{"id":{"n":1},"own":"x"}']] },
    "an intersection": {
      type: "{ a: number; c?: string } & { b: Date; c: string }",
      sends: [['{ a: 1, b: new Date(0), c: "" }', '{"a":1,"c":"","b":"1970-01-01T00:00:00.000Z"}']],
    },
    "local types with the names of built-ins": {
      type: "{ map: Local.Map; date: Local.Date }",
      sends: [["{ map: { zoom: 1 }, date: { day: 2 } }", '{"map":{"zoom":1},"date":{"day":2}}']],
    },
    "any JSON, spelled out": {
      type: "Loose",
      sends: [
        [
          '{ a: [1, "x", null, { b: true }], c: undefined }',
          '{"a":[1,"x",null,{"b":true}]}',
          '{ a: [1, "x", null, { b: true }] }',
        ],
      ],
    },
    "a record": {
      type: "Record<string, [n: number]>",
      sends: [
        ["{}", "{}"],
        ['{ "a\\"b": [1], c: [2] }', '{"a\\"b":{"n":1},"c":{"n":2}}'],
      ],
      rejects: [['{"a/b~c":1}', "/a~1b~0c must be an object"]],
      refuses: [['new Map([["a", [1]]])', "The value must be an object (got a Map)"]],
    },
    "a record of literal keys has them as written": {
      type: 'Record<"min" | "max" | "mean", number>',
      sends: [["{ max: 2, min: 1, mean: 3 }", '{"min":1,"max":2,"mean":3}']],
    },
    "number keys": {
      type: "Record<number, string>",
      sends: [['{ 1: "a", [-2.5]: "b" }', '{"1":"a","-2.5":"b"}']],
      rejects: [['{"x":"a"}', "/x is not allowed"]],
    },
    "properties beside an index signature": {
      type: "{ id: string; [key: string]: string | number }",
      sends: [['{ more: 1, id: "a" }', '{"id":"a","more":1}']],
      rejects: [['{"id":1,"more":true}', "/id must be a string; /more must be a string or a number"]],
    },
    "template keys": {
      type: '{ "x-id": 1; name: string; [key: `x-${string}`]: number }',
      sends: [['{ name: "a", "x-id": 1, "x-b": 2 }', '{"x-id":1,"name":"a","x-b":2}']],
      reads: [['{"x-id":1,"name":"a","other":true}', '{ "x-id": 1, name: "a" }']],
    },
    "keys that look like code": {
      type: '{ "it\'s": 1; "tick`": 2; "${1+1}": 3; "*/": 4; "a/b~c": 5; "\\n\\u2028\\"\\\\": 6; "😀": 7; "": 8 }',
      sends: [
        [
          '{ "it\'s": 1, "tick`": 2, "${1+1}": 3, "*/": 4, "a/b~c": 5, "\\n\\u2028\\"\\\\": 6, "😀": 7, "": 8 }',
          JSON.stringify({ "it's": 1, "tick`": 2, "${1+1}": 3, "*/": 4, "a/b~c": 5, '\n\u2028"\\': 6, "😀": 7, "": 8 }),
        ],
      ],
    },
    "a long key": {
      type: `{ a?: 1; ${"k".repeat(5000)}: 2 }`,
      sends: [[`{ ${"k".repeat(5000)}: 2 }`, `{"${"k".repeat(5000)}":2}`]],
    },
    "unknown and any": {
      type: "{ a: unknown; b: any; c: unknown[] }",
      sends: [
        [
          "{ a: { at: new Date(0), f() {} }, b: NaN, c: [undefined] }",
          '{"a":{"at":"1970-01-01T00:00:00.000Z"},"b":null,"c":[null]}',
          '{ a: { at: "1970-01-01T00:00:00.000Z" }, b: null, c: [null] }',
        ],
        ["{ a: undefined, b: null, c: [] }", '{"b":null,"c":[]}', "{ b: null, c: [] }"],
      ],
    },
    object: {
      type: "object",
      sends: [
        ["{ a: [1] }", '{"a":[1]}'],
        ["[1]", "[1]"],
      ],
      rejects: [["1", "The value must be an array or an object"]],
    },
    "no property": { type: "{}", sends: [["{ hidden: 1 }", "{}", "{}"]] },
  });

  it("writes a key with a lone surrogate as JSON.stringify does", async () => {
    const { schemas } = await (await buildProject('/** @schema */ export type Odd = { "a\\ud800": 1 };')).load();
    const value = { "a\ud800": 1 };
    expect(schemas.Odd.stringify(value)).to.equal(JSON.stringify(value));
    expect(schemas.Odd.parse(JSON.stringify(value))).to.deep.equal(value);
  });

  it("treats the names of Object.prototype as data", async () => {
    const project = await buildProject(`
      /** @schema */ export type Labels = [__proto__: { admin: true }, constructor?: string, toString?: string];
      /** @schema */ export type Keys = { first?: 1; __proto__?: { admin: true }; constructor?: string };
      /** @schema */ export type Leading = { __proto__: { admin: true } };
      /** @schema */ export type Entries = Record<string, { admin: true }>;`);
    const { schemas } = await project.load();
    const json = '{"__proto__":{"admin":true}}';
    for (const codec of Object.values<any>(schemas)) {
      const value = codec.parse(json);
      expect(value.admin).to.equal(undefined);
      expect(codec.stringify(value)).to.equal(json);
      expect(JSON.stringify(codec.toJSON(value))).to.equal(json);
    }
    expect(schemas.Keys.stringify({})).to.equal("{}");
    expect(messageOf(() => schemas.Labels.parse("{}"))).to.equal("/__proto__ is required");
    expect(Object.keys(project.document.components.schemas.Leading.properties)).to.deep.equal(["__proto__"]);
    expect(project.typeCheck()).to.deep.equal([]);
  });
});
