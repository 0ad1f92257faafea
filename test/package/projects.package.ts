import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { expect } from "chai";
import { launch } from "../support/processes.js";
import { userProject } from "./installation.js";
import { expectMainJob, mainJob, model, userTsconfig } from "./main-job.js";

const esm = { "package.json": { type: "module" } };
const commonJs = { "package.json": { type: "commonjs" } };

describe("a project that installs the package", () => {
  const formats = {
    "NodeNext ESM": ["6", esm, ".js", {}],
    "CommonJS with node10 resolution": ["5.4", commonJs, "", { module: "commonjs", esModuleInterop: true }],
    "CommonJS under nodenext": ["6", commonJs, "", { experimentalDecorators: true }],
    "CommonJS under node16": ["5.4", commonJs, "", { module: "node16", experimentalDecorators: true }],
    "CommonJS under node16 and TypeScript 7": ["7", commonJs, "", { module: "node16" }],
    "strict off": ["5.4", esm, ".js", { strict: false }],
  } as const;
  for (const [name, [compiler, manifest, ending, options]] of Object.entries(formats)) {
    it(`generates, compiles and runs with ${name}`, async () => {
      const files = { ...manifest, ...mainJob({ ending }), "tsconfig.json": userTsconfig(options) };
      const project = await userProject(name, files);
      await project.generate();
      await project.compile(compiler);
      expectMainJob(await project.node("dist/src/server.js"));
    });
  }

  it("works with paths in a base tsconfig, a rootDir, and @types that are hoisted", async () => {
    const project = await userProject("paths", {
      ...esm,
      ...mainJob({ modelImport: "@model", apiImport: "./openapi/api" }),
      "src/shared/model.ts": model,
      "config/base.json": { compilerOptions: { paths: { "@model": ["../src/shared/model.ts"] } } },
      "tsconfig.json": userTsconfig({ rootDir: "src", types: undefined }, { extends: "./config/base.json" }),
    });
    await project.generate();
    await project.compile("5.4");
    expectMainJob(await project.node("dist/server.js"));
  });

  for (const [name, flags] of Object.entries({ "project references": ["--project", "server"], "a solution": [] })) {
    it(`works with ${name} before anything is built`, async () => {
      const { "tuplewire.config.json": settings, ...sources } = mainJob({
        modelImport: "model",
        apiImport: "./openapi/api",
      });
      const composite = { composite: true, rootDir: "src" };
      const project = await userProject(name, {
        ...Object.fromEntries(Object.entries({ ...esm, ...sources }).map(([file, text]) => [`server/${file}`, text])),
        [flags.length > 0 ? "server/tuplewire.config.json" : "tuplewire.config.json"]: {
          converters: `${flags.length > 0 ? "" : "server/"}${settings.converters}`,
        },
        "tsconfig.json": { files: [], references: [{ path: "model" }, { path: "server" }] },
        "server/tsconfig.json": userTsconfig(composite, { references: [{ path: "../model" }] }),
        "model/package.json": { name: "model", type: "module", exports: "./dist/index.js" },
        "model/tsconfig.json": userTsconfig(composite),
        "model/src/index.ts": model,
      });
      mkdirSync(project.path("node_modules"));
      symlinkSync(project.path("model"), project.path("node_modules/model"), "junction");
      await project.generate(...flags);
      await project.compile("6", "--build");
      expectMainJob(await project.node("server/dist/server.js"));
    });
  }

  it("works despite a type error that no route reaches, and an option from the future", async () => {
    const project = await userProject("type error", {
      ...esm,
      ...mainJob(),
      "src/unfinished.ts": 'export const count: number = "many";',
      "tsconfig.json": userTsconfig({ someFutureSwitch: true }),
    });
    await project.generate();
    expectMainJob(await project.tool("tsx", "src/server.ts"));
  });

  it("is told of an import that does not resolve, at the import", async () => {
    const files = { ...esm, ...mainJob({ modelImport: "./gone.js" }), "tsconfig.json": userTsconfig() };
    const project = await userProject("unresolved", files);
    const { status, stderr } = await launch(
      project.root.path("node_modules/.bin/tuplewire"),
      ["generate"],
      project.folder,
    ).ended;
    expect(status).to.equal(1);
    expect(stderr)
      .to.match(/^src\/trips.ts:4:\d+ - error/)
      .and.include("./gone.js");
    expect(existsSync(project.path("openapi"))).to.equal(false);
  });

  it("gets the same output from files saved on Windows, in a folder with spaces", async () => {
    const files = { ...esm, ...mainJob(), "tsconfig.json": userTsconfig() };
    const windows = (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
    const plain = await userProject("plain", files);
    const saved = await userProject("My Projects/trips (new)", {
      ...files,
      "src/trips.ts": windows(files["src/trips.ts"]),
      "src/model.ts": Buffer.from(windows(model), "utf16le"),
      "tsconfig.json": windows(JSON.stringify(userTsconfig(), undefined, 2)),
    });
    await Promise.all([plain.generate(), saved.generate("src\\**\\*.ts")]);
    for (const name of ["openapi/openapi.json", "openapi/api.ts"]) {
      expect(saved.read(name)).to.equal(plain.read(name)).and.not.include(plain.root.folder);
    }
    await saved.compile("6");
    expectMainJob(await saved.node("dist/src/server.js"));
  });
});
