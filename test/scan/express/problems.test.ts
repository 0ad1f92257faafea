import { expect } from "chai";
import { problemTable } from "../../support/problem-table.js";
import { generateProject } from "../../support/project.js";

const securitySchemes = { key: { type: "http", scheme: "bearer" } } as const;
const prelude = `import express, { Router, type Request, type RequestHandler, type Response } from "express";
  import { conform, createRouter } from "tuplewire/express";
  declare const api: any, setting: string, data: any;
  type Trip = [speed: number, distance: number];
  const app = express();`;
const handler = (comment: string) =>
  `/** ${comment} */ export function h__(_: Request, res: Response<number>) { res.json(1); }\n`;
const secured = (route: string) => handler(`@route ${route}\n@security key`);

describe("a secured route that nothing guards", () => {
  const open = (route: string, says: string) => ["unguarded-route", `@route ${route}`, says] as const;
  const project = problemTable(
    prelude,
    {
      "a wrong path": [
        `${secured("GET /__/invoice/{id}")} app.use(conform(api)); app.get("/__/invoices/:id", h__);`,
        open("GET /__/invoice/{id}", "Write @route GET /__/invoices/{id}"),
      ],
      "a wrong method": [
        `${secured("GET /__")} app.use(conform(api)); app.post("/__", h__);`,
        open("GET /__", "POST /__"),
      ],
      "a missing prefix": [
        `${secured("GET /__")} app.use(conform(api)); app.use("/api", Router().get("/__", h__));`,
        open("GET /__", "GET /api/__"),
      ],
      "a second path, in a wrapper": [
        `${secured("GET /__")} app.use(conform(api)).get("/__", h__).get("/old", (req, res) => h__(req, res));`,
        open("GET /__", "Add @route GET /old"),
      ],
      "conform after the route": [
        `${secured("GET /__")} app.get("/__", h__); app.use(conform(api));`,
        open("GET /__", "before the route"),
      ],
      "conform under another prefix": [
        `${secured("GET /__")} app.use("/api", conform(api)); app.get("/__", h__);`,
        open("GET /__", "covers it"),
      ],
      "createRouter alone": [
        `${secured("GET /__")} app.use(createRouter(api, {})); app.get("/__", h__);`,
        open("GET /__", "does not mount conform"),
      ],
      "no middleware that could guard": [
        `${secured("GET /__")} app.use(express.json()); app.get("/__", h__); app.listen(0);`,
        open("GET /__", "does not mount conform"),
      ],
      "none: the whole path, with other names": [
        `${secured("GET /v1/__/{key}")} app.use(conform(api)).use("/v1", Router().get("/__/:id", h__));`,
      ],
      "none: the path below conform": [
        `${secured("GET /__")} app.use("/v1", conform(api), Router().get("/__", h__)).listen(0);`,
      ],
      "none: one function under two paths": [
        `${secured("GET /__")} app.use(conform(api)).get("/__", h__).get("/old", h__);`,
      ],
      "none: conform inside a middleware": [
        `${secured("GET /__")} const check = conform(api); app.use((req, res, next) => check(req, res, next)).get("/__", h__).listen(0);`,
      ],
      "none: a middleware that is out of sight": [
        `${secured("GET /__")} export const make = (first: RequestHandler) => express().use(first).get("/__", h__).listen(0);`,
      ],
      "none: a router whose mount is out of sight": [
        `${secured("GET /v1/__")} export const router = Router().get("/__", h__);`,
      ],
      "none: an app with its own guard and no tuplewire": [
        `${secured("GET /__")} app.get("/__", (req, res, next) => (req.get("key") ? next() : res.sendStatus(401)), h__).listen(0);`,
      ],
      "none: an excuse": [
        `${secured("GET /__")}\n// tuplewire-ignore unguarded-route\napp.get("/__", h__);\napp.use(conform(api));`,
      ],
      "a warning for an open route with a wrong path": [
        `${handler("@route GET /__/trip")} app.get("/__/trips", h__);`,
        ["route-mismatch", "@route GET /__/trip", "GET /__/trips"],
      ],
      "a warning for a handler with no types": [
        `/** @route GET /__ */ export function h__(_: Request, res: Response) { res.json({ a: 1 }); }`,
        ["untyped-response", "h__", "--discover"],
      ],
    },
    { securitySchemes },
  );

  it("is an error", () => {
    const severities = project().diagnostics.flatMap(({ code, severity }) =>
      code === "unguarded-route" ? severity : [],
    );
    expect(new Set(severities)).to.deep.equal(new Set(["error"]));
  });
});

