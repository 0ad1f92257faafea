import { expect } from "chai";
import { listen } from "../../http/support/server.js";
import { buildProject, type Project } from "../../support/project.js";
import { documentErrors } from "../../support/valid-document.js";

const prelude = `import express, { Router, type Express, type Request, type RequestHandler, type Response } from "express";
  const answer = () => (_: Request, res: Response) => { res.json({ ok: true }); };`;

/** A module whose default export is mounted at /n, and the routes that it has there, with their ids where it names them. */
const cases: Record<string, [source: string, ...routes: string[]]> = {
  "a chain of routers": [
    `export default Router().use("/a", Router().use(Router().get("/b", answer()).post("/c/", answer())));`,
    "GET /a/b",
    "POST /a/c",
  ],
  "route()": [
    `const router = express.Router(); router.route("/:id").all((_, __, next) => next()).get(answer()).delete(answer()); export default router;`,
    "GET /{id}",
    "DELETE /{id}",
  ],
  "constants, enums and templates": [
    `enum Part { Trips = "trips" } const paths = { base: "/v" + 2 } as const;
     export default Router().get(\`\${paths.base}/\${Part.Trips}\`, answer());`,
    "GET /v2/trips",
  ],
  "a setting with a default": [
    `export default Router().get(process.env.NO_SUCH_PREFIX ?? "/usual", answer());`,
    "GET /usual",
  ],
  "arrays of paths and of routers": [
    `export default Router().use(["/a", "/b"], [Router().get(["/x", "/y"], answer())]);`,
    ...["GET /a/x", "GET /a/y", "GET /b/x", "GET /b/y"],
  ],
  "a factory that is called twice": [
    `function crud(name: string) { const router = Router(); router.get("/" + name, answer()); return router; }
     export default Router().use(crud("cats")).use(crud("dogs"));`,
    "GET /cats",
    "GET /dogs",
  ],
  "a function that is given the router": [
    `const add = ({ router, prefix = "/p" }: { router: Router; prefix?: string }) => router.put(prefix, answer());
     const router = Router(); add({ router }); export default router;`,
    "PUT /p",
  ],
  "a table of routes": [
    `const listBoats: RequestHandler = (_, res) => { res.json(1); };
     const table = [{ method: "get", path: "/boats", handler: listBoats }, { method: "patch", path: "/boats", handler: answer() }] as const;
     const router = Router(); for (const { method, path, handler } of table) router[method](path, handler); export default router;`,
    "GET /boats listBoats",
    "PATCH /boats",
  ],
  "a counting loop": [
    `const parts = ["a", "b"], router = Router();
     for (let at = 0; at < parts.length; at++) router.get(["", parts[at], ":id"].join("/"), answer()); export default router;`,
    "GET /a/{id}",
    "GET /b/{id}",
  ],
  "a path from a file that knows no routing": [
    `import { settings, circle } from "./settings.js"; export default Router().get(\`\${settings.base}/\${settings.name}\`, [circle ?? []], answer());`,
    "GET /shop",
  ],
  "an object of routers": [
    `const router = Router(); Object.entries({ a: Router().get("/", answer()) }).forEach(([name, inner]) => router.use(\`/\${name}\`, inner)); export default router;`,
    "GET /a",
  ],
  classes: [
    `abstract class Base { router = Router(); constructor(protected path: string) {} }
     class Ships extends Base {
       constructor() { super("/ships"); this.router.get(this.path, this.listShips).post(this.path, this.addShip.bind(this)).put(this.path, (req, res) => this.putShip(req, res)).patch(this.path, Ships.patchShip); }
       listShips = (_: Request, res: Response) => { res.json(1); };
       addShip(_: Request, res: Response) { res.json(1); }
       putShip(_: Request, res: Response) { res.json(1); }
       static patchShip(_: Request, res: Response) { res.json(1); }
     }
     export default new Ships().router;`,
    ...["GET /ships listShips", "POST /ships addShip", "PUT /ships putShip", "PATCH /ships patchShip"],
  ],
  "an instance from a container": [
    `class Owls { listOwls(_: Request, res: Response) { res.json(1); } }
     const owls: Owls = Reflect.construct(Owls, []);
     export default Router().get("/", owls.listOwls.bind(owls));`,
    "GET / listOwls",
  ],
  "imports that are awaited": [
    `const { posix } = await import("node:path");
     export default Router().use(posix.join("/x", "y"), (await import("./case0.js")).default);`,
    "GET /x/y/a/b",
    "POST /x/y/a/c",
  ],
  "two classes with one method name": [
    `class Hens { list(_: Request, res: Response) { res.json(1); } } class Cows { list(_: Request, res: Response) { res.json(1); } }
     export default Router().get("/hens", new Hens().list).get("/cows", new Cows().list);`,
    "GET /cows Cows_list",
    "GET /hens Hens_list",
  ],
  wrappers: [
    `const caught = (fn: any): any => function inner(...all: any[]) { return Promise.resolve().then(() => fn(...all)).catch(all[2]); };
     async function findCar(_: Request, res: Response) { res.json(1); }
     const addCar = caught(caught(async (_: Request, res: Response) => res.json(1)));
     export default Router().get("/", caught(findCar)).post("/", addCar);`,
    "GET / findCar",
    "POST / addCar",
  ],
  "a factory of one handler": [
    `const countBees = (bees: number) => (_: Request, res: Response) => { res.json(bees); }; export default Router().get("/", countBees(2));`,
    "GET / countBees",
  ],
  "a sub-app": [
    `const inner: Express = express().disable("etag"); inner.get("/in", answer()); inner.get("env"); export default inner;`,
    "GET /in",
  ],
  "an Express whose module is not known": [
    `const { default: otherExpress }: { default: typeof express } = await import(String("express"));
     export default otherExpress.Router().use("/a", otherExpress().get("/b", answer()));`,
    "GET /a/b",
  ],
  "the syntax of Express 5": [
    `export default Router().get("/a{/:id}", answer()).get("/files/*key", answer()).get("/:from-:to", answer());`,
    ...["GET /a", "GET /a/{id}", "GET /files/{key}", "GET /{from}-{to}"],
  ],
  "a parameter in a mount": [
    `export default Router().use("/:team", Router({ mergeParams: true }).get("/:id", answer()));`,
    "GET /{team}/{id}",
  ],
  "all, after a route of its path": [
    `export default Router().get("/", answer()).all("/", answer());`,
    ...["GET /", "POST /", "PUT /", "PATCH /", "DELETE /"],
  ],
  "guards and catch-alls that are written as routes": [
    `export default Router().all("/*rest", (_, __, next) => next()).get("/a", (_, __, next) => next()).get("/a", answer())
       .all("/*rest", (_, res) => { res.sendStatus(404); });`,
    "GET /a",
  ],
  "comments, in any form": [
    `const router = Router();
     // @route GET api/one
     router.get("/one", answer());
     /** @route {GET} /two/:id
      * @operationId second */
     router.get("/two/:id", answer());
     /** @hidden */
     router.post("/three", answer());
     export default router;`,
    "GET /one",
    "GET /two/{id} second",
  ],
};

