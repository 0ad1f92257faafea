import { cpSync } from "node:fs";
import { expect } from "chai";
import { repository } from "../support/workspace.js";
import { everyKind } from "./every-kind.js";
import { compilers, node26, userProject, type Compiler } from "./installation.js";
import { expectMainJob, mainJob, userTsconfig } from "./main-job.js";

const esm = { "package.json": { type: "module" } };

const strictest = {
  skipLibCheck: false,
  declaration: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  noImplicitReturns: true,
  noFallthroughCasesInSwitch: true,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
};

const otherSettings = {
  naming: "snake_case",
  nulls: "omit",
  dates: "epoch-ms",
  enums: "names",
  unknownProperties: "reject",
};

function kindsIn(folder: string, settings: object = {}) {
  const files = {
    ...everyKind,
    "tsconfig.json": userTsconfig({}, { include: ["."] }),
    "tuplewire.config.json": { converters: "converters.ts", ...settings },
  };
  return Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));
}

describe("the generated module and the package's declarations", () => {
  for (const version of Object.keys(compilers) as Compiler[]) {
    it(`compile under TypeScript ${version} with the strictest flags`, async () => {
      const project = await userProject(`strictest ${version}`, {
        ...esm,
        ...mainJob(),
        ...kindsIn("kinds"),
        ...kindsIn("other", otherSettings),
        "tsconfig.json": userTsconfig(
          { ...strictest, ...(version !== "5.4" && { erasableSyntaxOnly: true }) },
          { include: ["src", "kinds", "other", "sample"] },
        ),
      });
      cpSync(`${repository}/openapi/api.ts`, project.path("sample/api.ts"));
      await Promise.all([["src"], ["-p", "kinds"], ["-p", "other"]].map((words) => project.generate(...words)));
      await project.compile(version);
      expectMainJob(await project.node("dist/src/server.js"));
    });
  }

  it("compile with the tsconfig that TypeScript 5.4's --init writes: CommonJS for ES2016", async () => {
    const project = await userProject("init", { "package.json": {}, ...everyKind });
    await project.compile("5.4", "--init");
    project.write({ "tuplewire.config.json": { converters: "converters.ts" } });
    await project.generate();
    await project.compile("5.4", "--outDir", "dist", "--types", "node");
    const script = 'require("./dist/openapi/api.js").schemas.WrittenOnly.stringify([[[1]], { toJSON: () => "2" }])';
    expect(await project.node("--print", script)).to.equal('{"items":[{"id":1}],"price":"2"}\n');
  });
});

describe("the main job", () => {
  for (const type of ["module", "commonjs"]) {
    it(`runs under tsx in a package of type ${type}`, async () => {
      const project = await userProject(`tsx ${type}`, {
        "package.json": { type },
        ...mainJob(),
        "tsconfig.json": userTsconfig(),
      });
      await project.generate();
      expectMainJob(await project.tool("tsx", "src/server.ts"));
    });
  }

  it("runs from CommonJS where require() cannot load an ES module, as in Jest", async () => {
    const files = { "package.json": {}, ...mainJob({ ending: "" }), "tsconfig.json": userTsconfig() };
    const project = await userProject("no require of modules", files);
    const node = (...words: string[]) => project.node("--no-experimental-require-module", ...words);
    await node("--eval", 'require("tuplewire/generator").generate({ yaml: true })');
    await project.compile("7");
    expectMainJob(await node("dist/src/server.js"));
  });

  it("has one copy of the package, whether a program imports it or requires it", async () => {
    const project = await userProject("one copy", esm);
    const script =
      'import("tuplewire").then(({ CodecError }) => console.log(CodecError === require("tuplewire").CodecError))';
    expect(await project.node("--eval", script)).to.equal("true\n");
  });

  it("runs from a minified bundle, with bundler resolution", async () => {
    const options = { module: "esnext", moduleResolution: "bundler", noEmit: true };
    const project = await userProject("bundle", {
      ...esm,
      ...mainJob({ ending: "" }),
      "tsconfig.json": userTsconfig(options),
    });
    await project.generate();
    await project.compile("7");
    // Express is CommonJS, and needs `require` inside an ES module bundle.
    const banner = '--banner:js=import { createRequire as r } from "node:module"; const require = r(import.meta.url);';
    const bundles = { "server.cjs": ["--format=cjs"], "server.mjs": ["--format=esm", banner] };
    for (const [file, flags] of Object.entries(bundles)) {
      const common = ["--bundle", "--minify", "--platform=node", "--target=node20", `--outfile=dist/${file}`];
      await project.tool("esbuild", "src/server.ts", ...common, ...flags);
      expectMainJob(await project.node(`dist/${file}`));
    }
  });

  it("runs under Node 26's own type stripping, with @route functions", async () => {
    const node = await node26();
    const project = await userProject("type stripping", {
      ...esm,
      ...mainJob({ ending: ".ts", routes: "comments" }),
      "tsconfig.json": userTsconfig({ noEmit: true, allowImportingTsExtensions: true, erasableSyntaxOnly: true }),
    });
    await project.run(node, project.root.path("node_modules/.bin/tuplewire"), "generate");
    await project.compile("7");
    expectMainJob(await project.run(node, "src/server.ts"));
  });
});
