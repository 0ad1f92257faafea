import { createRequire } from "node:module";
import { join } from "node:path";
import { mapValues } from "../support/rounds.js";
import { importFile } from "../support/workspace.js";

const [kind, project, etag] = process.argv.slice(2);
const require = createRequire(join(project, "package.json"));
const app = require("express")().set("etag", etag === "etag" ? "weak" : false);

async function useRouter(controllers) {
  const { api } = await importFile(project, "out/openapi/api.js");
  app.use(require("tuplewire/express").createRouter(api, controllers));
}

async function useTrips(rows) {
  const { TripController } = await importFile(project, "out/trips.js");
  await useRouter({ TripController: new TripController(rows) });
}

async function loadRows() {
  const { makeRows } = await import("../subject/shapes.js");
  return makeRows(1000);
}

const setUps = {
  tuplewire: async () => useTrips(await loadRows()),
  stream: () => useTrips([]),
  async large() {
    const modules = await Promise.all(
      Array.from({ length: 100 }, (_, n) => importFile(project, `out/src/resource${n}.js`)),
    );
    await useRouter(mapValues(Object.assign({}, ...modules), (Controller) => new Controller()));
  },
  async express() {
    const { byHand } = await import("../subject/by-hand.js");
    const objects = byHand.Rows(await loadRows());
    app.get("/trips/:id", (request, response) => response.json({ speed: 27.5, distance: Number(request.params.id) }));
    app.get("/trips", (_request, response) => response.json(objects));
  },
};

await setUps[kind]();
const server = app.listen(0, "127.0.0.1", () => process.send(server.address().port));
process.on("message", () => process.send(process.resourceUsage().maxRSS * 1024));
process.on("disconnect", () => process.exit());
