import { expect } from "chai";
import { problemTable } from "../support/problem-table.js";
import { generateProject } from "../support/project.js";

const returns = (type: string) => `/** @route GET /r__ */ export function get__(): ${type} { throw 0; }`;
const takes = (type: string) => `/** @route POST /r__ */ export function post__(body: ${type}): void {}`;
const tagged = (tag: string, type: string) => returns(`{ /** ${tag} */ a: ${type} }`);

const library = {
  "node_modules/tool/package.json": '{ "name": "tool", "types": "index.d.ts" }',
  "node_modules/tool/index.d.ts": "export interface Options { seen: WeakSet<object> }",
};

describe("types that cannot keep the promise", () => {
  const prelude = `import type { Int, Positional, UploadedFile } from "tuplewire";
    type Trip = [speed: number, distance: number]; type Position = [lat: number, lng: number];`;
  const sent = (type: string, code: string, says: string) => [returns(type), [code, type, says]] as const;
  const taken = (type: string, code: string, says: string) => [takes(type), [code, type, says]] as const;
  const badTag = (tag: string, type: string, says: string) => [tagged(tag, type), ["invalid-tag", tag, says]] as const;

  problemTable(
    prelude,
    {
      "a label twice": [
        returns("[...Trip, ...Trip]"),
        ["duplicate-name", "[...Trip, ...Trip]", '"speed"'],
        ["duplicate-name", "[...Trip, ...Trip]", '"distance"'],
      ],
      "a label that is an element's number": sent("[number, item1: string]", "duplicate-name", '"item1"'),
      "a @name that is taken": sent("{ /** @name b */ a: 1; b: 2 }", "duplicate-name", "a and b"),
      "tuples that look alike": sent("Trip | Position", "ambiguous-union", "Trip and Position"),
      "lists of those": sent("Trip[] | Position[]", "ambiguous-union", "Trip[] and Position[]"),
      "objects that hold those": sent("{ a: Trip } | { a: Position }", "ambiguous-union", "can look the same"),
      "a tuple and an array": sent("Trip | number[]", "ambiguous-union", "Trip and number[]"),
      "a secret that another branch would send": sent(
        "{ /** @writeOnly */ pin: string } | Record<string, string>",
        "ambiguous-union",
        "pin",
      ),
      "branches that are written alike are fine": [returns("[a: number] | [a: number, b?: string] | [a: string]")],
      "a date or a string in a response is fine": [returns("{ at: Date | string }")],
      "in a request, the branch that takes the JSON as it is wins": [
        takes("{ a: Date | string; b: [a: number] | { a: number }; c: Set<1> | 1[] }"),
      ],
      "a tuple or a Map in a request": taken(
        "{ a: [a: number] | Map<string, number> }",
        "ambiguous-union",
        "same in JSON",
      ),
      "defaults that differ between branches": taken(
        "{ /** @default 1 */ a?: number } | { /** @default 2 */ a?: number; b?: 1 }",
        "ambiguous-union",
        "same in JSON",
      ),
      "a tagged branch that cannot be read is not dropped": [
        `class Dog { kind = "dog" as const; bark() {} }\n${takes('Dog | { kind: "cat" }')}`,
        ["unreadable-type", 'Dog | { kind: "cat" }', "the method bark"],
      ],
      "a class that is only made read-only still has its methods": [
        `class Van { go() {} }\n${takes("Readonly<Van>")}`,
        ["unreadable-type", "Readonly<Van>", "the method go"],
      ],
      "a library's property gets a cure that needs no change to the library": [
        `import type { Options } from "tool";\n${returns("Options")}`,
        ["unsupported-type", "Options", "Leave it out with Omit"],
      ],
      "texts that cannot be mistaken are fine": [takes("{ a: Date | bigint | URL | 'now' }")],
      "a class with methods in a request": [
        `class Car { go() {} }\n${takes("Car[]")}`,
        ["unreadable-type", "Car[]", "the method go"],
      ],
      "toJSON in a request": taken("{ toJSON(): string }", "unreadable-type", "toJSON"),
      "a generator in a request": taken("Generator<number>", "unreadable-type", "Generator"),
      "what a request never sets may be unreadable": [takes("{ /** @readOnly */ a: { toJSON(): string } }")],
      "a function as an element": sent("[run: () => void]", "unsupported-type", "a function"),
      "a symbol as a body": sent("symbol", "unsupported-type", "a symbol"),
      "a promise inside a value": sent("{ a: Promise<1> }", "unsupported-type", "Await it"),
      "an object with hidden content": sent("{ a: RegExp }", "unsupported-type", "RegExp"),
      "a file in JSON": taken("{ a: UploadedFile }", "unsupported-type", "form"),
      "two sets of labels": sent("Trip & Position", "unsupported-type", "two sets of labels"),
      "a rest inside an array": sent("[...number[], string]", "unsupported-type", "after a rest"),
      "an unbound parameter": [
        "/** @route GET /r__ */ export function get__<T>(): [a: T] { throw 0; }",
        ["unbound-type-parameter", "[a: T]", "T"],
      ],
      "an unbound parameter under a mapped type": [
        "/** @route GET /r__ */ export function get__<T>(): Partial<T> { throw 0; }",
        ["unbound-type-parameter", "Partial<T>"],
      ],
      "an endless generic": [
        `interface Grow<T> { a: Grow<T[]>; b: Grow<[T]>; c: T }\n${returns("Grow<1>")}`,
        ["endless-type", "Grow<1>"],
      ],
      "an endless alias": [
        `type Grow<T> = [a: T, b?: Grow<{ c: T }>];\n${returns("Grow<1>")}`,
        ["endless-type", "Grow<1>"],
      ],
      "a parameter without a type": [
        "/** @route GET /r__ */ export function get__(limit): void {}",
        ["missing-type", "limit"],
      ],
      "a result that is any by accident": [
        '/** @route GET /r__ */ export function get__() { return JSON.parse(""); }',
        ["missing-type", "get__"],
      ],
      "an unknown name": [returns("{ a: Missing[] }"), ["unresolved-type", "Missing"]],
      "an import that does not resolve": [
        `import type { Row } from "./gone.js";\n${returns('Omit<Row, "id">')}`,
        ["unresolved-import", '"./gone.js"'],
      ],
      "a base type that does not resolve": [
        `import type { Row } from "./gone.js";\ninterface A extends Row { a: 1 }\n${returns("{ a: A }")}`,
        ["unresolved-import", '"./gone.js"'],
      ],
      "an export that is missing": [
        `import type { Row } from "tuplewire";\n${returns("Row | null")}`,
        ["unresolved-import", "Row", "exports nothing named Row"],
      ],
      "an inferred result from a missing import": [
        'import { rows } from "./gone.js";\n/** @route GET /r__ */ export function get__() { return { list: rows() }; }',
        ["unresolved-import", '"./gone.js"'],
      ],
      "a broken member that is not reached is fine": [`interface A { a: 1; b: Missing }\n${returns('Pick<A, "a">')}`],
      "a bound that is no number": badTag("@minimum ten", "number", "needs a number"),
      "a negative length": badTag("@minLength -1", "string", "not negative"),
      "a broken pattern": badTag("@pattern (", "string", "Unicode mode"),
      "a tag on the wrong kind": badTag("@minLength 1", "number", "for strings, but this is number"),
      "a tag for the items on the list": badTag("@format email", "string[]", "type alias"),
      "a format on a date": badTag("@format email", "Date", "Date"),
      "a misspelled tag": badTag("@writeonly", "string", "@writeOnly"),
      "a default that does not fit": badTag('@default "x"', "Int", "not a valid Int"),
      "an example that does not fit": badTag("@example 1.5", "Int", "not a valid Int"),
      "bounds that leave nothing": [
        tagged("@minimum 2 @maximum 1", "number"),
        ["invalid-tag", "@maximum 1", "no value"],
      ],
      "a name in an array": [returns("Positional<[/** @name b */ a: 1]>"), ["invalid-tag", "@name b", "no effect"]],
      "a secret alias that cannot be left out": [
        `/** @writeOnly */ type Pin = string;\n${returns("Pin[]")}`,
        ["invalid-tag", "Pin[]", "@writeOnly"],
      ],
      "ordinary JSDoc is fine": [
        tagged(
          "@readonly @see x @since 1 @remarks y @defaultValue z @todo it @internal @type {1} @example f(1)",
          "number",
        ),
      ],
      "a generic @schema": [
        "/** @schema */ export type Box__<T> = [a: T];",
        ["invalid-schema", "@schema", "type parameters"],
      ],
      "a @schema that is not exported": [
        "/** @schema */ type Box__ = [a: 1];",
        ["invalid-schema", "@schema", "not exported"],
      ],
    },
    {},
    library,
  );

  it("shows the way from the route to the type", async () => {
    const { report } = await generateProject(
      [
        "type Page<T> = [items: T[], total: number];",
        "type Trip = [speed: number, distance: number];",
        "/** @route GET /where */",
        "export function where(): Page<Trip | [lat: number, lng: number]> { throw 0; }",
        "/** @route GET /jobs */",
        "export function jobs(): { byId: Record<string, Page<[run: () => void]>> } { throw 0; }",
      ].join("\n"),
    );
    expect(report).to.include("api.ts:4:26 - error ambiguous-union: Trip and [lat: number, lng: number] can be");
    expect(report).to.include("  in GET /where → items[]\n");
    expect(report).to.include("  in GET /jobs → byId[key] → items[] → run\n  declared at: api.ts:6:54\n");
  });

  it("reports names that clash after naming, and converters that cannot work", async () => {
    const { diagnostics } = await generateProject(
      {
        "converters.ts": `import { defineConverter } from "tuplewire";
          export const first = defineConverter<RegExp, string>({ write: String });
          export const second = defineConverter<RegExp, string>({ write: String });`,
        "api.ts": `/** @schema */ export type A = { userId: 1; user_id: 2 };
          /** @schema */ export type B = RegExp | number;
          /** @route POST /c */ export function c(body: RegExp | null): void {}`,
      },
      { naming: "snake_case", converters: "converters.ts" },
    );
    expect(diagnostics.map(({ message }) => message)).to.have.members([
      "The converters first and second are for the same type.",
      'userId and user_id are both called "user_id" in JSON, so one would overwrite the other.',
      "The converter first is for one branch of a union, and nothing tells its values from the others.",
      "A request cannot hold this type: the converter first has no read function.",
    ]);
  });
});
