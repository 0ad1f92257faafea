import { expect } from "chai";
import { filesIn, printedPort, readPage } from "../support/manual.js";
import { launch } from "../support/processes.js";
import { repository, Workspace } from "../support/workspace.js";
import { install, succeed, tarball } from "./installation.js";

const readme = readPage("README.md");

const controllerTest = `
  import { operations } from "../openapi/api.js";
  import { TripController } from "./trips.js";
  test("names", () => {
    expect(operations.TripController_get.response.stringify(new TripController().get(1))).toBe('{"speed":5,"distance":4}');
  });`;

describe("the README's set-up", () => {
  const project = new Workspace(filesIn(readme));
  const run = (line: string) => succeed(project.folder, "sh", "-ec", line);

  before(async () => {
    const [, commands] = /```sh\n(npm init.*?)```/s.exec(readme)!;
    await run(commands.replace("install tuplewire", `install "${await tarball()}"`));
    await run("npx tuplewire generate");
  });

  async function expectAnswer(...words: string[]) {
    const server = launch(process.execPath, words, project.folder);
    try {
      const answer = await fetch(`http://127.0.0.1:${await server.printed(printedPort)}/trips/1`);
      expect(await answer.text()).to.equal('{"speed":5,"distance":4}');
    } finally {
      await server.stop();
    }
  }

  it("runs under tsx", () => expectAnswer("--import", "tsx", "src/server.ts"));

  it("runs with tsc and node", async () => {
    await run("npx tsc --outDir dist");
    await expectAnswer("dist/src/server.js");
  });

  describe("with a test runner", () => {
    before(async () => {
      // ts-jest needs the compiler's JavaScript API, which ends with TypeScript 6.
      await run("npm install --no-audit --no-fund --save-dev vitest@4 jest@30 ts-jest@29 typescript@6");
      project.write({ "src/trips.test.ts": controllerTest });
    });

    it("runs under Vitest", async () => {
      expect(JSON.parse(await run("npx vitest run --globals --reporter json"))).to.include({ numPassedTests: 1 });
    });

    it("runs under Jest, as ES modules", async () => {
      const moduleNameMapper = { "^(\\.{1,2}/.*)\\.js$": "$1" };
      project.write({ "jest.config.json": { preset: "ts-jest/presets/default-esm", moduleNameMapper } });
      const report = await run("NODE_OPTIONS=--experimental-vm-modules npx jest --no-watchman --json");
      expect(JSON.parse(report)).to.include({ numPassedTests: 1 });
    });
  });

  describe("under the default rules of linters", () => {
    const quiet = { REDOCLY_TELEMETRY: "off", REDOCLY_SUPPRESS_UPDATE_NOTICE: "true" };
    let linters: Workspace;
    before(async () => {
      linters = await install("--ignore-scripts", "@redocly/cli@2", "@stoplight/spectral-cli@6.15");
      linters.write({ ".spectral.json": { extends: ["spectral:oas"] } });
    });

    async function findings(document: string) {
      const report = async (tool: string, ...words: string[]) => {
        const command = linters.path(`node_modules/.bin/${tool}`);
        const { ended } = launch(command, ["lint", document, "--format", "json", ...words], linters.folder, quiet);
        return JSON.parse((await ended).stdout);
      };
      const [redocly, spectral] = await Promise.all([report("redocly"), report("spectral", "--quiet")]);
      const all = [
        ...redocly.problems.map(({ severity, ruleId }: any) => `${severity} ${ruleId}`),
        ...spectral.map(({ severity, code }: any) => `${severity === 0 ? "error" : "warn"} ${code}`),
      ];
      return [...new Set(all)];
    }

    it("has no error", async () => {
      const found = await findings(project.path("openapi/openapi.json"));
      // The example names no licence, which shows that the linters have read it.
      expect(found).to.include.members(["warn info-license", "warn info-contact"]);
      expect(found.filter((finding) => finding.startsWith("error"))).to.deep.equal([]);
    });

    it("and the sample has not even a warning", async () => {
      expect(await findings(`${repository}/openapi/openapi.json`)).to.deep.equal([]);
    });
  });
});
