import { once } from "node:events";
import { request } from "node:http";
import { connect } from "node:net";
import { brotliCompressSync } from "node:zlib";
import { expect } from "chai";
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

    it("resets a torn stream under HTTP/1.0, where a close would look like its end", async () => {
      await serve();
      const socket = connect(server.port, "127.0.0.1").resume();
      socket.write("GET /streams/torn?how=throw&pause=20 HTTP/1.0\r\n\r\n");
      expect(await once(socket, "end").catch(({ code }) => code)).to.equal("ECONNRESET");
    });
  });
}
