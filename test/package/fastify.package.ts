import { expect } from "chai";
import { userProject } from "./installation.js";
import { userTsconfig } from "./main-job.js";

const controller = `
import { Controller, Get, type Int } from "tuplewire";

@Controller("/trips")
export class TripController {
  @Get("/{id}")
  get(id: Int): [id: Int, name: string] {
    return [id, "Loop"];
  }
}`;

const main = `
import { createRequire } from "node:module";
import Fastify from "fastify";
import { createPlugin, swaggerUi } from "tuplewire/fastify";
import { api } from "../openapi/api.js";
import { TripController } from "./trips.js";

const app = Fastify();
app.register(createPlugin(api, { TripController: new TripController() }), { prefix: "/api" });
app.register(swaggerUi(api), { prefix: "/docs" });

void Promise.all(["/api/trips/7", "/docs/swagger-ui-bundle.js"].map((url) => app.inject(url))).then(([trip, script]) => {
  const loaded = Object.keys(createRequire(process.argv[1]).cache);
  const has = (name: string) => loaded.some((file) => file.includes(\`/node_modules/\${name}/\`));
  console.log(JSON.stringify([trip.json(), script.statusCode, ["fastify", "express", "ts-morph"].filter(has)]));
});`;

describe("the Fastify plugin, installed", () => {
  for (const type of ["module", "commonjs"]) {
    it(`compiles and serves in a project of type ${type}, and loads no other framework`, async () => {
      const project = await userProject(`fastify ${type}`, {
        "package.json": { type },
        "tsconfig.json": userTsconfig(),
        "src/trips.ts": controller,
        "src/main.ts": main,
      });
      await project.generate();
      await project.compile("7");
      expect(JSON.parse(await project.node("dist/src/main.js"))).to.deep.equal([
        { id: 7, name: "Loop" },
        200,
        ["fastify"],
      ]);
    });
  }
});
