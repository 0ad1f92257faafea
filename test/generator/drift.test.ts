import { expect } from "chai";
import type { ApiChange, GenerateOptions } from "tuplewire/generator";
import { diffDocuments } from "../../src/generator/drift/diff-documents.js";
import { generateIn, outputOf } from "../support/generate.js";
import { repository, route, smallProject } from "../support/workspace.js";

const describeChange = ({ what, breaking }: ApiChange) => (breaking ? `${what}!` : what);

/** The type before and after; then the changes in a response, and in a request. "!" marks what breaks a client. */
const typeChanges: [string, string, string, string][] = [
  [
    "[speed: number]",
    "[velocity: number]",
    '"speed" removed!, "velocity" added',
    '"speed" removed!, "velocity" added!',
  ],
  ["[a: string]", "[a: string, b?: string]", '"b" added', '"b" added'],
  ["[a: string]", "[a?: string]", '"a" now optional!', '"a" now optional'],
  ["[a?: string]", "[a: string]", '"a" now required', '"a" now required!'],
  ["[a: string]", "[a: string | null]", '"a" can now be null!', '"a" can now be null'],
  ["[a: string]", "[a: number]", '"a" changed from string to number!', '"a" changed from string to number!'],
  ['[a: "x" | "y"]', '[a: "x"]', '"a" can no longer be "y"', '"a" can no longer be "y"!'],
  ['[a: "x"]', "[a: string]", '"a" changed from "x" to string!', '"a" changed from "x" to string'],
  ["[a: string]", "[\n/** @maxLength 5 */\na: string]", '"a" maxLength 5 added', '"a" maxLength 5 added!'],
  ["[rows: [a: 1, b: 1][]]", "[rows: [a: 1][]]", '"rows[].b" removed!', '"rows[].b" removed!'],
  ["Record<string, [a: 1]>", "Record<string, [a: 1, b: 1]>", '"{}.b" added', '"{}.b" added!'],
  ["[name: string, kids: Self[]]", "[kids: Self[]]", '"name" removed!', '"name" removed!'],
  ["[a: 1, b: 1] | null", "[a: 1] | null", '"b" removed!', '"b" removed!'],
  [
    '{ k: "a" } | { k: "b"; x: string }',
    '{ k: "b"; x?: string } | { k: "a" }',
    '"x" now optional!',
    '"x" now optional',
  ],
  [
    '{ k: "a" } | { k: "b" }',
    '{ k: "a" } | { k: "b" } | { k: "c" }',
    'can now be { k: "c" }!',
    'can now be { k: "c" }',
  ],
  ["[a: 1, b: 1, c: 1]", "[a: 1, c: 1, b: 1]", '"c" now comes before "b"', '"c" now comes before "b"'],
  ["[a: string]", "[\n/** Reworded. */\na: string]", "", ""],
];

/** The components are renamed too, which is no change. */
function source(side: 0 | 1) {
  const routes = typeChanges.map((change, index) => {
    const name = `Type${index}Side${side}`;
    return `type ${name} = ${change[side].replace("Self", name)};
      /** @route POST /case${index} */
      export function case${index}(body: ${name}): ${name} { return body; }`;
  });
  return routes.join("\n");
}

for (const openapi of ["3.0", "3.1"] as const) {
  describe(`drift of types in OpenAPI ${openapi}`, () => {
    let changes: readonly ApiChange[];
    before(async () => {
      const workspace = smallProject({ "src/trip.ts": source(0) });
      await outputOf(workspace, { openapi });
      workspace.write({ "src/trip.ts": source(1) });
      ({ changes } = await generateIn(workspace, { openapi, check: true }));
    });
    const at = (place: string) =>
      changes
        .filter(({ where }) => where === place)
        .map(describeChange)
        .join(", ");

    for (const [index, [was, is, response, request]] of typeChanges.entries()) {
      it(`${was} to ${is.replaceAll("\n", "")}`, () => {
        expect([at(`POST /case${index} 200`), at(`POST /case${index} body`)]).to.deep.equal([response, request]);
      });
    }
  });
}

