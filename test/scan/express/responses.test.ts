import { Ajv2020 } from "ajv/dist/2020.js";
import { expect } from "chai";
import express from "express";
import { conform } from "tuplewire/express";
import { listen, type Running } from "../../http/support/server.js";
import { buildProject, type Project } from "../../support/project.js";
import { documentErrors } from "../../support/valid-document.js";
import { responsesOf } from "./outline.js";

const prelude = `
  import express, { Router, type NextFunction, type Request, type RequestHandler, type Response } from "express";
  import { constants } from "node:http2";
  import { Readable } from "node:stream";
  interface Boat { name: string; launched: Date }
  type Trip = [speed: number, distance: number];
  const boat: Boat = { name: "Ada", launched: new Date(0) };
  const rows = JSON.parse('[{"id":1,"tags":[{"text":"a"}]}]') as { id: number; tags: { text: string }[] }[];
  const flag = (req: Request) => req.url.endsWith("?flag");
  const find = async (req: Request) => (flag(req) ? undefined : boat);
  const ok = <Data>(res: Response, data: Data, status = 200) => res.status(status).json({ success: true, data });
  function pass(res: Response, status: number, body: any) { res.status(status); res.json(body); }
  class Outcome<Data> {
    constructor(readonly status: number, readonly data: Data) {}
    send(res: Response) { res.status(this.status).json({ data: this.data }); }
  }
  class Wrapped<Data = any> { ok = true; data?: Data; constructor(data?: Data) { if (data) this.data = data; } }
  const wrap = <Data>(res: Response, data?: Data) => res.json(new Wrapped(data));
  class Member { #pin = 1; private rank = 2; name = "Bo"; get secret() { return String(this.#pin); } }
  class Service { async load(req: Request) { return flag(req) ? { status: 404, error: "gone" } : { status: 200, boat }; } }
  class Shelf<Row> { constructor(private rows: Row[]) {} list = (res: Response) => res.json({ rows: this.rows }); }
  const shelf = new Shelf([boat]);
  type Attempt<Value> = { value: Value } | { error: string };
  const attempt = [{ value: boat }].pop() as Attempt<Boat>;
  const settle = <Value>(res: Response, result: Attempt<Value>) => ("value" in result ? res.json(result.value) : res.status(422).json(result));
  const signedIn: RequestHandler = (req, res, next) => (flag(req) ? void res.status(401).json({ reason: "who?" }) : next());
  const enveloping: RequestHandler = (_, res, next) => { const json = res.json.bind(res); res.json = (data) => json({ data }); next(); };
  const helping: RequestHandler = (_, res: any, next) => { res.made = function (data: unknown) { this.status(201).json({ data }); }; next(); };
  const sender = function (this: Response, status: number, data: unknown = null) { return this.status(status).json({ data }); };
  (express.response as any).answerWith = sender;
  Object.assign(express.response, { madeOf(this: Response, data: unknown) { this.status(201).json({ made: data }); } });
  export const router = Router();`;

