import { expect } from "chai";
import { applyNaming } from "../../src/model/naming.js";
import { buildProject } from "../support/project.js";
import { messageOf, wireTable } from "./wire-table.js";

describe("wire settings", () => {
  wireTable(
    "enum Gear { Low, High }",
    {
      "naming changes labels and properties, and no record's keys": {
        type: '[topSpeed: { inMPH: 1; /** @name keepMe */ a: 2 }, byId: Record<string, 1>, modes: Partial<Record<"darkMode", 1>>]',
        sends: [
          [
            "[{ inMPH: 1, a: 2 }, { tripOne: 1 }, { darkMode: 1 }]",
            '{"top_speed":{"in_mph":1,"keepMe":2},"by_id":{"tripOne":1},"modes":{"darkMode":1}}',
          ],
        ],
      },
      "a key cannot take a renamed property's place": {
        type: "{ userId: number; [key: string]: number }",
        reads: [['{"user_id":1,"userId":2}', "{ userId: 1 }"]],
        refuses: [["{ userId: 1, user_id: 2 }", "/user_id is the name of another property"]],
      },
      "nulls are left out and come back": {
        type: "[a: string | null, b: { c: number | null; d?: number | null }, e: (string | null)[]]",
        sends: [
          ["[null, { c: null }, [null]]", '{"b":{},"e":[null]}'],
          ['["x", { c: 1, d: null }, []]', '{"a":"x","b":{"c":1},"e":[]}', '["x", { c: 1 }, []]'],
        ],
        rejects: [['{"a":null,"b":{},"e":[]}', "/a must be a string"]],
      },
      "dates are numbers": {
        type: "Date",
        sends: [["new Date(-1)", "-1"]],
        rejects: [["1.5", "The value must be a whole number of milliseconds since 1970"]],
      },
      "enums go by name": {
        type: "Gear",
        schema: { type: "string", enum: ["Low", "High"] },
        sends: [["Gear.High", '"High"']],
        rejects: [["1", 'The value must be one of "Low", "High"']],
      },
      "unknown properties are rejected, and still stripped when written": {
        type: "[a: { b: 1 }]",
        sends: [["[{ b: 1, c: 2 } as { b: 1 }]", '{"a":{"b":1}}', "[{ b: 1 }]"]],
        rejects: [['{"a":{"b":1,"c":2},"d":3}', "/d is not allowed; /a/c is not allowed"]],
      },
    },
    { naming: "snake_case", nulls: "omit", dates: "epoch-ms", enums: "names", unknownProperties: "reject" },
  );

  it("splits names into words as a person would", () => {
    const spell = (key: string) =>
      (["camelCase", "PascalCase", "snake_case", "kebab-case"] as const)
        .map((naming) => applyNaming(key, naming))
        .join(" ");
    expect(spell("parseHTMLPage")).to.equal("parseHtmlPage ParseHtmlPage parse_html_page parse-html-page");
    expect(spell("address_line1")).to.equal("addressLine1 AddressLine1 address_line1 address-line1");
    expect(spell("userIDs")).to.equal("userIds UserIds user_ids user-ids");
    expect(spell("_id")).to.equal("_id _Id _id _id");
    expect(spell("größeÄnderung")).to.equal("größeÄnderung GrößeÄnderung größe_änderung größe-änderung");
  });

  it("limits depth and the list of issues, and indents", async () => {
    const source =
      "/** @schema */ export type Nest = Nest[]; /** @schema */ export type Rows = [a: unknown, b: Nest][];";
    const { schemas } = await (await buildProject(source, { maxDepth: 4 })).load();
    expect(schemas.Nest.stringify([[[[]]]])).to.equal("[[[[]]]]");
    const tooDeep = "/0/0/0/0 is cyclic or nested more than 4 levels deep";
    expect(messageOf(() => schemas.Nest.encode([[[[[]]]]]))).to.equal(tooDeep);
    expect(messageOf(() => schemas.Nest.parse("[".repeat(100_000) + "]".repeat(100_000)))).to.equal(tooDeep);
    expect(messageOf(() => schemas.Rows.parse('[{"a":[[[]]],"b":[]}]'))).to.equal(tooDeep.replace("/0/0", "/0/a"));
    expect(() => schemas.Nest.fromJSON(new Array(1000).fill(1)))
      .to.throw()
      .with.property("issues")
      .that.has.length(100);
    expect(schemas.Rows.stringify([['"{,', [[]]]], { indent: 2 })).to.equal(
      JSON.stringify([{ a: '"{,', b: [[]] }], null, 2),
    );
  });
});

