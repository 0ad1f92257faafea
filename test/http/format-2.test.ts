// As in formats.test.ts, the api.ts files stand for modules that users have committed. Never generate them again.
import { Body, Controller, Module, Post } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { expect } from "chai";
import { Temporal } from "temporal-polyfill";
import { createHandler } from "tuplewire/fetch";
import { TuplewireModule } from "tuplewire/nest";
import { getPace, Things } from "../fixtures/format-1/routes.js";
import { api as nestApi } from "../fixtures/format-2-nest/api.js";
import { api as withOwnErrors } from "../fixtures/format-2-settings/api.js";
import { half } from "../fixtures/format-2-settings/routes.js";
import { Added } from "../fixtures/format-2/additions.js";
import { api, operations, schemas } from "../fixtures/format-2/api.js";

const at = "2024-02-29T10:00:00.000Z";
const additions = {
  born: "2031-02-03",
  lasts: 1,
  extras: { x1: 1 },
  pin: "1234",
  at: "soon",
  since: at,
  tries: 3,
  counts: { a: null, b: 1 },
  shapes: [{ kind: "dot" }, { kind: "line", length: 2 }],
  sparse: { b: [] },
  either: [{ a: 1 }, [1], [{ b: { c: 1 } }]],
  overlapping: [{ inner: { b: 1 } }],
};

describe("what a module of format 2 adds", () => {
  const authenticate = { bearer: () => "Ada", key: () => "a till" };
  const handler = createHandler(api, { Things: new Things(), getPace, Added: new Added() }, { authenticate });
  const send = (path: string, init?: RequestInit) => handler(new Request(`http://127.0.0.1/additions${path}`, init));
  const post = async (path: string, type: string, body: string) =>
    (await send(path, { method: "POST", headers: { "content-type": type }, body })).text();

  it("reads its types, in one pass or from data, and writes them", () => {
    const text = JSON.stringify({ ...additions, tries: undefined });
    for (const value of [schemas.Additions.parse(Buffer.from(text)), schemas.Additions.fromJSON(JSON.parse(text))]) {
      expect(value).to.deep.include({ born: new Date("2031-02-03"), shapes: [["dot"], ["line", 2]], tries: 3 });
      expect(schemas.Additions.stringify(value)).to.equal(JSON.stringify(additions));
      expect(schemas.Additions.stringify({ ...value, lasts: Temporal.Duration.from("PT1H") })).to.include('"PT1H"');
    }
  });

  it("checks their constraints", () => {
    const faults = { born: "1999-01-01", extras: { x1: 1, x2: 2 }, pin: "1", since: "1999-01-01T00:00:00Z" };
    for (const [name, fault] of Object.entries(faults)) {
      expect(() => schemas.Additions.parse(JSON.stringify({ ...additions, [name]: fault }))).to.throw(`/${name} must`);
    }
  });

  it("takes rows by column name", () => {
    expect(schemas.Row.labels).to.deep.equal(["id", "name", "shared", "price", "at", "note"]);
    const rows = schemas.Row.fromRows(["name", "ID", "shared", "price", "at"], [["a", "1", 0, "2.5", at]]);
    expect(rows).to.deep.equal([[1, "a", false, 2.5, new Date(at)]]);
    expect(operations.Added_rows.responses[200].toJSON(rows[0]!)).to.include({ id: 1, at });
    expect(() => schemas.Row.fromRows(schemas.Row.labels, [[1, "a", true, -1, at, null]])).to.throw("at least 0");
  });

  it("reads bodies of each kind", async () => {
    const row = JSON.stringify({ id: 1, name: "a", shared: true, price: 0.5, at });
    expect(await post("/rows", "application/json", row)).to.equal(row);
    expect(await post("/csv", "text/csv", "a,b")).to.equal('{"text":"a,b"}');
    expect(JSON.parse(await post("/csv", "text/csv", "a,b,c,d")).status).to.equal(400);
    expect(await post("/lines", "application/jsonl", '{"id":1}\n{"id":2}\n')).to.equal("[1,2]");
  });

  it("serves the rest of a path as a download, and text beside JSON", async () => {
    const response = await send("/files/a/b");
    expect(await response.text()).to.equal("a/b");
    expect(response.headers.get("content-disposition")).to.include("a.txt");
    expect(await (await send("/table")).text()).to.equal("id\n1");
  });

  it("asks for two schemes together", async () => {
    const headers = { authorization: "Bearer t" };
    expect((await send("/both", { headers })).status).to.equal(401);
    expect(await (await send("/both?key=k", { headers })).json()).to.have.members(["bearer", "key"]);
  });

  it("sends errors in the app's own form", async () => {
    const response = await createHandler(withOwnErrors, { half })(new Request("http://127.0.0.1/half/x"));
    expect(await response.text()).to.equal('{"error_code":400}');
  });

  it("serves Nest's routes", async () => {
    // The fixture's controller again, since tsx cannot compile Nest's decorators.
    class Legs {
      shout([from, to]: [string, string]) {
        return [from.toUpperCase(), to];
      }
      first(plan: { legs: unknown[] }) {
        return plan.legs[0];
      }
    }
    for (const [name, path] of Object.entries({ shout: "", first: "first" })) {
      Body()(Legs.prototype, name, 0);
      Post(path)(Legs.prototype, name, Object.getOwnPropertyDescriptor(Legs.prototype, name)!);
    }
    class App {}
    Controller("legs")(Legs);
    Module({ controllers: [Legs], imports: [TuplewireModule.forRoot(nestApi)] })(App);
    const app = await NestFactory.create(App, { logger: false, abortOnError: false, forceCloseConnections: true });
    await app.listen(0, "127.0.0.1");
    try {
      const headers = { "content-type": "application/json" };
      const ask = async (path: string, body: object) =>
        (await fetch((await app.getUrl()) + path, { method: "POST", headers, body: JSON.stringify(body) })).text();
      expect(await ask("/legs", { to: "b", from: "a" })).to.equal('{"from":"A","to":"b"}');
      expect(await ask("/legs/first", { legs: [{ to: "b", from: "a" }] })).to.equal('{"from":"a","to":"b"}');
    } finally {
      await app.close();
    }
  });
});
