import { expect } from "chai";
import { wireTable } from "./wire-table.js";

describe("JSDoc", () => {
  const prelude = `
    /**
     * An address.
     * @format email
     */
    type Email = string;
    /** @minimum 1 @default 20 */
    type Limit = Int;
    /** @minItems 1 */
    type Some<T> = T[];
    type Page<T> = [items: T[], note: string];
    interface Box<T> { value: T }
    interface Contact extends Box<Email> {}
    enum Gear { Low, High }
    interface Account { /** @readOnly */ id: Int; /** @writeOnly */ password: string; /** @ignore */ hash: symbol }
    interface Admin extends Account { password: \`\${string}!\` }
    interface Limits { /** @minimum 0 */ count: number }
    /** @writeOnly */ type Pin = string;
    /** @ignore */ type Handle = RegExp;
    const hash = Symbol();`;
  const email = { type: "string", format: "email", description: "An address." };
  const formats = {
    date: ["2030-02-28", "2030-02-29"],
    "date-time": ["2030-01-31T12:00:00+01:00", "2030-01-31T12:00:00"],
    time: ["23:59:60Z", "24:00:00Z"],
    email: ["a.b+c@example.org", "a@b@c"],
    uri: ["urn:isbn:1", "/relative"],
    uuid: ["123e4567-e89b-12d3-a456-426614174000", "123e4567"],
    ipv4: ["10.0.0.255", "10.0.0.256"],
    ipv6: ["::ffff:10.0.0.1", "1::2::3"],
  };

  const project = wireTable(prelude, {
    "on labels": {
      type: "[/** How fast. @minimum 0 @example 5 */ speed: number, /** @name trip-length @deprecated */ distance: number]",
      schema: {
        type: "object",
        properties: {
          speed: { type: "number", minimum: 0, description: "How fast.", examples: [5] },
          "trip-length": { type: "number", deprecated: true },
        },
        required: ["speed", "trip-length"],
      },
      sends: [["[0, 4]", '{"speed":0,"trip-length":4}']],
      rejects: [['{"speed":-1,"trip-length":4}', "/speed must be at least 0"]],
      refuses: [
        ["[-1, 4]", "/speed must be at least 0"],
        ["[1, null]", "/trip-length must be a finite number (got null)"],
      ],
    },
    "any string as a name": {
      type: '{ /** @name @type */ a: 1; /** @name "two words" */ b: 2; /** @name $a/b */ c: 3 }',
      sends: [["{ a: 1, b: 2, c: 3 }", '{"@type":1,"two words":2,"$a/b":3}']],
    },
    "bounds of numbers": {
      type: "[/** @exclusiveMinimum 0 @exclusiveMaximum 1 */ a: number, /** @maximum 10 @multipleOf 2.5 */ b: number]",
      sends: [["[0.5, 7.5]", '{"a":0.5,"b":7.5}']],
      rejects: [
        ['{"a":0,"b":12.5}', "/a must be greater than 0; /b must be at most 10"],
        ['{"a":1,"b":1}', "/a must be less than 1; /b must be a multiple of 2.5"],
      ],
    },
    "lengths count code points, and patterns are Unicode": {
      type: "[/** @minLength 2 @maxLength 2 */ a: string, /** @pattern ^\\p{Lu}.$ */ b: string]",
      sends: [['["😀😀", "É😀"]', '{"a":"😀😀","b":"É😀"}']],
      rejects: [['{"a":"😀","b":"é1"}', "/a must have at least 2 characters; /b must match ^\\p{Lu}.$"]],
    },
    "items are unique as the client sees them": {
      type: "{ /** @uniqueItems @maxItems 2 */ rows: { id: number }[] }",
      sends: [["{ rows: [{ id: 1 }, { id: 2 }] }", '{"rows":[{"id":1},{"id":2}]}']],
      rejects: [
        ['{"rows":[{"id":1},{"id":1}]}', "/rows must not have duplicate items"],
        ['{"rows":[{"id":1},{"id":2},{"id":3}]}', "/rows must have at most 2 items"],
      ],
      refuses: [["{ rows: [{ id: 1, x: 1 }, { id: 1, x: 2 }] }", "/rows must not have duplicate items"]],
    },
    ...Object.fromEntries(
      Object.entries(formats).map(([format, [good, bad]]) => [
        `the format ${format}`,
        {
          type: `[/** @format ${format} */ a: string]`,
          sends: [[`["${good}"]`, `{"a":"${good}"}`]],
          rejects: [[`{"a":"${bad}"}`, `/a must have the format ${format}`]],
          refuses: [[`["${bad}"]`, `/a must have the format ${format}`]],
        } as const,
      ]),
    ),
    "another format is only documented": {
      type: "[/** @format colour */ a: string]",
      schema: { type: "object", properties: { a: { type: "string", format: "colour" } }, required: ["a"] },
      sends: [['["x"]', '{"a":"x"}']],
    },
    "an alias holds wherever it is written, and only there": {
      type: "{ a?: Email | null; b: Email[]; c: Record<string, Email>; d: [Email, string]; e: Email & { brand?: 1 } }",
      schema: {
        type: "object",
        properties: {
          a: { ...email, type: ["string", "null"] },
          b: { type: "array", items: email },
          c: { type: "object", additionalProperties: email },
          d: {
            type: "array",
            prefixItems: [email, { type: "string" }],
            items: { type: "string" },
            minItems: 2,
            maxItems: 2,
          },
          e: email,
        },
        required: ["b", "c", "d", "e"],
      },
    },
    "an alias as a type argument": {
      type: "{ checked: Page<Email>; plain: Page<string>; contact: Partial<Contact> }",
      sends: [
        [
          '{ checked: [[], "x"], plain: [["x"], "x"], contact: {} }',
          '{"checked":{"items":[],"note":"x"},"plain":{"items":["x"],"note":"x"},"contact":{}}',
        ],
      ],
      refuses: [
        ['{ checked: [["x"], ""] }', "/checked/items/0 must have the format email"],
        [
          '{ checked: [[], ""], plain: [[], ""], contact: { value: "x" } }',
          "/contact/value must have the format email",
        ],
      ],
    },
    "an alias on an optional property": {
      type: "{ a?: Email }",
      rejects: [['{"a":"x"}', "/a must have the format email"]],
    },
    "a generic alias": {
      type: "[a: Some<number>, b: number[]]",
      rejects: [['{"a":[],"b":[]}', "/a must have at least 1 item"]],
    },
    "the tags of an alias and of a field add up": {
      type: "[/** @maximum 50 */ limit: Limit]",
      reads: [["{}", "[20]"]],
      rejects: [
        ['{"limit":0}', "/limit must be at least 1"],
        ['{"limit":51}', "/limit must be at most 50"],
      ],
    },
    "a constraint applies to the branches that it can": {
      type: "[/** @minLength 1 */ a: string | number | null]",
      sends: [["[0]", '{"a":0}']],
      rejects: [['{"a":""}', "/a must have at least 1 character"]],
    },
    "a mapped type drops a constraint that no longer applies": {
      type: "{ [K in keyof Limits]: string }",
      sends: [['{ count: "-1" }', '{"count":"-1"}']],
    },
    defaults: {
      type: "{ /** @default plain text */ a?: string; /** @default Gear.High */ b: Gear; /** @default [1] */ c?: number[]; /** @default 2030-01-01T00:00:00Z */ d?: Date; /** @default 1 */ e: number | null }",
      reads: [['{"e":null}', '{ a: "plain text", b: 1, c: [1], d: new Date("2030-01-01"), e: null }']],
    },
    "what is write-only or ignored never leaves": {
      type: "[Account, Admin]",
      sends: [
        [
          '[{ id: 1, password: "x", hash }, { id: 2, password: "x!", hash }]',
          '[{"id":1},{"id":2}]',
          "[{ id: 1 }, { id: 2 }]",
        ],
      ],
      reads: [['[{"id":1,"password":"x","hash":"y"},{"id":2}]', '[{ id: 1, password: "x" }, { id: 2 }]']],
    },
    "a field takes over the access of its alias": {
      type: "[a: Pin, b: { c?: Pin | null; d: Handle; e: string }]",
      sends: [['["1", { c: "2", d: /x/, e: "3" }]', '{"b":{"e":"3"}}', '[undefined, { e: "3" }]']],
    },
    "an ignored label keeps its place": {
      type: "[/** @ignore */ secret: string, name: string]",
      sends: [['["x", "a"]', '{"name":"a"}', '[undefined, "a"]']],
    },
    "text stays text": {
      type: "{\n/**\n * Mail a@b.c, `@ignore`, {@link Box}.\n *\n * ```\n * @minimum x\n * ```\n * Costs $& ${1} \\u\n */\na: 1 }",
      schema: {
        type: "object",
        properties: {
          a: {
            type: "integer",
            const: 1,
            description: "Mail a@b.c, `@ignore`, `Box`.\n\n```\n@minimum x\n```\nCosts $& ${1} \\u",
          },
        },
        required: ["a"],
      },
    },
  });

  it("documents access, and leaves out what is ignored", () => {
    const { properties, required } = project().document.components.schemas.Account;
    expect(Object.keys(properties)).to.deep.equal(["id", "password"]);
    expect([properties.id.readOnly, properties.password.writeOnly, required]).to.deep.equal([true, true, ["id"]]);
  });
});
