import { chmodSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import Module from "node:module";
import path from "node:path";
import { expect } from "chai";
import { launch } from "../support/processes.js";
import { repository, smallProject, Workspace } from "../support/workspace.js";

const words = ["--import", import.meta.resolve("tsx"), `${repository}/src/cli/main.ts`, "generate"];

/** Runs the command with a temporary folder of its own. */
function createRunner() {
  const [project, temporary] = [smallProject(), new Workspace()];
  const folder = temporary.path(`tuplewire-compile-cache-${process.getuid?.() ?? "user"}`);
  return {
    folder,
    files: () => readdirSync(folder).map((name) => path.join(folder, name)),
    async generate(env: object = {}) {
      const settings = { TMPDIR: temporary.folder, TEMP: temporary.folder, NODE_DISABLE_COMPILE_CACHE: "", ...env };
      expect(await launch(process.execPath, words, project.folder, settings).ended).to.include({
        status: 0,
        stderr: "",
      });
      expect(project.read("openapi/openapi.json")).to.include('"speed"');
    },
  };
}

// Later versions of Node have a cache of their own, which the command uses instead.
if (!("enableCompileCache" in Module)) {
  describe("the cache of the compiler's bytecode", () => {
    it("is written once, and again only where it is damaged", async () => {
      const { files, generate } = createRunner();
      await generate();
      const [damaged = "", ...sound] = files();
      const before = sound.map((file) => statSync(file).ino);
      writeFileSync(damaged, "not bytecode");
      await generate();
      expect(statSync(damaged).size).to.be.above(100_000);
      expect(sound.map((file) => statSync(file).ino))
        .to.eql(before)
        .and.have.length(2);
    });

    it("is not kept in a folder that others can write to, nor when it is switched off", async () => {
      const { folder, files, generate } = createRunner();
      mkdirSync(folder);
      chmodSync(folder, 0o777);
      if (process.getuid) await generate();
      chmodSync(folder, 0o700);
      await generate({ NODE_DISABLE_COMPILE_CACHE: "1" });
      expect(files()).to.eql([]);
    });
  });
}