describe("converters", () => {
  const types = `
    export class Money { constructor(readonly cents: number, readonly currency: string) {} format() { return this.currency; } }
    export class Secret { reveal() { return "x"; } }
    export type Cents = number;`;
  const converters = `
    import { defineConverter } from "tuplewire";
    import { Money, Secret, type Cents } from "./types.js";
    export const money = defineConverter<Money, [/** @pattern ^\\d+$ */ amount: string, currency: string]>({
      write: (value) => [String(value.cents), value.currency],
      read: ([amount, currency]) => {
        if (currency === "XXX") throw new Error("No such currency.");
        return new Money(Number(amount), currency);
      },
      is: (value) => value instanceof Money,
    });
    export const pair = defineConverter<{ name: string; value: string }, Record<string, string>>({
      write: ({ name, value }) => ({ ["$" + name]: value }),
      read: (wire) => Object.entries(wire).map(([name, value]) => ({ name: name.slice(1), value }))[0]!,
    });
    export const cents = defineConverter<Cents, number>({ write: (value) => value / 100, read: (wire) => wire * 100 });
    export const secret = defineConverter<Secret, "***">({ write: () => "***" });`;

  wireTable(
    'import { Money, Secret, type Cents } from "./types.js";',
    {
      "a class": {
        type: "[price: Money, tip: Money | null]",
        sends: [['[new Money(5, "EUR"), null]', '{"price":{"amount":"5","currency":"EUR"},"tip":null}']],
        rejects: [['{"price":{"amount":"x","currency":"EUR"},"tip":null}', "/price/amount must match ^\\d+$"]],
        refuses: [['[new Money(-5, "EUR"), null]', "/price/amount must match ^\\d+$"]],
      },
      "in a union": {
        type: 'Money | "free" | { voucher: string }',
        sends: [
          ['new Money(5, "EUR")', '{"amount":"5","currency":"EUR"}'],
          ['"free"', '"free"'],
          ['{ voucher: "a" }', '{"voucher":"a"}'],
        ],
      },
      "a type that is written out": {
        type: "{ name: string; value: string }[]",
        sends: [['[{ name: "first", value: "x" }]', '[{"$first":"x"}]']],
      },
      "an alias, and not what it stands for": {
        type: "[a: Cents, b: number, c?: Cents[]]",
        sends: [["[150, 150, [200]]", '{"a":1.5,"b":150,"c":[2]}']],
      },
      "one that only writes": { type: "{ key?: Secret }", sends: [["{ key: new Secret() }", '{"key":"***"}', false]] },
    },
    { converters: "converters.ts" },
    { "types.ts": types, "converters.ts": converters },
  );

  it("keeps what a converter throws as the cause, out of the message", async () => {
    const api = 'import type { Money } from "./types.js"; /** @schema */ export type Price = [price: Money];';
    const project = await buildProject(
      { "api.ts": api, "types.ts": types, "converters.ts": converters },
      { converters: "converters.ts" },
    );
    const { schemas } = await project.load();
    expect(() => schemas.Price.parse('{"price":{"amount":"1","currency":"XXX"}}'))
      .to.throw("/price is not valid")
      .with.nested.property("cause.message", "No such currency.");
  });
});
