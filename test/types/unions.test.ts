import { expect } from "chai";
import { buildProject } from "../support/project.js";
import { messageOf, wireTable } from "./wire-table.js";

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

describe("unions", () => {
  const prelude = `
    interface Circle { kind: "circle"; radius: number }
    interface Square { kind: "square" | "box"; side: number }
    type Trip = [speed: number, distance: number];
    /** @format email */ type Email = string;
    /** @pattern ^\\+\\d+$ */ type Phone = string;
    class Euros { toJSON() { return { euros: 1 }; } }
    class Pounds { toJSON() { return { pounds: 2 }; } }`;

  wireTable(prelude, {
    "by a discriminant": {
      type: "Circle | Square",
      schema: {
        oneOf: [ref("Circle"), ref("Square")],
        discriminator: {
          propertyName: "kind",
          mapping: { circle: ref("Circle").$ref, square: ref("Square").$ref, box: ref("Square").$ref },
        },
      },
      sends: [['{ kind: "box", side: 1 }', '{"kind":"box","side":1}']],
      rejects: [
        ['{"kind":"square","radius":1}', "/side is required"],
        ['{"kind":"oval"}', '/kind must be one of "circle", "square", "box"'],
        ["{}", "/kind is required"],
      ],
    },
    "tuples by a literal element": {
      type: '[kind: "trip", ...Trip] | [kind: "position", lat: number, lng: number] | null',
      sends: [
        ['["trip", 5, 4]', '{"kind":"trip","speed":5,"distance":4}'],
        ['["position", 1, 2]', '{"kind":"position","lat":1,"lng":2}'],
        ["null", "null"],
      ],
      refuses: [['["walk", 1, 2]', '/kind must be one of "trip", "position" (got a string)']],
    },
    "tuples by length": {
      type: "[x: number] | Trip",
      sends: [
        ["[1]", '{"x":1}'],
        ["[5, 4]", '{"speed":5,"distance":4}'],
      ],
      refuses: [["[]", "The value must be an array of length 1 or 2 (got an array of length 0)"]],
    },
    "tuples by the kind of an element": {
      type: "[id: number, name: string] | [name: string, age: number]",
      sends: [
        ['[1, "a"]', '{"id":1,"name":"a"}'],
        ['["a", 1]', '{"name":"a","age":1}'],
      ],
    },
    "tuples that differ only deep down": {
      type: "[left: { n: number }] | [right: { s: string }]",
      sends: [
        ["[{ n: 1 }]", '{"left":{"n":1}}'],
        ['[{ s: "" }]', '{"right":{"s":""}}'],
      ],
    },
    "a tuple and a list of tuples": {
      type: "Trip | Trip[]",
      sends: [
        ["[5, 4]", '{"speed":5,"distance":4}'],
        ["[]", "[]"],
        ["[[1, 2], [3, 4]]", '[{"speed":1,"distance":2},{"speed":3,"distance":4}]'],
      ],
    },
    "by the kind of a property": {
      type: "{ at: Date } | { at: number; repeat: boolean }",
      sends: [
        ["{ at: 1, repeat: true }", '{"at":1,"repeat":true}'],
        ["{ at: new Date(0) }", '{"at":"1970-01-01T00:00:00.000Z"}'],
      ],
    },
    "the branch that keeps most": {
      type: "{ name: string } | { name: string; desk: number }",
      sends: [
        ['{ name: "a", desk: 1 }', '{"name":"a","desk":1}'],
        ['{ name: "a" }', '{"name":"a"}'],
      ],
      reads: [['{"name":"a","desk":"x"}', '{ name: "a" }']],
    },
    "the branch that keeps most, in the other order": {
      type: "{ name: string; desk: number } | { name: string }",
      sends: [
        ['{ name: "a", desk: 1 }', '{"name":"a","desk":1}'],
        ['{ name: "a" }', '{"name":"a"}'],
      ],
    },
    "by optional properties": {
      type: "{ rev: number } & ({ colour?: string } | { weight?: number })",
      sends: [
        ["{ rev: 1, weight: 3 }", '{"rev":1,"weight":3}'],
        ['{ rev: 1, colour: "red" }', '{"rev":1,"colour":"red"}'],
      ],
    },
    "errors are those of the branch that was meant": {
      type: "{ card: string; expiry: string } | { iban: string; bic: string }",
      rejects: [
        ['{"iban":1,"bic":"x"}', "/iban must be a string"],
        ['{"expiry":"x"}', "/card is required"],
      ],
    },
    "by a boolean": {
      type: "{ ok: true; data: Trip } | { ok: false; error: string }",
      sends: [["{ ok: true, data: [5, 4] }", '{"ok":true,"data":{"speed":5,"distance":4}}']],
    },
    "properties that exclude each other": {
      type: "{ a: number; b?: never } | { a?: never; b: number }",
      sends: [["{ b: 1 }", '{"b":1}']],
      rejects: [['{"a":1,"b":1}', "/b is not allowed"]],
    },
    "lists of different items": {
      type: "string[] | Date[] | Trip[]",
      sends: [
        ["[new Date(0)]", '["1970-01-01T00:00:00.000Z"]', '["1970-01-01T00:00:00.000Z"]'],
        ["[[5, 4]]", '[{"speed":5,"distance":4}]'],
      ],
    },
    "every kind at once": {
      type: "number | Date | Set<number> | Map<string, 1> | boolean | null",
      sends: [
        ["1", "1"],
        ["new Set([1])", "[1]"],
        ['new Map([["a", 1]])', '{"a":1}'],
        ["new Date(0)", '"1970-01-01T00:00:00.000Z"'],
        ["false", "false"],
      ],
      refuses: [['"x"', "The value must be a boolean, a number, a Date, a Set, a Map or null (got a string)"]],
    },
    "a date or a word": {
      type: 'Date | "never"',
      sends: [
        ['"never"', '"never"'],
        ["new Date(0)", '"1970-01-01T00:00:00.000Z"'],
      ],
    },
    "constrained strings": {
      type: 'Email | Phone | "none"',
      sends: [
        ['"a@b.co"', '"a@b.co"'],
        ['"+1"', '"+1"'],
        ['"none"', '"none"'],
      ],
      rejects: [['"x"', "The value must have the format email"]],
    },
    "two types with toJSON": { type: "Euros | Pounds", sends: [["new Pounds()", '{"pounds":2}', false]] },
    "a record beside an object": {
      type: "{ id: number } | Record<string, number>",
      sends: [
        ["{ id: 1, more: 2 }", '{"id":1,"more":2}'],
        ["{}", "{}"],
      ],
    },
  });

  it("reports a cycle within the stack, also at the greatest depth that can be set", async () => {
    const source = "/** @schema */ export type Nest = { next?: Nest; a?: 1 } | { next?: Nest | string; b?: unknown };";
    const { schemas } = await (await buildProject(source, { maxDepth: 1000 })).load();
    const cycle: any = {};
    cycle.next = cycle.b = cycle;
    expect(messageOf(() => schemas.Nest.encode(cycle))).to.include("nested more than 1000 levels");
    expect(messageOf(() => schemas.Nest.fromJSON(cycle))).to.include("nested more than 1000 levels");
  });

  it("looks at each level of nested unions a bounded number of times", async () => {
    const project = await buildProject(`
      interface Left { next?: Nest; left?: number }
      interface Right { next?: Nest | string; right?: number }
      /** @schema */ export type Nest = Left | Right;`);
    const { schemas } = await project.load();
    let reads = 0;
    let value: unknown = { right: 0 };
    for (let level = 1; level < 200; level++) {
      const inner = value;
      value = {
        right: level,
        get next() {
          return (reads++, inner);
        },
      };
    }
    const json = schemas.Nest.stringify(value);
    expect(reads).to.be.below(200 * 10);
    expect(JSON.parse(json)).to.deep.equal(JSON.parse(JSON.stringify(value)));
    reads = 0;
    expect(schemas.Nest.fromJSON(value)).to.deep.equal(JSON.parse(json));
    expect(reads).to.be.below(200 * 10);
  });
});