describe("comments on discovered routes", () => {
  it("count on the handler, the call, its object, the router and the mount, the nearest first", async () => {
    const { document } = await buildProject(
      `${prelude}
      /** @security pin */
      const hens = { /** Counts hens. */ count: answer() };
      /** @tags Farm */
      const farm = Router();
      farm.get("/hens", hens.count);
      /** Counts cows.
       * @security none */
      farm.get("/cows", answer());
      farm.get("/pigs", answer());
      export const root = Router();
      /** The farm.
       * @security key */
      root.use("/farm", farm);
      /** @hidden */
      root.use("/inner", Router().get("/", answer()));`,
      {
        discover: true,
        securitySchemes: { key: { type: "http", scheme: "bearer" }, pin: { type: "http", scheme: "basic" } },
      },
    );
    const found = Object.entries<any>(document.paths).map(([path, { get }]) => [
      path,
      get.summary,
      get.tags,
      get.security,
    ]);
    expect(found).to.deep.equal([
      ["/farm/cows", "Counts cows.", ["Farm"], []],
      ["/farm/hens", "Counts hens.", ["Farm"], [{ pin: [] }]],
      ["/farm/pigs", "Get farm pigs", ["Farm"], [{ key: [] }]],
    ]);
  });
});

describe("discovering routes", () => {
  let project: Project;
  let routes: string[];
  before(async () => {
    const sources = Object.values(cases).map(([source], index) => [`case${index}.ts`, `${prelude}\n${source}`]);
    project = await buildProject(
      {
        ...Object.fromEntries(sources),
        "index.ts": sources.map((_, index) => `export { default as r${index} } from "./case${index}.js";`).join("\n"),
        "settings.ts": `declare global { var given: { base?: string } | undefined }
          const read = (name: string) => ({ name, base: globalThis.given?.base || "" });
          export const settings = { ...read("shop") };
          export var circle: undefined = circle;`,
        // Nothing in the project calls the factory.
        "app.ts": `import express from "express"; import * as all from "./index.js";
          export async function createApp() { const app = express(); ${sources.map((_, at) => `app.use("/${at}", all.r${at});`).join(" ")} return app; }`,
      },
      { discover: true },
    );
    routes = Object.entries<object>(project.document.paths).flatMap(([path, item]) =>
      Object.entries(item).map(([method, { operationId }]) => `${method.toUpperCase()} ${path} ${operationId}`),
    );
  });

  Object.entries(cases).forEach(([title, [, ...wanted]], index) => {
    it(title, () => {
      const found = routes
        .filter((route) => new RegExp(`^\\w+ /${index}\\b`).test(route))
        .map((route) => route.replace(new RegExp(`/${index}/?`), "/").split(" "));
      expect(found.map((words, at) => words.slice(0, wanted[at]?.split(" ").length).join(" "))).to.deep.equal(wanted);
    });
  });

  it("gives a valid document, and no warning", async () => {
    expect(project.report).to.equal("");
    expect(await documentErrors(project.document)).to.deep.equal([]);
  });

  it("finds only routes that the real app answers", async () => {
    const server = await listen(await (await project.load("app.ts")).createApp());
    try {
      for (const [method, path] of routes.map((route) => route.split(" "))) {
        const url = server.url + path!.replace(/\{\w+\}/g, "7");
        expect((await fetch(url, { method })).status, `${method} ${path}`).to.equal(200);
      }
    } finally {
      server.close();
    }
  });
});
