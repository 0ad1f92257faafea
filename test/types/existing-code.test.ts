import { expect } from "chai";
import { Temporal } from "temporal-polyfill";
import { problemTable } from "../support/problem-table.js";
import { wireTable } from "./wire-table.js";

const library = {
  "node_modules/tool/package.json": '{ "name": "tool", "types": "index.d.ts" }',
  "node_modules/tool/index.d.ts": `
    export interface Options {
      /** @default process.cwd() */ dir?: string;
      /** @default the name of the folder */ name?: string;
      /** @default 'utf8' */ encoding?: string;
      /** @default localhost */ host?: string;
      /** @default none */ proxy?: string;
      /** @default fast */ mode?: "fast" | "safe";
    }`,
};

describe("tags and types of code that was written for other tools", () => {
  const string = { type: "string" };
  const object = (properties: object, more: object = {}) => ({ type: "object", properties, ...more });

  // Node has Temporal from version 26.
  const isMissing = !("Temporal" in globalThis);
  before(() => void (isMissing && Object.assign(globalThis, { Temporal })));
  after(() => void (isMissing && Reflect.deleteProperty(globalThis, "Temporal")));

  const temporal = (name: string, text: string, format: string, bad: string, message: string) => ({
    type: `Temporal.${name}`,
    sends: [[`Temporal.${name}.from("${text}")`, `"${text}"`]] as const,
    rejects: [[`"${bad}"`, `The value must be ${message}`]] as const,
    ...(!format.endsWith("local") && { schema: { type: "string", format } }),
  });

  wireTable(
    `import type { Options } from "tool";
    /** @pattern ^[A-Z]{2}$ */ type Land = string;
    /** @format email */ type MaybeEmail = string | null;
    type Email = NonNullable<MaybeEmail>;
    /** @minimum 1 */ type Seats = Int;
    interface Table { /** @writeOnly */ hash: string; /** @maxLength 2 */ name: string }
    type Row<T> = { [Key in Exclude<keyof T, "none">]: T[Key] };
    interface Driver { seats: Seats; land?: Land; lands: Land[] }
    const DEFAULT_PORT = 8080;
    const limits = { page: 20 } as const;
    type A = "a";
    /** The second. */ type B = "b";
    enum Unit { /** A thousand metres. */ Km = "km", Mile = "mi" }
    interface Entity { id: number; createdAt: number }
    interface Shade extends Entity { fabric: string }`,
    {
      "the words after a constraint are its message": {
        type: String.raw`{
          /** @pattern ^\d{4}$ must be four digits */ pin?: string;
          /** @pattern "^[a b]+$" - only a and b */ ab?: string;
          /** @pattern ^Bearer .+ */ token?: string;
          /** @uniqueItems no twins */ ids?: number[];
          /** @minimum 1 too small
              @maximum 5 "too large" */ n?: number;
          /** @format uuid is no id */ id?: string }`,
        reads: [['{"pin":"1234","ab":"a b","token":"Bearer x"}', '{ pin: "1234", ab: "a b", token: "Bearer x" }']],
        rejects: [
          ['{"pin":"123"}', "/pin must be four digits"],
          ['{"ab":"c"}', "/ab only a and b"],
          ['{"token":"Bearer"}', "/token must match ^Bearer .+"],
          ['{"ids":[1,1]}', "/ids no twins"],
          ['{"n":0}', "/n too small"],
          ['{"n":6}', "/n too large"],
          ['{"id":"1"}', "/id is no id"],
        ],
        refuses: [['{ pin: "1" }', "/pin must be four digits"]],
      },
      "@isInt, @isLong, @isDate and @isDateTime": {
        type: "{ /** @isInt */ a?: number; /** @isLong */ b?: number; /** @isDate */ c?: string; /** @isDateTime */ d?: string }",
        rejects: [
          ['{"a":1.5}', "/a must be an integer"],
          ['{"b":1.5}', "/b must be an integer"],
          ['{"c":"2031-02-30"}', "/c must have the format date"],
          ['{"d":"2031-02-03"}', "/d must have the format date-time"],
        ],
      },
      "a Date as a day, in UTC": {
        type: "{ /** @format date */ born: Date; /** @isDate */ died?: Date | null }",
        sends: [
          ['{ born: new Date("2031-02-03") }', '{"born":"2031-02-03"}'],
          [
            '{ born: new Date("2031-02-03T23:30-02:00"), died: new Date(0) }',
            '{"born":"2031-02-04","died":"1970-01-01"}',
            '{ born: new Date("2031-02-04"), died: new Date(0) }',
          ],
        ],
        rejects: [['{"born":"2031-02-03T00:00:00Z"}', "/born must be a date such as 2030-01-31"]],
      },
      "@minDate and @maxDate": {
        type: "{ /** @minDate 2030-01-01 @maxDate 2030-12-31T12:00:00Z too late */ at: Date }",
        schema: object(
          {
            at: {
              ...string,
              format: "date-time",
              "x-minDate": "2030-01-01T00:00:00Z",
              "x-maxDate": "2030-12-31T12:00:00Z",
            },
          },
          { required: ["at"] },
        ),
        sends: [['{ at: new Date("2030-01-01") }', '{"at":"2030-01-01T00:00:00.000Z"}']],
        refuses: [
          ["{ at: new Date(0) }", "/at must not be before 2030-01-01T00:00:00Z"],
          ['{ at: new Date("2031-01-01") }', "/at too late"],
        ],
      },
      "@minProperties and @maxProperties": {
        type: "{ /** @minProperties 1 */ a?: { x?: 1 }; /** @maxProperties 1 */ b?: Record<string, 1>; /** @minProperties 1 */ c?: Map<string, 1> }",
        sends: [["{ a: { x: 1 }, b: { x: 1 } }", '{"a":{"x":1},"b":{"x":1}}']],
        rejects: [
          ['{"a":{}}', "/a must have at least 1 property"],
          ['{"b":{"x":1,"y":1}}', "/b must have at most 1 property"],
          ['{"c":{}}', "/c must have at least 1 property"],
        ],
        refuses: [["{ a: {} }", "/a must have at least 1 property"]],
      },
      "@title, @examples and extensions": {
        type: `{
          /** A colour. @title Colour @examples ["red", 'green'] @x-internal true @x-order { after: 1 } */ a?: string;
          /** @extension {"x-go-name": "B"} @x-note in words */ b?: string }`,
        schema: object({
          a: {
            ...string,
            description: "A colour.",
            title: "Colour",
            examples: ["red", "green"],
            "x-internal": true,
            "x-order": { after: 1 },
          },
          b: { ...string, "x-go-name": "B", "x-note": "in words" },
        }),
      },
      "defaults as JavaScript has them": {
        type: `{
          /** @default ['x'] */ a: string[]; /** @default { depth: 1 } */ b: { depth: number };
          /** @default undefined */ c?: string; /** @default DEFAULT_PORT */ d: number; /** @default limits.page */ e: number;
          /** @default "auto" (see the guide) */ f: string; /** @default example.com */ g: string; /** @default [Unit.Km] */ h: Unit[] }`,
        reads: [
          [
            "{}",
            '{ a: ["x"], b: { depth: 1 }, d: DEFAULT_PORT, e: limits.page, f: "auto", g: "example.com", h: ["km"] }',
          ],
        ],
      },
      "a library's defaults count only where they are values": {
        type: "Options",
        reads: [["{}", '{ encoding: "utf8", host: "localhost", mode: "fast" }']],
      },
      "the alias of a key": {
        type: "{ a?: Record<Land, Int>; b?: { total: number; [land: Land]: number } }",
        sends: [["{ a: { DE: 1 }, b: { total: 1, FR: 1 } }", '{"a":{"DE":1},"b":{"total":1,"FR":1}}']],
        rejects: [
          ['{"a":{"de":1}}', "/a/de must match ^[A-Z]{2}$"],
          ['{"b":{"total":1,"de":1}}', "/b/de must match ^[A-Z]{2}$"],
        ],
        refuses: [["{ a: { de: 1 } }", "/a/de must match ^[A-Z]{2}$"]],
      },
      "an alias under NonNullable, and in a lookup": {
        type: `{ a?: NonNullable<MaybeEmail>; b?: Email; c?: NonNullable<Land | undefined>; d?: Driver["land"];
          e?: Driver["lands"][number]; f?: Exclude<MaybeEmail, null>[]; g?: NonNullable<Driver["land"]> | null }`,
        reads: [['{"a":"a@b.de","d":"DE","g":null}', '{ a: "a@b.de", d: "DE", g: null }']],
        rejects: [
          ['{"a":null}', "/a must be a string"],
          ['{"a":"x"}', "/a must have the format email"],
          ['{"b":"x"}', "/b must have the format email"],
          ['{"f":["x"]}', "/f/0 must have the format email"],
          ...["c", "d", "e", "g"].map((key) => [`{"${key}":"x"}`, `/${key} must match ^[A-Z]{2}$`] as const),
        ],
      },
      "an alias of Int in a lookup, and the aliases of a partial record": {
        type: '{ a?: Driver["seats"]; b?: Partial<Record<Land, Email>> }',
        rejects: [
          ['{"a":0}', "/a must be at least 1"],
          ['{"b":{"de":"a@b.de"}}', "/b/de must match ^[A-Z]{2}$"],
          ['{"b":{"DE":"x"}}', "/b/DE must have the format email"],
        ],
      },
      "the tags of a property that a row type looks up": {
        type: "Row<Table>",
        sends: [['{ hash: "secret", name: "ab" }', '{"name":"ab"}', '{ name: "ab" }']],
        rejects: [['{"name":"abc"}', "/name must have at most 2 characters"]],
      },
      "aliases of literals make one enum": {
        type: 'A | B | "c"',
        schema: { ...string, enum: ["a", "b", "c"], "x-enum-descriptions": ["", "The second.", ""] },
      },
      "the comments of an enum's members": {
        type: "Unit",
        schema: {
          ...string,
          enum: ["km", "mi"],
          "x-enum-varnames": ["Km", "Mile"],
          "x-enum-descriptions": ["A thousand metres.", ""],
        },
      },
      Instant: temporal(
        "Instant",
        "2030-01-31T12:00:00.000000001Z",
        "date-time",
        "2030-01-31",
        "a date and time such as 2030-01-31T12:00:00Z",
      ),
      PlainDate: temporal("PlainDate", "2030-01-31", "date", "2030-02-31", "a date such as 2030-01-31"),
      PlainTime: temporal(
        "PlainTime",
        "12:00:00.5",
        "time-local",
        "12:00:00Z",
        "a time without an offset, such as 12:00:00",
      ),
      PlainDateTime: temporal(
        "PlainDateTime",
        "2030-01-31T12:00:00",
        "date-time-local",
        "2030-01-31",
        "a date and time without an offset, such as 2030-01-31T12:00:00",
      ),
      Duration: temporal("Duration", "P1DT2H", "duration", "1 day", "a duration such as P1DT12H"),
      "Temporal in a union": {
        type: "(Temporal.PlainDate | Temporal.Instant | number)[]",
        sends: [
          [
            '[Temporal.PlainDate.from("2030-01-31"), Temporal.Instant.fromEpochMilliseconds(0), 1]',
            '["2030-01-31","1970-01-01T00:00:00Z",1]',
          ],
        ],
      },
      "a base's properties come first, also through a mapped type": {
        type: "[whole: Shade, part: Partial<Shade>]",
        sends: [
          [
            '[{ fabric: "silk", id: 1, createdAt: 2 }, { fabric: "silk", id: 1 }]',
            '{"whole":{"id":1,"createdAt":2,"fabric":"silk"},"part":{"id":1,"fabric":"silk"}}',
          ],
        ],
      },
    },
    { compilerOptions: { lib: ["es2023", "esnext.temporal", "esnext.intl"] } },
    library,
  );
});