/** The body of a handler, its responses, and the middleware in front of it. The app is asked with and without `?flag`. */
const cases: Record<string, [body: string, want: string, middleware?: string]> = {
  "a named type": ["res.json(boat);", "200 Boat"],
  "a literal": [
    'res.send({ boats: [boat], note: "hi", more: false });',
    "200 { boats: Boat[], note: string, more: boolean }",
  ],
  "status by status": [
    'const found = await find(req); if (!found) return res.status(404).json({ error: "none" }); res.status(201).json(found);',
    "201 Boat, 404 { error: string }",
  ],
  "two bodies under one status": [
    "if (flag(req)) res.json({ count: 1 }); else res.json([boat]);",
    "200 { count: number } | Boat[]",
  ],
  "an end after the body": ["res.status(201).json(boat).end();", "201 Boat"],
  "a catch": [
    "try { res.status(201).json(boat); } catch (error: any) { res.status(error.status).json({ error }); }",
    "201 Boat",
  ],
  "a status by its name": ["res.status(constants.HTTP_STATUS_ACCEPTED).json(boat);", "202 Boat"],
  "a generic helper": ["ok(res, [boat], 201);", "201 { success: boolean, data: Boat[] }"],
  "a helper's default status and an absent value": [
    "ok(res, await find(req));",
    "200 { success: boolean, data?: Boat }",
  ],
  "a helper that takes any": [
    "if (flag(req)) pass(res, 409, { busy: true }); else pass(res, 200, boat);",
    "200 Boat, 409 { busy: boolean }",
  ],
  "an object that sends itself": ["new Outcome(202, boat).send(res);", "202 { data: Boat }"],
  "a property that a constructor may set": ["wrap(res, await find(req));", "200 { ok: boolean, data?: Boat }"],
  "a property that a constructor leaves out": ["wrap(res, null);", "200 { ok: boolean }"],
  "a result that holds its status": [
    "const result = await new Service().load(req); res.status(result.status).json(result);",
    "200 { status: number, boat: Boat }, 404 { status: number, error: string }",
  ],
  "a property of a generic class": ["shelf.list(res);", "200 { rows: Boat[] }"],
  "a branch of a generic union": ["settle(res, attempt);", "200 Boat, 422 { error: string }"],
  "a mapper that takes any": [
    "res.json(rows.map((row: any) => ({ id: row.id, tags: row.tags.map((tag: any) => tag.text), isNew: row.tags.some(Boolean) })));",
    "200 { id: number, tags: string[], isNew: boolean }[]",
  ],
  "a value from either of two clients": [
    "const client = (globalThis as { client?: typeof rows }).client || rows.slice(); const map = (row: any) => ({ id: row.id }); res.json(map(client.at(0)));",
    "200 { id: number }",
  ],
  "a property that is named like a reference": ['res.json({ $ref: "#/a", id: 1 });', "200 { id: number }"],
  "an object that is filled in": [
    "const out: any = { ...boat }; out.id = 1; if (flag(req)) out.extra = [1]; delete out.launched; res.json(out);",
    "200 { name: string, id: number, extra?: number[] }",
  ],
  "a promise's callback": ["find(req).then((found) => res.json({ found })).catch(next);", "200 { found?: Boat }"],
  "a class as JSON.stringify sees it": ["res.json(new Member());", "200 Member"],
  "res.locals": ["res.json(res.locals.boat);", "200 Boat", "(_, res, next) => { res.locals.boat = boat; next(); }"],
  "a middleware's refusal": ["res.json(boat);", "200 Boat, 401 { reason: string }", "signedIn"],
  "a middleware that wraps every body": ["res.json(boat);", "200 { data: Boat }", "enveloping"],
  "a method that a middleware adds": ["(res as any).made(boat);", "201 { data: Boat }", "helping"],
  "a method of express.response": ["(res as any).answerWith(202, boat);", "202 { data: Boat }"],
  "a method that is assigned to express.response": ["(res as any).madeOf(boat);", "201 { made: Boat }"],
  text: ['res.send("<p>hi</p>");', "200 text/html"],
  "text with a media type": ['res.type("csv").send("a,b");', "200 text/csv"],
  "text beside JSON": ['if (flag(req)) res.send("none"); else res.send(boat);', "200 text/html Boat"],
  "a JSON string": ['res.json("hi");', "200 string"],
  "JSON that is made by hand": [
    'res.writeHead(201, { "Content-Type": "application/json" }); res.end(JSON.stringify(boat));',
    "201 Boat",
  ],
  bytes: ["res.send(Buffer.from([1]));", "200 application/octet-stream"],
  "a stream": ['res.setHeader("Content-Type", "image/png"); Readable.from(["a"]).pipe(res);', "200 image/png"],
  "no content": ["if (flag(req)) res.sendStatus(410); else res.status(204).send();", "204, 410 text/plain"],
  "a redirect": ['res.redirect("/");', "302 */*"],
  "an annotation, which wins": [
    "(_: Request, res: Response<{ name: string }>) => res.json({ name: boat.name })",
    "200 { name: string }",
  ],
};

describe("discovered responses", () => {
  let project: Project;
  const servers: Running[] = [];
  const mismatches: unknown[] = [];
  const ask = (server: number, path: string) => fetch(servers[server]!.url + path, { redirect: "manual" });

  before(async () => {
    const routes = Object.values(cases).map(([body, , middleware], index) => {
      const handler = body.includes("res: Response")
        ? body
        : `async (req: Request, res: Response, next: NextFunction) => { ${body} }`;
      return `router.get("/${index}", ${middleware ?? "[]"}, ${handler});`;
    });
    const tuple = `router.get("/trip", (_, res) => { const trip: Trip = [5, 4]; ok(res, trip); });`;
    project = await buildProject([prelude, ...routes, tuple].join("\n"), { discover: true });
    const [{ api }, { router }] = [await project.load(), await project.load("api.ts")];
    const observing = conform(api, { mode: "observe", onMismatch: (mismatch) => mismatches.push(mismatch) });
    for (const middleware of [observing, conform(api)]) servers.push(await listen(express().use(middleware, router)));
  });
  after(() => servers.forEach((server) => server.close()));

  const ajv = new Ajv2020({ strict: false, validateFormats: false });
  Object.entries(cases).forEach(([title, [, want]], index) => {
    it(title, async () => {
      const operation = project.document.paths[`/${index}`].get;
      expect(responsesOf(operation)).to.equal(want);
      for (const path of [`/${index}`, `/${index}?flag`]) {
        const [plain, enforced] = [await ask(0, path), await ask(1, path)];
        const [type, text] = [plain.headers.get("content-type"), await plain.text()];
        const { content } = operation.responses[plain.status];
        const described = type === null ? {} : (content[type.replace(/;.*/, "")] ?? content["*/*"]);
        const isJson = type?.includes("json") === true;
        const read = (body: string) => (isJson ? JSON.parse(body) : body);
        const schema = { ...described.schema, components: project.document.components };
        if (isJson) expect(ajv.validate(schema, read(text)), ajv.errorsText()).to.equal(true);
        expect([enforced.status, enforced.headers.get("content-type"), read(await enforced.text())]).to.deep.equal([
          plain.status,
          type,
          read(text),
        ]);
      }
      expect(mismatches).to.deep.equal([]);
    });
  });

  it("sends an inferred tuple by its labels once it is enforced", async () => {
    expect(await (await ask(0, "/trip")).json()).to.deep.equal({ success: true, data: [5, 4] });
    expect(await (await ask(1, "/trip")).json()).to.deep.equal({ success: true, data: { speed: 5, distance: 4 } });
    expect(mismatches.splice(0)).to.have.length(1);
  });

  it("gives a valid document, and no warning", async () => {
    expect(project.report).to.equal("");
    expect(await documentErrors(project.document)).to.deep.equal([]);
  });
});
