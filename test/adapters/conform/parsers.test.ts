import { createHmac } from "node:crypto";
import { request as httpRequest } from "node:http";
import { once } from "node:events";
import { gzipSync } from "node:zlib";
import { expect } from "chai";
import { conform } from "tuplewire/express";
import { addTrip } from "../../http/fixtures/existing-app/handlers.js";
import { loadFixture } from "../../http/support/fixture.js";
import { expressVersions, listen, rawRequest, type Running } from "../../http/support/server.js";
import { captureConsole } from "./plain-api.js";

const sign = (bytes: string | Uint8Array) => createHmac("sha256", "key").update(bytes).digest("hex");
const trip = '{"distance":1,"name":"Loop"}';
const created = [201, '{"first":"Loop"}'];

function verify(request: any, _response: any, bytes: Uint8Array) {
  if (request.headers.signature !== sign(bytes)) throw new Error("unsigned");
}

function checkRaw(request: any, response: any, next: any) {
  if (request.headers.signature !== sign(request.body)) return response.sendStatus(403);
  request.body = JSON.parse(request.body.toString());
  next();
}

for (const [name, express] of expressVersions) {
  describe(`conform and the app's parser on ${name}`, () => {
    captureConsole();
    let server: Running | undefined;
    afterEach(() => server?.close());

    async function serve(build: (app: any, conforming: any) => unknown, options = {}) {
      const { api } = await loadFixture("existing-app");
      const app = express().set("env", "test");
      build(app, conform(api, { authenticate: { bearer: () => false }, ...options }));
      const { port } = (server = await listen(app));
      return async (body: string | Uint8Array, headers = {}) => {
        const all = { "content-type": "application/json", ...headers };
        const { status, text } = await rawRequest(port, { method: "POST", path: "/trips", headers: all }, body);
        return [status, text];
      };
    }

    const parser = (options = {}) => express.json({ verify, ...options });
    const wrapped = (inner: any) => (request: any, response: any, next: any) => inner(request, response, next);
    const slow = (_request: any, _response: any, next: any) => setTimeout(next, 2);
    const known: Record<string, (app: any, conforming: any, parse: any) => unknown> = {
      "before conform": (app, conforming, parse) => app.use(parse, conforming).post("/trips", addTrip),
      "on the app": (app, conforming, parse) => app.use(conforming, slow, parse).post("/trips", addTrip),
      "on the route": (app, conforming, parse) => app.use(conforming).post("/trips", slow, parse, addTrip),
      "in a sub-app": (app, conforming, parse) => app.use(conforming, express().use(parse).post("/trips", addTrip)),
    };
    const layouts: typeof known = {
      ...known,
      "under another name": (app, conforming, parse) =>
        app.use(conforming, slow, wrapped(parse)).post("/trips", addTrip),
      "inside the handler": (app, conforming, parse) =>
        app.use(conforming).post("/trips", (request: any, response: any, next: any) => {
          parse(request, response, (error: unknown) => (error ? next(error) : addTrip(request, response, next)));
        }),
      "as raw bytes": (app, conforming) =>
        app.use(conforming).post("/trips", express.raw({ type: "*/*" }), checkRaw, addTrip),
      "as raw bytes under another name": (app, conforming) =>
        app.use(slow, conforming).post("/trips", wrapped(express.raw({ type: "*/*" })), checkRaw, addTrip),
    };
    for (const [layout, build] of Object.entries(layouts)) {
      it(`checks a signature ${layout}`, async () => {
        const post = await serve((app, conforming) => build(app, conforming, parser()));
        const long = trip.replace("{", `{${" ".repeat(90_000)}`);
        for (const headers of [{}, { "transfer-encoding": "chunked" }]) {
          expect((await post(trip, headers))[0]).to.equal(403);
          expect(await post(trip, { signature: sign(trip), ...headers })).to.deep.equal(created);
          expect(await post(long, { signature: sign(long), ...headers })).to.deep.equal(created);
          expect((await post("{}", { signature: sign("{}"), ...headers }))[0]).to.equal(400);
        }
        expect(await post(gzipSync(trip), { signature: sign(trip), "content-encoding": "gzip" })).to.deep.equal(
          created,
        );
      });
    }

    for (const [layout, build] of Object.entries(known)) {
      it(`leaves the first word and the limit to a parser ${layout}`, async () => {
        const post = await serve((app, conforming) => build(app, conforming, parser({ limit: "2mb" })));
        const sized = (bytes: number) => trip.replace("{", `{${" ".repeat(bytes)}`);
        expect((await post("{}"))[0]).to.equal(403);
        expect(await post(sized(1_500_000), { signature: sign(sized(1_500_000)) })).to.deep.equal(created);
        expect((await post(sized(2_200_000)))[0]).to.equal(413);
      });
    }

    it("holds a parsed body to a limit that the options name", async () => {
      const build = (app: any, conforming: any) => app.use(conforming, express.json()).post("/trips", addTrip);
      expect((await (await serve(build, { limits: { bodyBytes: 10 } }))(trip))[0]).to.equal(413);
    });

    it("refuses a long body at its own limit where the app has no parser", async () => {
      const post = await serve((app, conforming) => app.use(conforming).post("/trips", addTrip));
      expect((await post(" ".repeat(1_200_000), { "transfer-encoding": "chunked" }))[0]).to.equal(413);
    });

    for (const parsers of [[], [express.json()]]) {
      it(`shows middleware the converted body with ${parsers.length} parsers`, async () => {
        const seen: unknown[] = [];
        const look = (request: any, _response: any, next: any) => next(void seen.push(request.body));
        const post = await serve((app, conforming) => app.use(conforming, parsers, look).post("/trips", look, addTrip));
        expect([await post(trip), (await post("{}"))[0]]).to.deep.equal([created, 400]);
        expect(seen).to.deep.equal([
          ["Loop", 1],
          ["Loop", 1],
        ]);
      });
    }

    it("gives the next route the request as it came", async () => {
      const echo = (request: any, response: any) => response.json(request.body);
      const rewrite = (request: any, _response: any, next: any) => next(void (request.url = "/echo"));
      const post = await serve((app, conforming) =>
        app.use(conforming, rewrite, wrapped(express.json())).post("/echo", echo).post("/trips", addTrip),
      );
      expect(await post(trip)).to.deep.equal([200, trip]);
    });

    it("runs no handler for a body that ends early", async () => {
      let ran = false;
      let arrive: (request: any) => void;
      const arrived = new Promise<any>((resolve) => (arrive = resolve));
      await serve((app, conforming) =>
        app
          .use((request: any, _response: any, next: any) => next(void arrive(request)), conforming)
          .post("/trips", () => (ran = true)),
      );
      const headers = { "content-type": "application/json", "content-length": 99 };
      const client = httpRequest({ host: "127.0.0.1", port: server!.port, method: "POST", path: "/trips", headers });
      client.on("error", () => undefined).write(trip);
      const request = await arrived;
      client.destroy();
      await once(request, "close").catch(() => undefined);
      await new Promise(setImmediate);
      expect([ran, Object.hasOwn(request, "push")]).to.deep.equal([false, false]);
    });
  });
}
