import { expect } from "chai";
import { createHandler } from "tuplewire/fetch";
import { buildProject, type Settings } from "../../support/project.js";

const prelude = `
  import type { Context, Int, Positional } from "tuplewire";
  enum Gear { Reverse = -1, Idle, Top = 4 }
  /** @format uuid */
  type Uuid = string;
  const show = (...values: unknown[]): unknown => values;`;

/** The handler's parameters, then each request after the route's own prefix with what the handler gets, or the status. */
type Case = [parameters: string, requests: Record<string, unknown[] | 400>, path?: string, init?: RequestInit];

const uuid = "123e4567-e89b-12d3-a456-426614174000";
const cases: Case[] = [
  ["id: Int", { "/7": [7], "/7.5": 400 }, "/{id}"],
  ["_id: Int", { "/7": [7] }, "/{id}"],
  ["id: Int, _id: string, _sort: string", { "/7?_id=a&_sort=b": [7, "a", "b"] }, "/{id}"],
  ["/** @name trip-id */ tripId: Int", { "/7": [7] }, "/{trip-id}"],
  ["body: string, query: Int", { "/a/1": ["a", 1] }, "/{body}/{query}"],
  ["ids: Int[]", { "/1,2": [[1, 2]] }, "/{ids}"],
  ["limit: Int = 20", { "": [20], "?limit=5": [5], "?limit=": 400 }],
  ["/** @minimum 1 */ limit?: number", { "": [null], "?limit=0": 400 }],
  ["/** @default 3 */ limit: number", { "": [3] }],
  ["zip: string", { "?zip=007": ["007"], "": 400 }],
  ["query: string, headers: boolean", { "?query=a&headers=1": ["a", true] }],
  ["floor: number[]", { "?floor=3": [[3]], "?floor=1,2&floor=3": [[1, 2, 3]] }],
  ["name: string[]", { "?name=a,b": [["a,b"]] }],
  ["ids: Uuid[]", { [`?ids=${uuid},${uuid}`]: [[uuid, uuid]] }],
  ['sort: ("a" | "b")[]', { "?sort=a,b": [["a", "b"]] }],
  ['sort: ("a,b" | "c")[]', { "?sort=a,b": [["a,b"]] }],
  ["tag: string | string[]", { "?tag=a&tag=b": [["a", "b"]] }],
  ["gear: Gear", { "?gear=4": [4], "?gear=Reverse": [-1], "?gear=2": 400 }],
  ['size: number | "auto" | "10"', { "?size=auto": ["auto"], "?size=10": ["10"], "?size=11": [11] }],
  ["parent: Int | null", { "?parent=null": [null], "?parent=1": [1] }],
  ["since: Date", { "?since=2020-01-02T03:04:05Z": ["2020-01-02T03:04:05.000Z"], "?since=soon": 400 }],
  ["at: Positional<[zoom: Int, label: string]>", { "?at=3&at=4": [[3, "4"]] }],
  ["price: { min: number; max?: number }", { "?price[min]=1&price[max]=9": [{ min: 1, max: 9 }] }],
  ["query: [from: Int, to?: Int]", { "?to=2&from=1": [[1, 2]], "?to=2": 400 }],
  ["query: { price: [min: Int, max: Int] }", { "?price[min]=1&price[max]=9": [{ price: [1, 9] }] }],
  ["query?: { a: Int }", { "": [null], "?a=1": [{ a: 1 }] }],
  ["query: Record<string, Int>", { "?a=1&b=2": [{ a: 1, b: 2 }] }],
  [
    'query: { by: "id"; id: Int } | { by: "name"; name: string }',
    { "?by=id&id=1": [{ by: "id", id: 1 }], "?by=id": 400 },
  ],
  ['headers: { "X-Count": Int }', { "": [{ "X-Count": 2 }] }, "", { headers: { "x-count": "2" } }],
  ["cookies: { seen: boolean }", { "": [{ seen: true }] }, "", { headers: { cookie: "seen=true" } }],
  ["form: [name: string, age: Int]", { "": [["Ada", 36]] }, "", { body: new URLSearchParams("age=36&name=Ada") }],
  ["form: { stops: [x: Int][] }", { "": [{ stops: [[1]] }] }, "", { body: new URLSearchParams({ stops: '{"x":1}' }) }],
  [
    "body: [sku: string, qty: Int][]",
    { "": [[["a", 2]]] },
    "",
    { body: '[{"qty":2,"sku":"a"}]', headers: { "content-type": "application/json" } },
  ],
  ["body?: [sku: string]", { "": [null] }],
];

function describeCases(table: Case[], settings?: Settings) {
  let handle: (request: Request) => Promise<Response>;
  before(async () => {
    const handlers = table.map(([parameters, , path = ""], index) => {
      const names = [...parameters.replace(/\/\*.*?\*\/|[[{].*[\]}]/g, "").matchAll(/(\w+)\??:/g)].map(
        ([, name]) => name,
      );
      return `/** @route POST /${index}${path} */\nexport function f${index}(${parameters}, _: Context) { return show(${names.join()}); }`;
    });
    const project = await buildProject([prelude, ...handlers].join("\n"), settings);
    handle = createHandler((await project.load()).api, await project.load("api.ts"));
  });
  table.forEach(([parameters, requests, , init], index) => {
    it(parameters, async () => {
      for (const [rest, want] of Object.entries(requests)) {
        const response = await handle(new Request(`http://localhost/${index}${rest}`, { method: "POST", ...init }));
        const body = await response.json();
        expect(response.ok ? body : response.status, `${rest} ${JSON.stringify(body)}`).to.deep.equal(want);
      }
    });
  });
}

describe("a handler's parameters", () => {
  describeCases(cases);

  it("leaves an ignored last parameter to its default", async () => {
    const project = await buildProject(`/** @route GET / */ export const f = (/** @ignore */ now = () => 7) => now();`);
    const handle = createHandler((await project.load()).api, await project.load("api.ts"));
    expect(await (await handle(new Request("http://localhost/?now=1"))).json()).to.equal(7);
  });

  describe("under other settings", () => {
    describeCases(
      [
        ["gear: Gear", { "?gear=Top": [4], "?gear=-1": [-1] }],
        ["since: Date", { "?since=1000": ["1970-01-01T00:00:01.000Z"] }],
        ["parent: Int | null", { "": [null], "?parent=1": [1] }],
        ["pageSize: Int, query: { sortBy: string }", { "?pageSize=1&sort_by=a": [1, { sortBy: "a" }] }],
        ["headers: { apiKey: string }", { "": [{ apiKey: "a" }] }, "", { headers: { apikey: "a" } }],
      ],
      { enums: "names", dates: "epoch-ms", nulls: "omit", naming: "snake_case" },
    );
  });
});
