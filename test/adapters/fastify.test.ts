import { once } from "node:events";
import { connect } from "node:http2";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { createGunzip, gzipSync } from "node:zlib";
import { expect } from "chai";
import fastify, { type FastifyInstance } from "fastify";
import { createPlugin, swaggerUi } from "tuplewire/fastify";
import { createParts } from "../http/support/contract-subject.js";
import { loadFixture } from "../http/support/fixture.js";
import { eventually } from "../support/workspace.js";

const order = [{ productId: "a", qty: 2 }];
const json = { "content-type": "application/json" };

describe("createPlugin", () => {
  let api: any;
  let parts: ReturnType<typeof createParts>;
  before(async () => ({ api } = await loadFixture("contract")));

  function serve(app: FastifyInstance = fastify(), changed = {}, prefix = "") {
    parts = createParts();
    app.register(createPlugin<any>(api, parts.controllers, { ...parts.options, ...changed }), { prefix });
    return {
      get: (url: string, headers = {}) => app.inject({ url, headers }),
      post: (url: string, payload: any, headers = {}) => app.inject({ method: "POST", url, payload, headers }),
    };
  }

  it("answers inject: with JSON, streams both ways and a refusal", async () => {
    const { get, post } = serve();
    const lines = () => Readable.from(['{"id":1,"cel', 'sius":2}\n']);
    expect((await post("/inputs/order", order)).json()).to.deep.equal({ body: [["a", 2]] });
    expect((await get("/streams/rows?count=3000")).json()).to.have.length(3000);
    expect((await post("/raw/echo", lines(), { "content-type": "application/jsonl" })).body).to.equal('[{"id":1}]');
    expect((await post("/inputs/order", " ".repeat(2_000_000), json)).json()).to.include({ status: 413 });
    expect((await post("/inputs/optional", "", { "content-type": "?" })).json()).to.include({ status: 415 });
  });

  it("runs the app's hooks around its own steps, with the route and the body in view", async () => {
    const [app, steps] = [fastify(), [] as unknown[]];
    for (const name of ["onRequest", "preParsing", "preValidation", "preHandler", "onSend", "onResponse"]) {
      app.addHook(name as "onRequest", async ({ body }) => void steps.push(name === "preHandler" ? body : name));
    }
    const middleware = { Secured: async (request: any) => void steps.push(request.routeOptions.url) };
    const authenticate = { ...createParts().options.authenticate, bearer: () => steps.push("bearer") && "ada" };
    const { post } = serve(app, { middleware, authenticate }, "/:tenant");
    expect((await post("/a/secured/notes", { text: "hi" }, { authorization: "Bearer a" })).statusCode).to.equal(200);
    expect(steps).to.deep.equal([
      ...["onRequest", "/:tenant/secured/notes", "preParsing", "bearer"],
      ...["preValidation", ["hi"], "onSend", "onResponse"],
    ]);
  });

  it("lets a hook answer in the handler's place, and leaves a hook's error to the app", async () => {
    const app = fastify().setErrorHandler((error: any, _, reply) => reply.code(418).send(`app: ${error.message}`));
    app.addHook("preHandler", async ({ query }: any, reply) => {
      if (query.stop) return reply.code(403).send("stopped");
      throw query.plain ? { message: "plain" } : new Error("thrown");
    });
    const { post } = serve(app);
    const bodyOf = async (query: string) =>
      (await post(`/raw/stream?${query}`, "zip", { "content-type": "application/zip" })).body;
    expect([await bodyOf("stop=1"), await bodyOf(""), await bodyOf("plain=1")]).to.deep.equal([
      "stopped",
      "app: thrown",
      "app: plain",
    ]);
    expect(parts.observe().taken).to.equal(0);
  });

  it("keeps the headers of hooks, and names the rest of a path", async () => {
    const app = fastify().addHook("onRequest", async (_, reply) => {
      reply.headers({ vary: "Origin", "set-cookie": "c=3" });
    });
    const middleware = { Inputs_rest: async ({ params }: any, reply: any) => reply.send(params.key) };
    const { get } = serve(app, { middleware });
    expect((await get("/streams/rows?count=1")).headers.vary).to.equal("Origin, Accept");
    expect((await get("/inputs/context")).headers["set-cookie"]).to.deep.equal(["c=3", "a=1", "b=2"]);
    expect((await get("/inputs/rest/a/b")).body).to.equal("a/b");
  });

  it("changes nothing for the app's other routes, and can be registered twice", async () => {
    const app = fastify().post("/own", async ({ body }) => body);
    serve(app, {}, "/v1");
    const { get, post } = serve(app, {}, "/v2/");
    expect((await post("/own", { a: 1 })).json()).to.deep.equal({ a: 1 });
    expect((await post("/own", "a", { "content-type": "text/csv" })).statusCode).to.equal(415);
    for (const prefix of ["/v1", "/v2"]) expect((await get(`${prefix}/functions/a`)).body).to.equal('{"word":"A"}');
    expect((await app.inject({ method: "HEAD", url: "/v1/results/maybe" })).headers["x-own"]).to.equal("head");
  });

  it("still runs a parser of the app's own, which may check a signature", async () => {
    const app = fastify();
    app.addContentTypeParser("application/json", { parseAs: "string" }, ({ headers }, body, done) => {
      const isSigned = headers["x-signature"] === `signed ${body}`;
      done(isSigned ? null : Object.assign(new Error("Unsigned"), { statusCode: 401 }), { parsed: "its own way" });
    });
    const { post } = serve(app);
    const signed = await post("/inputs/order", order, { "x-signature": `signed ${JSON.stringify(order)}` });
    expect(signed.json()).to.deep.equal({ body: [["a", 2]] });
    expect((await post("/inputs/order", order)).statusCode).to.equal(401);
    expect((await post("/raw/signed", order)).statusCode).to.equal(401);
  });

  it("waits for a later preParsing hook that listens to the body", async () => {
    const [app, heard] = [fastify(), [] as string[]];
    const listen = async (_: any, __: any, payload: Readable) =>
      void payload.on("data", (data) => heard.push(`${data}`));
    app.addHook("onRoute", (route) => void (route.preParsing = [route.preParsing ?? [], listen].flat() as never));
    app.addHook("preHandler", async (_, reply) => reply.send(heard.join()));
    expect((await serve(app).post("/inputs/order", order)).json()).to.deep.equal(order);
  });

  it("reads the stream that a preParsing hook has put in the body's place", async () => {
    const app = fastify().addHook("preParsing", async (_request, _reply, payload) =>
      Object.assign(payload.pipe(createGunzip()), { receivedEncodedLength: 0 }),
    );
    const packed = gzipSync(JSON.stringify(order));
    expect((await serve(app).post("/inputs/order", packed, { ...json, "content-encoding": "gzip" })).body).to.equal(
      '{"body":[["a",2]]}',
    );
  });

  it("takes the app's bodyLimit, unless it is given its own", async () => {
    const statusWith = async (limits: object) =>
      (await serve(fastify({ bodyLimit: 10 }), { limits }).post("/inputs/order", order)).statusCode;
    expect([await statusWith({}), await statusWith({ bodyBytes: 100 })]).to.deep.equal([413, 200]);
  });

  it("logs a failure with the request's logger", async () => {
    const lines: any[] = [];
    const app = fastify({
      logger: { level: "error", stream: { write: (line: string) => lines.push(JSON.parse(line)) } },
    });
    expect((await serve(app, { onError: undefined }).get("/results/lie")).statusCode).to.equal(500);
    expect(lines).to.have.length(1);
    expect(lines[0]).to.nested.include({ reqId: "req-1", pointer: "/0/distance", "err.type": "CodecError" });
  });

  it("rejects ready() for a route that the app has already", async () => {
    const app = fastify().get("/functions/:word", async () => "own");
    serve(app);
    expect(await app.ready().then(String, ({ code }) => code)).to.equal("FST_ERR_DUPLICATED_ROUTE");
  });

  it("serves HTTP/2, where a failure or a leaving client ends one stream alone", async () => {
    const app: any = fastify({ http2: true });
    serve(app);
    const session = connect(await app.listen({ host: "127.0.0.1", port: 0 }));
    const get = (path: string) => session.request({ ":path": path });
    try {
      expect(await text(get("/streams/torn?how=throw&pause=20")).catch(() => "torn")).to.equal("torn");
      const waiting = get("/streams/waiting");
      await once(waiting, "data");
      waiting.close();
      expect(await eventually(() => parts.observe().ended)).to.deep.equal({ aborted: true });
      const post = session.request({ ":path": "/inputs/order", ":method": "POST", ...json });
      expect(await text(post.end(JSON.stringify(order)))).to.equal('{"body":[["a",2]]}');
    } finally {
      session.destroy();
      await app.close();
    }
  });

  it("serves Swagger UI, pointed at the routes, and no other file", async () => {
    const app = fastify().register(swaggerUi(api, { customSiteTitle: "Own" }), { prefix: "/help/docs" });
    const { get } = serve(app, {}, "/v1");
    expect((await get("/help/docs?a=1")).headers.location).to.equal("./docs/?a=1");
    const page = (await get("/help/docs/")).body;
    expect(page).to.contain("<title>Own</title>");
    const files = [...page.matchAll(/(?:src|href)="\.(.*?)"/g)].map(([, file]) => file);
    expect(files).to.include("/swagger-ui-bundle.js");
    for (const file of [...files, "/oauth2-redirect.html"]) {
      expect((await get(`/help/docs${file}`)).statusCode, file).to.equal(200);
    }
    expect((await get("/help/docs/swagger-ui-init.js")).body).to.contain('"./../../v1"');
    expect((await get("/help/docs/openapi.json")).body).to.equal(api.document);
    for (const file of ["index.html", "swagger-ui/..%2fpackage.json"]) {
      expect((await get(`/help/docs/${file}`)).statusCode, file).to.equal(404);
    }
  });
});
