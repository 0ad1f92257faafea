import { renameSync, rmSync } from "node:fs";
import { expect } from "chai";
import type { GenerateResult } from "tuplewire/generator";
import { createGenerator } from "../../src/generator/generator.js";
import { watchProject } from "../../src/generator/watch.js";
import type { Inputs } from "../../src/scan/project/inputs.js";
import { eventually, route, smallProject, tsconfig } from "../support/workspace.js";

describe("watching", () => {
  const workspace = smallProject({
    "tsconfig.json": tsconfig({}, { include: ["src"] }),
    "model/trip.ts": "export type Trip = [speed: number];",
    "src/trip.ts": `import type { Trip } from "../model/trip.js";\n${route("trip", "Trip")}`,
  });
  const stop = new AbortController();
  let latest: GenerateResult | undefined;
  let watching: Promise<void>;
  const document = () => latest?.files[0]?.content ?? "";
  const until = (condition: () => unknown) => eventually(condition, () => JSON.stringify(latest?.diagnostics));

  before(async () => {
    const listener = { onStart() {}, onResult: (result: GenerateResult) => (latest = result), onCrash: expect.fail };
    watching = watchProject({ cwd: workspace.folder }, listener as never, stop.signal);
    await until(() => document().includes("speed"));
  });
  after(() => {
    stop.abort();
    return watching;
  });

  it("follows an imported type through repeated atomic saves", async () => {
    for (const label of ["pace", "velocity"]) {
      workspace.write({ "model/trip.ts~": `export type Trip = [${label}: number];` });
      renameSync(workspace.path("model/trip.ts~"), workspace.path("model/trip.ts"));
      await until(() => document().includes(label));
      expect(workspace.read("openapi/api.ts")).to.include(label);
    }
  });

  it("follows new and deleted files", async () => {
    workspace.write({ "src/new/deep/bus.ts": route("bus") });
    await until(() => document().includes("/bus"));
    rmSync(workspace.path("src/new"), { recursive: true });
    await until(() => latest?.ok && !document().includes("/bus"));
  });

  it("follows the tsconfig and the settings, through errors in each", async () => {
    workspace.write({ "tsconfig.json": "{ ]", "more/car.ts": route("car") });
    await until(() => latest?.diagnostics[0]?.code === "invalid-tsconfig");
    workspace.write({ "tsconfig.json": tsconfig(), "tuplewire.config.json": { naming: 1 } });
    await until(() => latest?.diagnostics[0]?.code === "invalid-setting");
    workspace.write({ "tuplewire.config.json": { naming: "PascalCase" } });
    await until(() => document().includes("/car") && document().includes('"Speed"'));
  });

  it("recovers when a missing import appears", async () => {
    workspace.write({ "src/van.ts": `import type { Van } from "van";\n${route("van", "Van")}` });
    await until(() => latest?.ok === false);
    workspace.write({ "node_modules/van/index.d.ts": "export type Van = [seats: number];" });
    await until(() => document().includes("/van"));
  });

  it("rewrites nothing after an edit that changes no type, and restores deleted output", async () => {
    workspace.write({ "src/note.ts": "export const note = 1;" });
    await until(() => latest?.ok && latest.files.every(({ status }) => status === "unchanged"));
    rmSync(workspace.path("openapi/api.ts"));
    await until(() => latest?.files[1]?.status === "written");
  });

  it("does not take its own output, or an editor's scratch file, for a change", async () => {
    const fresh = smallProject();
    let inputs: Inputs | undefined;
    const generate = createGenerator();
    for (const options of [{}, { controllers: "src", naming: "PascalCase" }] as const) {
      await generate({ cwd: fresh.folder, ...options }, (read) => (inputs = read));
      fresh.write({ "src/.trip.ts.swp": "x" });
      expect(inputs?.hasChanged()).to.equal(false);
    }
    fresh.write({ "src/trip.ts": route("tour") });
    expect(inputs?.hasChanged()).to.equal(true);
  });
});