describe("what discovery cannot know", () => {
  const sending = (body: string) => `app.use(conform(api)).post("/__", (req, res, next) => { ${body} });`;
  const project = problemTable(
    prelude,
    {
      "a path": [`app.get(setting, (_, res) => { res.end(); });`, ["unknown-path", "setting", "constant"]],
      "a prefix": [`app.use(setting, Router().get("/__", (_, res) => { res.end(); }));`, ["unknown-path", "setting"]],
      "a regular expression": [
        `app.get(/^\\/a+$/, (_, res) => { res.end(); });`,
        ["unknown-path", "/^\\/a+$/", "/trips/:id"],
      ],
      "a mount": [
        `export const router = Router(); router.get("/__", (_, res) => { res.end(); });`,
        ["unknown-path", "Router()", "mounted"],
      ],
      "a router": [
        `declare const other: Router; other.get("/__", (_, res) => { res.end(); });`,
        ["unknown-path", 'get("/__"'],
      ],
      "none: a comment that tells the path": [`/** @route GET /__ */\napp.get(setting, (_, res) => { res.json(1); });`],
      "a comment that is wrong": [
        `${handler("@route GET /__/trip")} app.get("/__/trips", h__);`,
        ["route-mismatch", "@route GET /__/trip"],
      ],
      "a value": [sending("res.json(data);"), ["untyped-response", "data", "Response<Body>"]],
      "a part of a value": [
        sending("res.json({ id: 1, more: data.more });"),
        ["untyped-response", "data.more", "a part"],
      ],
      "a type that JSON cannot hold": [
        sending("res.json({ later: Promise.resolve(1) });"),
        ["unsupported-type", "{ later: Promise.resolve(1) }"],
        ["untyped-response", "{ later: Promise.resolve(1) }"],
      ],
      "a store that other requests fill": [
        `const store: Record<string, any> = {}; ${sending("res.json(store);")}`,
        ["untyped-response", "{}"],
      ],
      "a status": [
        sending("res.status(data).json(1);"),
        ["untyped-response", "res.status(data).json(1)", "documented as 200"],
      ],
      "a file": [sending("res.sendFile(setting);"), ["untyped-response", "res.sendFile(setting)", "@produces"]],
      "a package's handler": [
        `app.all("/__/*rest", express.static("."));`,
        ["untyped-response", 'app.all("/__/*rest", express.static("."))'],
      ],
      "an answer": [sending("next();"), ["untyped-response", 'post("/__"', "@hidden"]],
      "a body": [sending("data.save(req.body); res.end();"), ["untyped-request", 'post("/__"', "req.body as"]],
      "a tuple without conform": [
        `app.get("/__", (_, res) => { res.json(data as Trip); });`,
        ["missing-conform", "express()"],
      ],
    },
    { discover: true },
  );

  it("never stops the other routes", () => {
    expect(project().ok).to.equal(true);
    expect(Object.keys(project().document.paths)).to.have.length(12);
  });
});

describe("what stops discovery", () => {
  const sending = (body: string) =>
    `const [speed, distance] = [80, 400]; app.use(conform(api)).get("/__", (_, res) => { ${body} });`;
  const swapped = ["label-mismatch", "[distance, speed]"] as const;
  const project = problemTable(
    `${prelude} const ok = (res: Response, body: any) => res.json({ body });`,
    {
      "labels in an assertion": [sending("res.json([distance, speed] as Trip);"), swapped],
      "labels in a variable": [sending("const trip: Trip = [distance, speed]; res.json({ trips: [trip] });"), swapped],
      "labels on the way to a helper": [sending("const trip: Trip = [distance, speed]; ok(res, trip);"), swapped],
      "labels in a helper's argument": [
        `const sendTrip = (res: Response, trip: Trip) => res.json({ trip }); ${sending("sendTrip(res, [distance, speed]);")}`,
        swapped,
      ],
      "labels against an annotation": [
        sending("res.json([distance, speed]);").replace("res)", "res: Response<Trip>)"),
        swapped,
      ],
      "a secured route before conform": [
        `/** @security key */\napp.get("/__", (_, res) => { res.end(); });\napp.use(conform(api));`,
        ["unguarded-route", 'get("/__"'],
      ],
    },
    { discover: true, securitySchemes },
  );

  it("is an error", () => {
    expect(new Set(project().diagnostics.map(({ severity }) => severity))).to.deep.equal(new Set(["error"]));
  });
});

describe("without --discover", () => {
  it("counts the Express routes and names the flag", async () => {
    const { report } = await generateProject(`${prelude} app.route("/a").get(data).put(data); app.get("/b", data);`);
    expect(report).to.include("no-routes").and.include("3 Express routes").and.include("--discover");
  });
});
