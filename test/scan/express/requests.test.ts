import { expect } from "chai";
import { buildProject, type Project } from "../../support/project.js";
import { documentErrors } from "../../support/valid-document.js";
import { outline, requestOf } from "./outline.js";

// Joi and express-validator are known by their imports, so they need not be installed.
const prelude = `
  import express, { Router, type Request, type RequestHandler, type Response } from "express";
  import { body, query } from "express-validator";
  import { plainToInstance } from "class-transformer";
  import Joi from "joi";
  import multer from "multer";
  import { z } from "zod";
  interface NewBoat { name: string; crew?: number }
  type Trip = [speed: number, distance: number];
  class Login { user!: string }

  enum Source { Body = "body", Query = "query" }
  const Boat = z.object({ name: z.string(), crew: z.number().default(1) });
  const Paging = z.object({ page: z.coerce.number(), sort: z.enum(["up", "down"]).optional() });
  const validate = (schema: z.ZodType): RequestHandler => (req, _, next) => { schema.parse({ body: req.body, query: req.query }); next(); };
  const check = (schema: any, source = Source.Body): RequestHandler => (req, _, next) => next(schema.validate(req[source]).error);
  const pick = (from: any, keys: string[]) => keys.map((key) => from[key]);
  function add(boat: NewBoat & { owner: string }) {}
  function rename(name: string, crew: number) {}
  const clean = (data: string) => data.trim();
  const router = Router().use((req, _, next) => { req.body = clean(req.body); next(); });`;

/** The statements of a handler, what it takes, and the middleware in front of it. */
const cases: Record<string, [statements: string, want: string, middleware?: string]> = {
  nothing: ["", ""],
  "properties of the query": [
    'Number(req.query.page); const { q, "x-y": z } = req.query; "all" in req.query;',
    "page?: string; q?: string; x-y?: string; all?: string",
  ],
  "a query that a helper reads": ['pick(req.query, ["name", "role"]);', "name?: string; role?: string"],
  "assertions on a query, which convert nothing": [
    'req.query as unknown as { page: number; sort?: "up" | "down" }; req.query.tags as string[];',
    "page: string; sort?: 'up' | 'down'; tags?: string[]",
  ],
  "an asserted body": ["req.body as NewBoat;", "body NewBoat"],
  "an annotated variable": ["const boat: NewBoat = req.body;", "body NewBoat"],
  "a tuple, which arrives as an array": ["req.body as Trip;", "body TripPlain"],
  "the parameters that its parts are given to": [
    "const { name, crew, note } = req.body; rename(name, crew);",
    "body { name?: string, crew?: number, note?: any }",
  ],
  "a spread beside the server's own property": [
    'add({ ...req.body.boat, owner: "me" });',
    "body { boat?: { name: string, crew?: number } }",
  ],
  "methods of its parts": [
    "req.body.mail.trim(); req.body.tags.map(String); req.body.seen = true; req.body.seen;",
    "body { mail?: string, tags?: any[] }",
  ],
  "a zod schema, by what it takes": ["Boat.parse(req.body);", "body { name: string, crew?: number }"],
  "a zod schema that coerces": ["await Paging.safeParseAsync(req.query);", "page: number; sort?: 'up' | 'down'"],
  "a schema in a middleware": [
    "",
    "page: number; sort?: 'up' | 'down'; body { name: string, crew?: number }",
    "validate(z.object({ body: Boat, query: Paging }))",
  ],
  Joi: [
    "",
    "limit?: integer; body { mail: string, role?: 'a' | 'b', tags?: string[], note?: string | null }",
    `check(Joi.object().keys({ mail: Joi.string().email().required(), role: Joi.string().valid("a", "b"), tags: Joi.array().items(Joi.string()), note: Joi.string().allow(null) })),
     check(Joi.object({ limit: Joi.number().integer().min(1) }), Source.Query)`,
  ],
  "express-validator": [
    "req.body.note;",
    "page?: integer; body { mail: string, note?: any }",
    '[body("mail").isEmail(), query("page").optional().isInt()]',
  ],
  "express-validator with functions of the app's": [
    "",
    "body { again?: any, site?: string }",
    '[body("again").custom((value, { req }) => value === req.body.again), body("site").optional().isURL()]',
  ],
  "express-validator, run by hand": ['await body("age").isInt().run(req);', "body { age: integer }"],
  "a class that the body is made into": ["plainToInstance(Login, req.body);", "body Login"],
  multer: ["req.body.title;", "multipart/form-data { scan?: string, title?: string }", 'multer().single("scan")'],
  "raw bytes": ["req.body as Buffer;", "body any", 'express.raw({ type: "application/json" })'],
  "a form": ["req.body as NewBoat;", "application/x-www-form-urlencoded NewBoat", "express.urlencoded()"],
  text: ["req.body;", "text/plain string", "express.text()"],
};

