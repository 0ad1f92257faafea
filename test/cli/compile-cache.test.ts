import { chmodSync, existsSync, mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import Module from "node:module";
import { expect } from "chai";
import { globSync } from "tinyglobby";
import { privateFolder } from "../../src/cli/compile-cache.js";
import { launch } from "../support/processes.js";
import { repository, smallProject, Workspace } from "../support/workspace.js";

const words = ["--import", import.meta.resolve("tsx"), `${repository}/src/cli/main.ts`, "generate"];
const name = `tuplewire-compile-cache-${process.getuid?.() ?? "user"}`;

describe("the cache of the compiler's bytecode", () => {
  it("survives damage where Node has one, and is never in Node's shared folder", async () => {
    const [project, temporary] = [smallProject(), new Workspace()];
    const generate = async () => {
      const env = { TMPDIR: temporary.folder, TEMP: temporary.folder, NODE_DISABLE_COMPILE_CACHE: undefined };
      expect(await launch(process.execPath, words, project.folder, env).ended).to.include({ status: 0, stderr: "" });
      expect(project.read("openapi/openapi.json")).to.include('"speed"');
    };
    await generate();
    expect(existsSync(temporary.path("node-compile-cache"))).to.equal(false);
    const large = globSync(`${name}/**`, { cwd: temporary.folder, absolute: true }).filter(
      (file) => statSync(file).size > 100_000,
    );
    expect(large.length > 0).to.equal("enableCompileCache" in Module);
    for (const file of large) writeFileSync(file, readFileSync(file).fill(0, 50_000, 54_096));
    if (large.length > 0) await generate();
  });

  if (process.getuid) {
    it("is in a folder that only its owner can open", () => {
      const parent = new Workspace();
      expect(privateFolder(parent.folder)).to.equal(parent.path(name));
      expect(statSync(parent.path(name)).mode & 0o777).to.equal(0o700);
    });

    const unsafe: Record<string, (parent: Workspace) => void> = {
      "others can write to it": (parent) => (mkdirSync(parent.path(name)), chmodSync(parent.path(name), 0o777)),
      "it is a link": (parent) => symlinkSync(new Workspace().folder, parent.path(name)),
      "it is a file": (parent) => parent.write({ [name]: "" }),
      "others can swap it": (parent) => chmodSync(parent.folder, 0o777),
    };
    for (const [reason, prepare] of Object.entries(unsafe)) {
      it(`is not used where ${reason}`, () => {
        const parent = new Workspace();
        prepare(parent);
        expect(privateFolder(parent.folder)).to.equal(undefined);
      });
    }
  }
});
