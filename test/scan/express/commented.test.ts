import { expect } from "chai";
import { buildProject, type Project } from "../../support/project.js";
import { documentErrors } from "../../support/valid-document.js";

const prelude = `
  import express, { type NextFunction, type Request, type RequestHandler, type Response } from "express";
  type Trip = [speed: number, distance: number];
  interface Failure { error: string }
  interface SignedIn<Params, Body> extends Request<Params, unknown, Body> { user: string }
  declare const flag: boolean, status: number, trip: Trip;
  declare function answer(response: Response): void;
  declare function guarded(handler: (request: any, response: any, next: NextFunction) => unknown): RequestHandler;
  enum Status { Created = 201 }
  const app = express();`;

const withResponse = (type: string, body: string) => `export function f(_: Request, res: Response${type}) { ${body} }`;

/** A handler at POST /n/{id}, and its inputs and results in short. */
const cases: Record<string, [source: string, want: string]> = {
  "Request and Response": [
    "export function f(req: Request<{ id: number }, Trip, Trip, { fast?: boolean }>, res: Response<Trip>) { res.json(req.body); }",
    "path query body → 200 Trip",
  ],
  RequestHandler: [
    "export const f: RequestHandler<{ id: number }, Trip> = (_, res) => { res.json(trip); };",
    "path → 200 Trip",
  ],
  "the response's type on the request alone": [
    "export function f(_: Request<{}, Trip>, res: Response) { res.json(trip); }",
    "→ 200 Trip",
  ],
  "a parameter's annotation under a bare RequestHandler": [
    "export const f: RequestHandler = (_, res: Response<Trip>) => { res.json(trip); };",
    "→ 200 Trip",
  ],
  "a helper of the project": [
    `const made = (res: Response, value: Trip) => res.status(201).json(value);\nROUTE ${withResponse("<Trip>", "made(res, trip);")}`,
    "→ 201 Trip",
  ],
  "default type arguments": [withResponse("", "res.json(trip);"), "→ 200 any"],
  placeholders: [
    "export function f(_: Request<{}, {}, Trip, Record<string, never>>, res: Response) { res.json(1); }",
    "body → 200 any",
  ],
  "an app's own request type": [
    "export function f(_: SignedIn<{ id: number }, Trip>, res: Response<Trip>) { res.json(trip); }",
    "path body → 200 Trip",
  ],
  "a wrapper that forgets types": [
    "export const f = guarded(async (_: Request<{ id: number }>, res: Response<Trip>) => res.json(trip));",
    "path → 200 Trip",
  ],
  "a static method": [
    "export class C { ROUTE static f(_: Request, res: Response<Trip>) { res.json(trip); } }",
    "→ 200 Trip",
  ],
  "a handler written in the app's own call": [
    'app.post("/:id", (_, res: Response<Trip>) => { res.json(trip); });',
    "path → 200 Trip",
  ],
  "a link of a chain": [
    'app.route("/:id").get((_, res) => { res.end(); })\nROUTE\n.post((_, res: Response<Trip>) => { res.json(trip); });',
    "path → 200 Trip",
  ],
  "a whole chain": [
    'app.route("/:id").post((_, res: Response<Trip>) => { res.json(trip); }).get((_, res) => { res.end(); });',
    "path → 200 Trip",
  ],
  "the last of an array of handlers": [
    "export const f: RequestHandler<{}, Trip>[] = [(_, __, next) => next(), (_, res) => { res.status(201).json(trip); }];",
    "→ 201 Trip",
  ],
  "types that extend Express's defaults": [
    'export function f(_: Request<Request["params"] & { id: string }, Trip, {}, Request["query"] & { q: string }>, res: Response<Trip>) { res.json(trip); }',
    "path query → 200 Trip",
  ],
  "text with a media type": [withResponse("<string>", 'res.type("text/csv").send("a,b");'), "→ 200 any"],
  "a response under an assertion": [withResponse("<Trip>", "(res as any).status(201).json(trip);"), "→ 201 Trip"],
  "literal statuses": [
    withResponse("<Trip>", "res.status(flag ? 200 : Status.Created).set('a', 'b').json(trip);"),
    "→ 200 Trip, 201 Trip",
  ],
  "a status set by a statement": [withResponse("<Trip>", "res.status(201); res.json(trip);"), "→ 201 Trip"],
  "a status that may be set": [
    withResponse("<Trip>", "if (flag) res.statusCode = 201; res.json(trip);"),
    "→ 200 Trip, 201 Trip",
  ],
  "a status set in another branch": [
    withResponse("<Trip>", "if (flag) { res.status(404); res.end(); return; } res.json(trip);"),
    "→ 200 Trip, 404 empty",
  ],
  "no content": [withResponse("", "if (flag) res.sendStatus(404); else res.sendStatus(204);"), "→ 204 empty, 404 any"],
  "a redirect": [withResponse("", "res.redirect(flag ? '/a' : '/b'); res.redirect(301, '/c');"), "→ 301 any, 302 any"],
  "an error among the declared bodies": [
    withResponse("<Trip | Failure>", "if (flag) res.status(404).json({ error: 'a' }); else res.json(trip);"),
    "→ 200 Trip, 404 Failure",
  ],
  "an error that the types do not describe": [
    withResponse("<Trip>", "if (flag) res.status(404).json({ error: 'a' } as any); else res.json(trip);"),
    "→ 200 Trip, 404 any",
  ],
  "a response that is handed on": [withResponse("<Trip>", "answer(res);"), "→ 200 Trip"],
  "a status that is not literal": [withResponse("<Trip>", "res.status(status).json(trip);"), "→ 200 Trip"],
  "another object's status": [
    withResponse("<Trip>", "[{} as Response].map((res) => res.status(418)); res.json(trip);"),
    "→ 200 Trip",
  ],
};

