import { expect } from "chai";
import { conform } from "tuplewire/express";
import { addTrip, countUsers, getTable, getTrip, getUser, getWord } from "../../http/fixtures/existing-app/handlers.js";
import { checkedClient, faultsOf } from "../../http/support/checked-client.js";
import { loadFixture } from "../../http/support/fixture.js";
import { expressVersions, listen, rawRequest, type Running } from "../../http/support/server.js";
import { captureConsole } from "./plain-api.js";

const authorization = "Bearer good";
const echo = (request: any, response: any) => response.json([request.params, request.query]);
const pass = (_request: any, _response: any, next: any) => next();

for (const [name, express] of expressVersions) {
  describe(`conform on ${name}`, () => {
    captureConsole();
    let server: Running | undefined;
    let errors: unknown[];
    afterEach(() => server?.close());

    async function serve(build: (app: any, conforming: any) => unknown, prefix = "") {
      const { api, document } = await loadFixture("existing-app");
      errors = [];
      const app = express().set("env", "test");
      build(
        app,
        conform(api, {
          authenticate: { bearer: (token) => token === "good" && "ada" },
          onError: (_error, { operation, pointer }) => errors.push([operation, pointer]),
        }),
      );
      const { url, port } = (server = await listen(app));
      const raw = (path: string, options = {}) => rawRequest(port, { path, ...options });
      return { client: checkedClient(url + prefix, document, 418), raw };
    }

    const routes = (app: any) => app.get("/trips/:id", getTrip).post("/trips", addTrip).get("/word", getWord);
    const layouts: Record<string, (app: any, conforming: any) => unknown> = {
      "no parser": (app, conforming) => routes(app.use(conforming)),
      "express.json() before": (app, conforming) => routes(app.use(express.json(), conforming)),
      "express.json() after": (app, conforming) => routes(app.use(conforming, express.json())),
      "conform twice": (app, conforming) => routes(app.use(express.json(), conforming, conforming)),
      "a router": (app, conforming) => app.use(conforming, routes(express.Router())),
      "a sub-app": (app, conforming) => app.use(conforming, routes(express())),
      "a prefix": (app, conforming) => app.use("/v1", conforming).use("/v1", routes(express.Router())),
    };
    for (const [layout, build] of Object.entries(layouts)) {
      it(`converts requests and responses with ${layout}`, async () => {
        const { client } = await serve(build, layout === "a prefix" ? "/v1" : "");
        expect((await client("GET /trips/4?scale=2")).text).to.equal('{"speed":5,"distance":8}');
        expect((await client("GET /word")).text).to.equal('"hello"');
        const created = await client("POST /trips", { json: { distance: 1, name: "Loop" } });
        expect([created.status, created.text]).to.deep.equal([201, '{"first":"Loop"}']);
        expect(faultsOf(await client("GET /trips/x?scale=y"))).to.deep.equal(["path /id", "query /scale"]);
        expect(faultsOf(await client("POST /trips", { json: { name: "Loop" } }))).to.deep.equal(["body /distance"]);
        const headers = { "content-type": "application/json" };
        expect(faultsOf(await client("POST /trips", { body: "{", headers }))).to.deep.equal(["body"]);
      });
    }

    it("passes an error body that the types do not describe, and stops a success that breaks them", async () => {
      const { client } = await serve(layouts["no parser"]);
      expect(await client("GET /trips/418")).to.include({ status: 418, text: '{"oops":"gone"}' });
      expect((await client("GET /trips/500")).status).to.equal(500);
      expect(errors).to.deep.equal([["getTrip", "/speed"]]);
    });

    it("leaves other routes alone, even one that fits a documented path", async () => {
      const { raw } = await serve((app, conforming) => {
        app.use(conforming).all(/./, pass).get("/trips/export", echo).get("/other/:id", echo);
        routes(app.use("/admin", express.Router().get("/users/help", echo)));
      });
      expect((await raw("/trips/export?scale=x")).text).to.equal('[{},{"scale":"x"}]');
      expect((await raw("/other/1")).text).to.equal('[{"id":"1"},{}]');
      expect((await raw("/admin/users/help")).text).to.equal("[{},{}]");
    });

    const rewrite = (request: any, _response: any, next: any) =>
      next(void (request.url = request.url.replace("/old", "/admin")));
    const secured: Record<string, (app: any) => unknown> = {
      "the fixed route first": (app) => app.get("/admin/users/count", countUsers).get("/admin/users/:name", getUser),
      "the fixed route last": (app) => app.get("/admin/users/:name", getUser).get("/admin/users/count", countUsers),
      "a fixed route that passes on": (app) =>
        app.get(["/admin/users/bob", "/admin/users/count"], pass).get("/admin/users/:name", getUser),
      "nested routers": (app) =>
        app.use("/admin", express.Router().use("/users", express.Router().get("/:name", getUser))),
      "case-sensitive routers at parameters": (app) => {
        const router = express.Router({ caseSensitive: true }).use("/count", express.Router().get("/", countUsers));
        app.use("/admin/users", router.use("/:name", express.Router({ mergeParams: true }).get("/", getUser)));
      },
      "a rewriting middleware": (app) => app.use(rewrite).get("/admin/users/:name", getUser),
    };
    const spellings = [
      "/admin/users/bob",
      "/ADMIN/Users/bob",
      "/admin/users/bob/",
      "/admin//users/bob",
      "/admin/users//bob",
      "/admin/users/count",
      "/admin/users/COUNT",
      "/admin/users/%63ount",
      "/admin/users/bob#x",
      "/admin\\users\\bob#",
      "http://localhost/admin/users/bob",
      "/old/users/bob",
    ];
    for (const [layout, build] of Object.entries(secured)) {
      it(`never runs a secured handler without credentials, with ${layout}`, async () => {
        const { raw } = await serve((app, conforming) => build(app.use(conforming)));
        for (const path of spellings) {
          const allowed = await raw(path, { headers: { authorization } });
          if (path === spellings[0]) expect(allowed.text).to.equal('{"secret":"bob","by":"ada"}');
          if (!/secret|bob"|count",/i.test(allowed.text)) continue;
          expect([(await raw(path)).status, (await raw(path, { method: "HEAD" })).status], path).to.deep.equal([
            401, 401,
          ]);
        }
      });
    }

    it("keeps an open route open beside a secured one", async () => {
      const { client } = await serve((app, conforming) => secured["the fixed route first"](app.use(conforming)));
      expect((await client("GET /admin/users/count")).text).to.equal('{"count":2}');
    });

    it("guards a route whose path includes the prefix that conform is under", async () => {
      const { client } = await serve((app, conforming) =>
        app.use("/admin", conforming, express.Router().get("/users/:name", getUser)),
      );
      expect((await client("GET /admin/users/bob")).status).to.equal(401);
      expect((await client("GET /admin/users/bob", { headers: { authorization } })).body.secret).to.equal("bob");
    });

    it("sends text as the media type that the comment names", async () => {
      const { client } = await serve((app, conforming) => app.use(conforming).get("/table", getTable));
      const { text, headers } = await client("GET /table");
      expect([text, headers.get("content-type")]).to.deep.equal(["a,b", "text/csv; charset=utf-8"]);
    });

    it("serializes for res.jsonp too", async () => {
      const padded = (_request: any, response: any) => response.jsonp([5, 4]);
      const { raw } = await serve((app, conforming) => app.use(conforming).get("/trips/:id", padded));
      expect((await raw("/trips/1")).text).to.equal('{"speed":5,"distance":4}');
    });

    it("guards a handler that is mounted with app.use", async () => {
      const { client } = await serve((app, conforming) => app.use(conforming).use("/admin/users/:name", getUser));
      expect((await client("GET /admin/users/bob")).status).to.equal(401);
    });

    it("does not start without an authenticator", async () => {
      const { api } = await loadFixture("existing-app");
      expect(() => conform(api)).to.throw(/secured by "bearer"/);
    });
  });
}
