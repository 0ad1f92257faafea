// The api.ts files stand for modules that users have committed. Never generate them again: fix the runtime instead.
import { expect } from "chai";
import express from "express";
import { conform, createRouter, swaggerUi } from "tuplewire/express";
import { checkFormat } from "tuplewire/runtime";
import * as firstWithSettings from "../fixtures/format-1-settings/api.js";
import * as first from "../fixtures/format-1/api.js";
import { Money } from "../fixtures/format-1/converters.js";
import { getPace, getPlain, Things } from "../fixtures/format-1/routes.js";
import { Celsius } from "../fixtures/format-1/types.js";
import * as secondWithSettings from "../fixtures/format-2-settings/api.js";
import { Added } from "../fixtures/format-2/additions.js";
import * as second from "../fixtures/format-2/api.js";
import { checkedClient, faultsOf, type Client } from "./support/checked-client.js";
import { at, everything } from "./support/everything.js";
import { listen, type Running } from "./support/server.js";

describe("a module of format 1", () => servesAsItDid(first, firstWithSettings.schemas));
describe("a module of format 2", () => servesAsItDid(second, secondWithSettings.schemas));

function servesAsItDid({ api, operations, schemas }: any, withSettings: any) {
  let server: Running;
  let client: Client;
  before(async () => {
    const authenticate = { bearer: (_: string, { scopes }: any) => scopes.join(), key: (key: string) => key };
    const app = express()
      .use(
        createRouter(
          api,
          { Things: new Things(), getPace, ...(api.format > 1 && { Added: new Added() }) },
          { authenticate },
        ),
        conform(api),
      )
      .use("/docs", swaggerUi(api))
      .get("/plain/:id", getPlain as any);
    server = await listen(app);
    client = checkedClient(server.url, await (await fetch(`${server.url}/docs/openapi.json`)).json());
  });
  after(() => server.close());

  it("reads and writes every kind of type", async () => {
    const { status, text, headers } = await client("POST /things", { json: everything });
    expect([status, headers.get("location"), text]).to.deep.equal([201, "/things/1", JSON.stringify(everything)]);
    const [scalars, collections, , unions] = schemas.Everything.fromJSON(everything);
    expect(scalars).to.deep.include({ big: 9007199254740993n, at: new Date(at), buffer: Buffer.from("hi") });
    expect(collections).to.deep.include({ rest: [1, 2, "EUR"], optional: [1, 2], byNumber: new Map([[1, "a"]]) });
    expect(unions.byKind).to.deep.equal([new Money(150), new Date(at), 1, null]);
  });

  it("applies defaults, and keeps a write-only value in", async () => {
    const constrained = { "e-mail": "a@a.test", tags: ["a"], password: "p" };
    const { body } = await client("POST /things", { json: { ...everything, constrained } });
    expect(body.constrained).to.deep.equal({ "e-mail": "a@a.test", step: 10, tags: ["a"] });
  });

  it("refuses what breaks a type", async () => {
    const constrained = { "e-mail": "a", step: 1, tags: ["a", "a"], other: 1 };
    expect(faultsOf(await client("POST /things", { json: { ...everything, constrained } }))).to.have.members(
      ["e-mail", "step", "tags", "other"].map((name) => `body /constrained/${name}`),
    );
    expect(() => operations.getPace.response.encode([NaN, 1])).to.throw("/speed");
  });

  it("writes what cannot be read", () => {
    expect(schemas.Outgoing.stringify([new Celsius(3), new Set([[1]])])).to.equal(
      '{"heat":{"degrees":3},"items":[{"id":1}]}',
    );
  });

  it("follows the settings that it was generated with", () => {
    const text = '{"starts_at":5,"gear":"Top"}';
    expect(withSettings.Shift.stringify([new Date(5), null, 1])).to.equal(text);
    expect(withSettings.Shift.parse(text)).to.deep.equal([new Date(5), null, 1]);
  });

  it("reads parameters and forms", async () => {
    const headers = { "x-count": "3", cookie: "theme=dark" };
    const { body } = await client("GET /things/1,2?gear=Reverse&price[min]=1&price[max]=9&on=0", { headers });
    expect(body.seen).to.deep.equal({
      ids: [1, 2],
      query: { gear: -1, price: [1, 9], on: false },
      headers: { "X-Count": 3 },
      cookies: { theme: "dark" },
      limit: 20,
    });
    const form = new FormData();
    form.append("file", new File(["hello"], "a.txt"));
    form.append("rows", '{"id":1}');
    expect((await client("POST /things/upload", { body: form })).body).to.deep.equal({ text: "hello", rows: [[1]] });
  });

  const answers = {
    "/things/export": '[{"id":1},{"id":2}]',
    "/things/text": "bytes",
    "/pace": '{"speed":5,"distance":4}',
    "/plain/1": '{"next":2}',
  };
  for (const [path, text] of Object.entries(answers)) {
    it(`serves ${path}`, async () => expect((await client(`GET ${path}`)).text).to.equal(text));
  }

  it("enforces its security", async () => {
    const responses = [
      await client("DELETE /things"),
      await client("DELETE /things?key=k"),
      await client("DELETE /things", { headers: { authorization: "Bearer t" } }),
    ];
    expect(responses.map(({ status, headers }) => `${status} ${headers.get("x-by")}`)).to.deep.equal([
      "401 null",
      "204 k",
      "204 write",
    ]);
  });
}

describe("a module of an unknown format", () => {
  it("says to generate again", () => expect(() => checkFormat(3)).to.throw("Run `tuplewire generate`"));
});