describe("discovered requests", () => {
  let project: Project;
  let routes: any[];
  before(async () => {
    const inferred = Object.values(cases).map(
      ([statements, , middleware = "[]"], index) =>
        `router.post("/${index}/:id", ${middleware}, async (req, res) => { ${statements} res.end(); });`,
    );
    const annotated = [
      'router.post("/typed/:id", (req: Request<{ id: number }, unknown, Trip, { page: number }>, res: Response) => { res.end(); });',
      "interface AnyQuery { [key: string]: undefined | string | string[] | AnyQuery | AnyQuery[] }",
      'router.post("/any", (req: Request<{}, unknown, Trip, AnyQuery>, res: Response) => { req.query.page; res.end(); });',
      'router.post<{}, unknown, Trip>("/call", (req, res) => { res.end(); });',
    ];
    const source = [prelude, ...inferred, ...annotated];
    project = await buildProject(source.join("\n"), { discover: true });
    routes = (await project.load()).api.routes;
  });
  const checkedParts = (path: string) =>
    routes.find((route) => route.path === path).inputs.map((input: any) => input.in ?? input.kind);

  Object.entries(cases).forEach(([title, [, want]], index) => {
    it(title, () => {
      expect(requestOf(project.document.paths[`/${index}/{id}`].post)).to.equal(want);
      expect(checkedParts(`/${index}/{id}`)).to.deep.equal([]);
    });
  });

  it("checks and converts only what an annotation says", () => {
    expect(requestOf(project.document.paths["/typed/{id}"].post)).to.equal("page: number; body Trip");
    expect(checkedParts("/typed/{id}")).to.deep.equal(["path", "query", "body"]);
    expect(checkedParts("/call")).to.deep.equal(["body"]);
    const { Trip, TripPlain } = project.document.components.schemas;
    expect([Trip, TripPlain].map(outline)).to.deep.equal(["{ speed: number, distance: number }", "[number, number]"]);
  });

  it("takes an app's own copy of ParsedQs for no annotation", () => {
    expect(requestOf(project.document.paths["/any"].post)).to.equal("page?: string; body Trip");
    expect(checkedParts("/any")).to.deep.equal(["body"]);
  });

  it("gives a valid document, and no warning", async () => {
    expect(project.report).to.equal("");
    expect(await documentErrors(project.document)).to.deep.equal([]);
  });
});

describe("a discovered body whose annotation JSON cannot give", () => {
  it("is what its uses show", async () => {
    const { document, report } = await buildProject(
      `import { Router, type Request, type Response } from "express";
      type Stored = Request<{}, unknown, { name: string; save(): void }>;
      Router()
        .put("/a", (req: Stored, res: Response) => { req.body.name.trim(); res.end(); })
        .delete("/a", (req: Stored, res: Response) => { res.end(); });`,
      { discover: true },
    );
    expect(report).to.include("unreadable-type");
    expect(requestOf(document.paths["/a"].put)).to.equal("body { name?: string }");
    expect(requestOf(document.paths["/a"].delete)).to.equal("");
  });
});
