import { cpSync, readdirSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { repository, route, tsconfig, Workspace } from "../support/workspace.js";
import { install, node26, succeed, tarball } from "./installation.js";
import { expectMainJob, mainJob, userTsconfig } from "./main-job.js";

async function gitUrl() {
  const { folder } = new Workspace();
  const untracked = [".git", ".tmp", "dist", "node_modules"];
  cpSync(repository, folder, { recursive: true, filter: (entry) => !untracked.includes(path.basename(entry)) });
  const git = (...words: string[]) => succeed(folder, "git", "-c", "user.name=test", "-c", "user.email=", ...words);
  await git("init");
  await git("add", ".");
  await git("commit", "--no-gpg-sign", "--message", "Copy the work tree");
  return `git+${pathToFileURL(folder).href}`;
}

describe("installing the package", () => {
  for (const [name, source] of Object.entries({ "npm pack": tarball, "a git URL": gitUrl })) {
    it(`from ${name} gives a command and a library that do the main job`, async () => {
      const project = await install(await source(), "express@4", "@types/express@4", "typescript@5");
      project.write({ ...mainJob(), "tsconfig.json": userTsconfig({ skipLibCheck: false }) });
      await succeed(project.folder, "npx", "--no", "tuplewire", "generate");
      await succeed(project.folder, "npx", "--no", "tsc");
      expectMainJob(await succeed(project.folder, process.execPath, "dist/src/server.js"));
      const shipped = readdirSync(project.path("node_modules/tuplewire")).filter((entry) => entry !== "README.md");
      expect(shipped).to.have.members(["LICENSE", "config.schema.json", "dist", "package.json"]);
    });
  }

  it("gives a command that runs its current code, not the bytecode of an earlier run", async () => {
    const project = await install(await tarball());
    project.write({ "tsconfig.json": tsconfig(), "trip.ts": route("trip") });
    const generate = async () => {
      await succeed(project.folder, await node26(), "node_modules/.bin/tuplewire", "generate");
      return project.read("openapi/openapi.json");
    };
    const first = await generate();
    expect(await generate()).to.equal(first);
    // The same length, which is all that the engine itself compares.
    const patch = (text: string) => text.replaceAll("The server failed.", "The server halted.");
    const bundle = "node_modules/tuplewire/dist/cli/generator-bundle.js";
    project.write({ [bundle]: patch(project.read(bundle)) });
    expect(await generate())
      .to.equal(patch(first))
      .and.not.equal(first);
  });

  it("alone lets a CommonJS build script call generate()", async () => {
    const project = await install(await tarball());
    project.write({
      "tsconfig.json": tsconfig(),
      "trip.ts": route("trip"),
      "build.cjs": `require("tuplewire/generator").generate().then((result) => console.log(result.ok));`,
    });
    expect(await succeed(project.folder, process.execPath, "build.cjs")).to.equal("true\n");
    expect(project.read("openapi/openapi.json")).to.include("speed");
  });
});