describe("tags and types that cannot be honoured", () => {
  const returns = (type: string) => `/** @route GET /r__ */ export function get__(): ${type} { throw 0; }`;
  const warned = (tag: string, type: string, says: string) =>
    [returns(`{ /** ${tag} */ a?: ${type} }`), ["invalid-tag", tag, says]] as const;

  const project = problemTable(
    "",
    {
      "a date's bound on a string": warned("@minDate 2030-01-01", "string", "is for Dates"),
      "a bound that is no date": warned("@maxDate soon", "Date", "needs a date"),
      "@isInt on a string": warned("@isInt", "string", "is for numbers"),
      "@examples without a list": warned("@examples red", "string", "a list of values"),
      "an extension with broken JSON": warned('@x-order {"a":', "string", "needs JSON"),
      "another tool's tag": warned("@nullable", "string", "Add | null"),
      "a tag in the wrong case": warned("@isint", "number", "@isInt"),
      "code for a default": warned("@default process.cwd()", "string", "there is no default"),
      "a variable for a default": warned("@default process.env.HOME", "string", "there is no default"),
      "null for the default of a string": warned("@default null", "string", "there is no default"),
      "a pattern without an end": warned("@pattern [0-9] must hold a digit", "string", "taken to be [0-9]."),
      "an object that declares nothing": [returns("{ meta: {} }"), ["empty-type", "{ meta: {} }", "unknown"]],
      "an object that is meant to be empty": [returns("{ meta: Record<string, never>; all: unknown }")],
      "tsoa's constraints in a method's comment": [
        `/**
          * @route GET /r__
          * @isInt page
          * @minimum page 1
          */ export function get__(page: number): void {}`,
      ],
    },
    {},
    library,
  );

  it("are only warnings, so a project that generated before still does", () => {
    expect(project().ok).to.equal(true);
    const [parameter] = Object.values<any>(project().document.paths).flatMap(({ get }) => get.parameters ?? []);
    expect(parameter.schema).to.include({ type: "integer", minimum: 1 });
  });
});
