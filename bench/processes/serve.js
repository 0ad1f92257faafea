import { once } from "node:events";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { inlineSchema, readDocument } from "../support/projects.js";
import { mapValues } from "../support/rounds.js";
import { importFile } from "../support/workspace.js";

const [kind, project, etag] = process.argv.slice(2);
const require = createRequire(join(project, "package.json"));
const express = () => require("express")().set("etag", etag === "etag" ? "weak" : false);
const loadApi = async () => (await importFile(project, "out/openapi/api.js")).api;

async function trips(rows) {
  const { TripController } = await importFile(project, "out/trips.js");
  return { TripController: new TripController(rows) };
}

async function loadRows() {
  const { makeRows } = await import("../subject/shapes.js");
  return makeRows(1000);
}

async function loadObjects() {
  const { byHand } = await import("../subject/by-hand.js");
  return byHand.Rows(await loadRows());
}

async function withRouter(controllers) {
  return createServer(express().use(require("tuplewire/express").createRouter(await loadApi(), controllers)));
}

async function withPlugin(controllers) {
  const app = require("fastify")().register(require("tuplewire/fastify").createPlugin(await loadApi(), controllers));
  return (await app.ready()).server;
}

const servers = {
  tuplewire: async () => withRouter(await trips(await loadRows())),
  plugin: async () => withPlugin(await trips(await loadRows())),
  stream: async () => withRouter(await trips([])),
  async handler() {
    const handler = require("tuplewire/fetch").createHandler(await loadApi(), await trips([]));
    return require("@hono/node-server").createAdaptorServer({ fetch: handler });
  },
  async large() {
    const modules = await Promise.all(
      Array.from({ length: 100 }, (_, n) => importFile(project, `out/src/resource${n}.js`)),
    );
    return withRouter(mapValues(Object.assign({}, ...modules), (Controller) => new Controller()));
  },
  async express() {
    const [app, objects] = [express(), await loadObjects()];
    app.get("/trips/:id", (request, response) => response.json({ speed: 27.5, distance: Number(request.params.id) }));
    app.get("/trips", (_request, response) => response.json(objects));
    return createServer(app);
  },
  async fastify() {
    const [app, objects, document] = [require("fastify")(), await loadObjects(), readDocument(project)];
    const row = inlineSchema(document, document.components.schemas.Row);
    const list = { schema: { response: { 200: { type: "array", items: row } } } };
    const params = { type: "object", properties: { index: { type: "integer" } } };
    app.get(
      "/trips/rows/:index",
      { schema: { params, response: { 200: row } } },
      ({ params }) => objects[params.index],
    );
    app.get("/trips/page", list, () => objects.slice(0, 20));
    app.get("/trips", list, () => objects);
    return (await app.ready()).server;
  },
};

const server = (await servers[kind]()).listen(0, "127.0.0.1");
await once(server, "listening");
process.send(server.address().port);
process.on("message", () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  process.send({ peak: maxRSS * 1024, cpu: userCPUTime + systemCPUTime });
});
process.on("disconnect", () => process.exit());
