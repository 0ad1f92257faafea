import { once } from "node:events";
import { request } from "node:http";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { expect } from "chai";
import compression from "compression";
import { createRouter } from "tuplewire/express";
import { createParts } from "../http/support/contract-subject.js";
import { loadFixture } from "../http/support/fixture.js";
import { expressVersions, listen, rawRequest, type Running } from "../http/support/server.js";

const json = { "content-type": "application/json" };
const order = '[{"productId":"a","qty":2}]';

for (const [name, express] of expressVersions) {
  describe(`createRouter on ${name}`, () => {
    let server: Running;
    afterEach(() => server.close());

    async function serve(build = (app: any, router: any) => app.use(router), changedOptions = {}) {
      const { controllers, options } = createParts();
      const app = express();
      build(app, createRouter((await loadFixture("contract")).api, controllers, { ...options, ...changedOptions }));
      server = await listen(app);
      return (path: string, method = "GET", headers = {}, body?: string | Uint8Array) =>
        rawRequest(server.port, { path, method, headers }, body);
    }

    it("passes on a request that matches no route", async () => {
      const send = await serve((app, router) => app.use(router, (_: any, response: any) => response.send("next")));
      expect([(await send("/other")).text, (await send("/scoped", "PUT")).text]).to.deep.equal(["next", "next"]);
    });

    it("cannot be reached past a guard on a prefix, however the path is spelled", async () => {
      const guard = (_: any, response: any) => response.status(403).end();
      const send = await serve((app, router) => app.use("/results", guard).use(router));
      for (const start of ["/results", "/%72esults", "/RESULTS", "//results", "/x/../results", "/results%2F"]) {
        expect((await send(`${start}/pace/1`)).status, start).to.be.oneOf([403, 404]);
      }
    });

    it("gives the same problem for malformed JSON with and without express.json()", async () => {
      const send = await serve((app, router) => app.use("/a", router).use("/b", express.json(), router));
      for (const path of ["/inputs/order?rush=x", "/secured/notes"]) {
        for (const body of ["[{", "7"]) {
          const [bare, parsed] = [
            await send(`/a${path}`, "POST", json, body),
            await send(`/b${path}`, "POST", json, body),
          ];
          expect([parsed.status, parsed.text]).to.deep.equal([bare.status, bare.text]);
        }
      }
      expect(JSON.parse((await send("/b/results/created?place=a", "POST", json, "{")).text)).to.include({
        status: 400,
      });
    });

    it("prefers a HEAD route to the GET route", async () => {
      const send = await serve();
      expect((await send("/results/maybe", "HEAD")).headers["x-own"]).to.equal("head");
    });

    it("works inside a Router, and keeps the headers of earlier middleware", async () => {
      const vary = (_: any, response: any, next: any) => next(void response.vary("Origin"));
      const send = await serve((app, router) => app.use("/a", express.Router().use("/b", vary, router)));
      expect((await send("/a/b/streams/rows?count=1")).headers.vary).to.equal("Origin, Accept");
    });

    it("follows the app's ETag setting", async () => {
      let app: any;
      const send = await serve((given, router) => (app = given).use(router));
      const { etag } = (await send("/results/pace/1")).headers;
      expect((await send("/results/pace/1", "GET", { "if-none-match": etag })).status).to.equal(304);
      app.set("etag", false);
      expect((await send("/results/pace/1")).headers).not.to.have.property("etag");
    });

    for (const parser of ["raw", "text"] as const) {
      it(`reads a body that express.${parser}() has taken`, async () => {
        const send = await serve((app, router) => app.use(express[parser]({ type: "*/*" }), router));
        expect((await send("/inputs/order", "POST", json, order)).text).to.equal('{"body":[["a",2]]}');
      });
    }

    it("reads a chunked or compressed body that express.text() has taken", async () => {
      const send = await serve((app, router) => app.use(express.text({ type: "*/*" }), router));
      const form = { "content-type": "application/x-www-form-urlencoded" };
      const ways = [
        [{ "transfer-encoding": "chunked" }, Buffer.from],
        [{ "content-encoding": "gzip" }, gzipSync],
      ] as const;
      for (const [headers, pack] of ways) {
        const post = async (path: string, type: object, body: string) =>
          (await send(path, "POST", { ...type, ...headers }, pack(body))).text;
        expect(await post("/inputs/order", json, order)).to.equal('{"body":[["a",2]]}');
        expect(await post("/inputs/browser", form, "note=a&age=7")).to.equal('{"note":"a","age":7}');
        expect(await post("/raw/csv", { "content-type": "text/csv" }, "a,é")).to.equal('{"text":"a,é"}');
      }
    });

    it("takes exact bytes only from a parser that has kept them", async () => {
      const verify = (request: any, _: unknown, bytes: Buffer) => (request.rawBody = bytes);
      const errors: any[] = [];
      const send = await serve(
        (app, router) => app.use("/kept", express.json({ verify }), router).use("/lost", express.json(), router),
        { onError: (error: unknown) => errors.push(error) },
      );
      expect(JSON.parse((await send("/kept/raw/signed", "POST", json, "[ ]")).text).bytes).to.deep.equal([91, 32, 93]);
      expect((await send("/lost/raw/signed", "POST", json, "[ ]")).status).to.equal(500);
      expect(errors[0].message).to.contain("Mount tuplewire before that middleware");
    });

    it("shows the route to a logger, and its parameters to middleware", async () => {
      const seen: unknown[] = [];
      const logger = (request: any, response: any, next: any) => {
        response.on("finish", () => seen.push([request.baseUrl, request.route?.path]));
        next();
      };
      const middleware = { Inputs: (request: any, _: any, next: any) => next(void seen.push({ ...request.params })) };
      const send = await serve((app, router) => app.use(logger).use("/v1", router), { middleware });
      for (const path of ["/v1/inputs/trips/x", "/v1/inputs/rest/a/%C3%A9", "/other"]) await send(path);
      expect(seen).to.deep.equal([
        { id: "x" },
        ["/v1", "/inputs/trips/:id"],
        { key: "a/é" },
        ["/v1", "/inputs/rest/*key"],
        [undefined, undefined],
      ]);
    });

    it("leaves a middleware's other errors, and next('route'), to the app", async () => {
      const middleware = { shout: (request: any, _: any, next: any) => next(request.query.to ?? new Error("Own")) };
      const own = (error: any, _: any, response: any, next: any) => (error ? response.send(error.message) : next());
      const later = (_: any, response: any) => response.send("Later");
      const send = await serve((app, router) => app.use(router, later, own), { middleware });
      expect([(await send("/functions/a")).text, (await send("/functions/a?to=route")).text]).to.deep.equal([
        "Own",
        "Later",
      ]);
    });

    it("streams through compression() with one listener", async () => {
      let listeners = 0;
      const count = (_: any, response: any, next: any) => {
        const on = response.on.bind(response);
        response.on = (event: string, listener: unknown) => ((listeners += +(event === "drain")), on(event, listener));
        next();
      };
      await serve((app, router) => app.use(compression(), count, router));
      const response = await fetch(`${server.url}/streams/rows?count=20000`);
      expect(response.headers.get("content-encoding")).to.equal("gzip");
      expect([((await response.json()) as unknown[]).length, listeners]).to.deep.equal([20_000, 1]);
    });

    it("never reuses the memory of a response that a middleware keeps", async () => {
      const kept: Buffer[] = [];
      const cache = (_: any, response: any, next: any) => {
        const end = response.end.bind(response);
        response.end = (body: Buffer) => (kept.push(body), end(body));
        next();
      };
      const send = await serve((app, router) => app.use(cache, router));
      const words = ["a", "b", "c".repeat(9000), "d".repeat(9000)];
      for (const word of words) await send(`/functions/${word}`);
      expect(kept.map(String)).to.deep.equal(words.map((word) => `{"word":"${word.toUpperCase()}"}`));
    });

    it("gives up the connection of a refused request, unless its body is short", async () => {
      await serve();
      const connectionAfter = async (headers: object) => {
        const path = "/secured/notes";
        const sent = request({ host: "127.0.0.1", port: server.port, method: "POST", path, headers: { ...headers } });
        sent.on("error", () => undefined).write("{");
        const [response] = await once(sent, "response");
        sent.destroy();
        return [response.statusCode, response.headers.connection];
      };
      expect(await connectionAfter({ "content-length": 2 })).to.deep.equal([401, "keep-alive"]);
      expect(await connectionAfter({ "content-length": 1e9 })).to.deep.equal([401, "close"]);
      expect(await connectionAfter({ "transfer-encoding": "chunked" })).to.deep.equal([401, "close"]);
    });

    it("reads brotli", async () => {
      const send = await serve();
      const response = await send(
        "/inputs/order",
        "POST",
        { ...json, "content-encoding": "br" },
        brotliCompressSync(order),
      );
      expect(response.text).to.equal('{"body":[["a",2]]}');
    });

    it("leaves other errors, and the parser's errors on other routes, to the app", async () => {
      const refuse = (request: any, _: any, next: any) => next(request.headers["x-fail"] && new Error("refused"));
      // eslint-disable-next-line @typescript-eslint/no-unused-vars
      const own = (_error: any, _request: any, response: any, _next: any) => response.status(418).end();
      const send = await serve((app, router) => app.use(refuse, express.json(), router, own));
      expect((await send("/other", "POST", json, "{")).status).to.equal(418);
      expect((await send("/inputs/order", "POST", { ...json, "x-fail": "1" }, order)).status).to.equal(418);
    });

    it("survives an onError that rejects, and logs both errors", async () => {
      const send = await serve(undefined, { onError: () => Promise.reject(new Error("The log is full")) });
      const [log, logged] = [console.error, [] as any[]];
      console.error = (_text, error) => logged.push(...error.errors);
      const { status } = await send("/results/crash").finally(() => (console.error = log));
      expect([status, ...logged.map(({ message }) => message)]).to.deep.equal([
        500,
        "password is hunter2",
        "The log is full",
      ]);
    });
  });
}