describe("plain Express handlers", () => {
  let project: Project;
  let routes: any[];
  before(async () => {
    const handlers = Object.values(cases).map(([source], index) => {
      const tag = `/** @route POST /${index}/{id} */`;
      return (source.includes("ROUTE") ? source.replace("ROUTE", tag) : `${tag}\n${source}`).replace(
        /\bf\b/,
        `f${index}`,
      );
    });
    project = await buildProject([prelude, ...handlers].join("\n"));
    routes = (await project.load()).api.routes;
  });

  Object.entries(cases).forEach(([title, [, want]], index) => {
    it(title, () => {
      const { handler, inputs, results, path } = routes.find((route) => route.path === `/${index}/{id}`);
      const { responses, parameters } = project.document.paths[path].post;
      const sent = results.map(({ status, kind }: any) => {
        const schema = JSON.stringify(responses[status].content?.["application/json"]);
        return `${status} ${kind === "json" ? schema.match(/(?<=schemas\/)\w+/g)?.join("|") : kind.replace("bytes", "any")}`;
      });
      expect([...inputs.map((input: any) => input.in ?? input.kind), "→", sent.join(", ")].join(" ")).to.equal(want);
      expect(handler).to.deep.equal({ kind: "express" });
      expect(parameters[0]).to.include({ name: "id", in: "path", required: true });
    });
  });

  it("names a handler without a name after its route", () => {
    expect(project.document.paths["/10/{id}"].post.operationId).to.equal("post10ById");
  });

  it("reads the security of a link of a chain", async () => {
    const { document } = await buildProject(
      `${prelude}\napp.route("/a")\n/** @route GET /a\n@security key */\n.get((_, res) => { res.end(); });`,
      { securitySchemes: { key: { type: "http", scheme: "bearer" } } },
    );
    expect(document.paths["/a"].get.security).to.deep.equal([{ key: [] }]);
  });

  it("leaves a body to express.raw, where the app has that in front", async () => {
    const raw = await buildProject(
      `${prelude}\n/** @route POST /a */\napp.post("/a", express.raw(), (_: Request<{}, never, Buffer>, res) => { res.end(); });`,
    );
    expect(raw.document.paths["/a"].post.requestBody.content).to.have.keys("application/octet-stream");
    expect((await raw.load()).api.routes[0].inputs).to.deep.equal([]);
  });

  it("allows any error body, in a valid document", async () => {
    const { responses } = project.document.paths["/0/{id}"].post;
    for (const status of ["400", "500", "default"])
      expect(responses[status].content).to.have.keys("application/problem+json", "*/*");
    expect(await documentErrors(project.document)).to.deep.equal([]);
  });
});
