import { expect } from "chai";
import { nestContract, type Subject } from "../nest/contract.js";
import { appFiles, decorators } from "../nest/fixture.js";
import { filesIn, readPage } from "../support/manual.js";
import { launch } from "../support/processes.js";
import { documentErrors } from "../support/valid-document.js";
import { Workspace } from "../support/workspace.js";
import { install, succeed, tarball } from "./installation.js";
import { userTsconfig } from "./main-job.js";

const platforms = ["express", "fastify"] as const;

const launcher = `
const { serve } = await import("./dist/serve.js");
const origins = {};
for (const platform of ${JSON.stringify(platforms)}) origins[platform] = await serve(platform);
console.log(JSON.stringify(origins));
`;

const main = `
import { NestFactory } from "@nestjs/core";
import { AppModule } from "./app.module.js";
void NestFactory.create(AppModule).then(async (app) => {
  await app.listen(0, "127.0.0.1");
  console.log(await app.getUrl());
});
`;

/** The options that Nest's own command gives swc. */
const withSwc = `
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { transformFileSync } from "@swc/core";
const transform = { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false };
const jsc = { target: "es2021", parser: { syntax: "typescript", decorators: true }, transform, keepClassNames: true };
mkdirSync("dist/openapi", { recursive: true });
for (const file of readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ts"))) {
  const { code } = transformFileSync("src/" + file, { jsc, module: { type: process.argv[2] } });
  writeFileSync("dist/" + file.replace(/ts$/, "js"), code);
}
`;

const builds = {
  11: [
    ["commonjs", "tsc"],
    ["module", "swc"],
  ],
  12: [
    ["module", "tsc"],
    ["commonjs", "swc"],
  ],
};

for (const [version, ways] of Object.entries(builds)) {
  describe(`an app of NestJS ${version}`, () => {
    let root: Workspace;
    before(async () => {
      const nest = ["common", "core", "platform-express", "platform-fastify", "swagger"];
      root = await install(
        await tarball(),
        ...nest.map((name) => `@nestjs/${name}@${version}`),
        ...["class-transformer@0.5", "class-validator@0.14", "reflect-metadata@0.2", "rxjs@7"],
        ...["typescript@6", "@types/node@20", "@types/express@5", "@swc/core@1"],
      );
    });

    it("runs the manual's example without a settings file", async () => {
      const tsconfig = userTsconfig({ ...decorators, rootDir: undefined });
      const files = { ...filesIn(readPage("docs/nestjs.md")), "src/main.ts": main, "tsconfig.json": tsconfig };
      const project = new Workspace({ ...files, "package.json": {} }, root.path("manual"));
      await succeed(project.folder, root.path("node_modules/.bin/tuplewire"), "generate");
      await succeed(project.folder, process.execPath, root.path("node_modules/typescript/bin/tsc"), "--rootDir", "src");
      const server = launch(process.execPath, ["dist/main.js"], project.folder);
      try {
        const request = {
          method: "POST",
          headers: { "content-type": "application/json" },
          body: '{"distance":10,"hours":2}',
        };
        const answer = await fetch(`${await server.printed(/http:\/\/127\.0\.0\.1:\d+/)}/trips`, request);
        expect([answer.status, await answer.text()]).to.deep.equal([201, '{"speed":5,"distance":10}']);
      } finally {
        await server.stop();
      }
    });

    for (const [type, compiler] of ways) {
      describe(`as ${type}, compiled by ${compiler}`, () => {
        let server: ReturnType<typeof launch> | undefined;
        let document: any;
        let origins: Record<string, Subject["origins"]>;

        before(async () => {
          const tsconfig = userTsconfig({ ...decorators, rootDir: "src", strictPropertyInitialization: false });
          const files = {
            "package.json": { type },
            "tsconfig.json": tsconfig,
            "run.mjs": launcher,
            "swc.mjs": withSwc,
          };
          const project = new Workspace({ ...appFiles, ...files }, root.path(compiler));
          const run = (...words: string[]) => succeed(project.folder, process.execPath, ...words);
          const { stderr, status } = await launch(
            root.path("node_modules/.bin/tuplewire"),
            ["generate"],
            project.folder,
          ).ended;
          expect([status, stderr]).to.deep.equal([0, ""]);
          if (compiler === "tsc") await run(root.path("node_modules/typescript/bin/tsc"));
          else await run("swc.mjs", type === "module" ? "es6" : "commonjs");
          document = JSON.parse(project.read("openapi/openapi.json"));
          server = launch(process.execPath, ["run.mjs"], project.folder);
          origins = JSON.parse(await server.printed(/^\{.*\}\n/m));
        });
        after(() => server?.stop());

        it("has a valid document", async () => {
          expect(await documentErrors(document)).to.deep.equal([]);
        });
        for (const platform of platforms) {
          describe(`on ${platform}`, () => nestContract(platform, () => ({ origins: origins[platform], document })));
        }
      });
    }
  });
}