describe("drift of operations", () => {
  const api = (get: object, path = "/a") => ({ paths: { [path]: { get } } });
  const query = (required: boolean) => api({ parameters: [{ in: "query", name: "q", required }] });
  const byId = (name: string) => api({ parameters: [{ in: "path", name, required: true }] }, `/a/{${name}}`);
  const secured = (...security: object[]) => api({ security });
  const answers = (...codes: number[]) => api({ responses: Object.fromEntries(codes.map((code) => [code, {}])) });
  const lone = (type: string) => ({ components: { schemas: { Event: { type } } } });
  const key = (name: string) => ({ components: { securitySchemes: { key: { type: "apiKey", name } } } });
  const takes = (mediaType: string) => api({ requestBody: { content: { [mediaType]: {} } } });
  const rest = api({ parameters: [{ in: "path", name: "id", required: true, "x-wildcard": true }] }, "/a/{id}");
  const hook = (section: string, ...required: string[]) => ({
    [section]: {
      done: { post: { requestBody: { content: { json: { schema: { $ref: "#/components/schemas/Done" } } } } } },
    },
    components: { schemas: { Done: { type: "object", properties: { id: {} }, required } } },
  });
  const cases: [object, object, ...string[]][] = [
    [takes("image/png"), takes("image/*"), "GET /a body: image/png removed", "GET /a body: image/* added"],
    [takes("image/*"), takes("image/png"), "GET /a body: image/* removed!", "GET /a body: image/png added"],
    [rest, byId("id"), 'GET /a/{id} path "id": no longer takes the rest of the path!'],
    [secured({ key: [] }), secured({ key: [], user: [] }), "GET /a: security changed from key to key + user!"],
    [hook("webhooks", "id"), hook("x-webhooks"), 'webhook done: "id" now optional!'],
    [hook("webhooks"), hook("webhooks", "id"), 'webhook done: "id" now required'],
    [hook("webhooks"), {}, "webhook done: removed!"],
    [api({}), api({}, "/b"), "GET /a: removed!", "GET /b: added"],
    [api({}), query(false), 'GET /a query "q": added'],
    [api({}), query(true), 'GET /a query "q": added!'],
    [query(false), query(true), 'GET /a query "q": now required!'],
    [byId("id"), byId("key"), "GET /a/{key}: was GET /a/{id}"],
    [api({}), api({ requestBody: { required: true } }), "GET /a body: added!"],
    [answers(200), answers(201, 404), "GET /a 200: removed!", "GET /a 201: added!", "GET /a 404: added"],
    [api({}), { ...api({}), security: [{ key: [] }] }, "GET /a: security changed from none to key!"],
    [secured({ key: [] }), secured({ key: [] }, { user: [] }), "GET /a: security changed from key to key or user"],
    [secured({ user: [] }), secured({ user: ["admin"] }), "GET /a: security changed from user to user + user(admin)!"],
    [key("a"), key("b"), 'security scheme key: "name" changed!'],
    [lone("integer"), lone("number"), "schema Event: changed from integer to number!"],
    [
      { paths: 5, components: { schemas: { A: { $ref: "#/components/schemas/A" } } } },
      lone("string"),
      "schema A: removed!",
      "schema Event: added",
    ],
  ];
  for (const [before, after, ...expected] of cases) {
    it(expected.join("; "), () => {
      expect(diffDocuments(before, after).map((change) => `${change.where}: ${describeChange(change)}`)).to.deep.equal(
        expected,
      );
    });
  }
});

describe("drift", () => {
  async function changesOf(was: string, is: string, options: GenerateOptions = {}) {
    const file = (type: string) => ({
      "src/trip.ts": `import type { Positional } from "${repository}/src/runtime/brands.js";\n${route("trip", type)}`,
    });
    const workspace = smallProject(file(was));
    await outputOf(workspace);
    workspace.write(file(is));
    return (await generateIn(workspace, { ...options, check: true })).changes.map(describeChange);
  }

  it("tells labels of a positional tuple that change places from those that are reworded", async () => {
    const point = "Positional<[lng: number, lat: number]>";
    expect(await changesOf(point, "Positional<[lat: number, lng: number]>")).to.deep.equal([
      '"[0]" is now "lat", was "lng"!',
      '"[1]" is now "lng", was "lat"!',
    ]);
    expect(await changesOf(point, "Positional<[lon: number, lat: number]>")).to.deep.equal([
      '"[0]" is now "lon", was "lng"',
    ]);
  });

  it("names the section that differs when only the version of OpenAPI does", async () => {
    const type = "AsyncIterable<[photo: Uint8Array]>";
    for (const openapi of ["3.0", "3.2"] as const) {
      const changes = await changesOf(type, type, { openapi });
      expect(changes).to.include('details of "openapi" changed');
      expect(changes.join()).to.not.include("!");
    }
  });
});
