import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import manifest from "../../package.json" with { type: "json" };
import { usesColor } from "../../src/cli/terminal.js";
import { outputOf } from "../support/generate.js";
import { launch } from "../support/processes.js";
import { repository, route, smallProject, Workspace } from "../support/workspace.js";

const entry = ["--import", import.meta.resolve("tsx"), `${repository}/src/cli/main.ts`];
const start = ({ folder }: Workspace, ...words: string[]) => launch(process.execPath, [...entry, ...words], folder);
const run = (workspace: Workspace, ...words: string[]) => start(workspace, ...words).ended;

describe("the command", () => {
  it("gives help with examples without loading the compiler", async () => {
    const workspace = new Workspace({
      "spy.cjs": 'process.on("exit", () => console.error(Object.keys(require.cache).join()));',
    });
    const spy = ["--import", pathToFileURL(workspace.path("spy.cjs")).href];
    const help = await launch(process.execPath, [...spy, ...entry, "generate", "--help"], workspace.folder).ended;
    expect(help.status).to.equal(0);
    expect(help.stdout).to.include("Examples:").and.include("--check");
    expect(help.stderr).to.include("commander").and.not.include("ts-morph");
  });

  it("prints its version", async () => {
    expect(await run(new Workspace(), "--version")).to.include({ status: 0, stdout: `${manifest.version}\n` });
  });

  it("ends quietly when its reader closes the pipe", async () => {
    const command = start(new Workspace(), "--help");
    command.closeOutput();
    expect(await command.ended).to.include({ status: 0, stderr: "" });
  });

  const misuses = [
    [["generate", "--chek"], "Did you mean --check?"],
    [["generate", "--check", "--watch"], "cannot be used with"],
    [["generate", "--project", "gone.json"], "gone.json does not exist"],
    [["serve", "--port", "http"], "A port is a whole number"],
  ] as const;
  for (const [words, message] of misuses) {
    it(`exits with 2 on ${words.join(" ")}`, async () => {
      const { status, stderr } = await run(new Workspace(), ...words);
      expect(status).to.equal(2);
      expect(stderr).to.include(message);
    });
  }

  it("generates with every flag, and sums up in one plain line", async () => {
    const workspace = smallProject({ "src/bus.ts": route("bus"), "my.json": { info: { title: "Mine" } } });
    const flags = "--project tsconfig.json --config my.json --out docs --module src/wire.ts --openapi 3.0 --yaml";
    const { status, stdout, stderr } = await run(workspace, "generate", "src/b*.ts", ...flags.split(" "));
    expect([status, stderr]).to.deep.equal([0, ""]);
    expect(stdout).to.match(/^Wrote docs\/openapi.yaml and src\/wire.ts \(1 operation, \d+ ms\)\n$/);
    expect(workspace.read("docs/openapi.yaml"))
      .to.match(/^openapi: "?3\.0\./)
      .and.include("Mine");
  });

  it("exits with 1 on errors in the source, and shows them all with no stack", async () => {
    const workspace = smallProject({ "src/trip.ts": route("a", "Gone") + route("b", "Lost") });
    const { status, stderr } = await run(workspace, "generate");
    expect(status).to.equal(1);
    expect(stderr)
      .to.include("src/trip.ts:2:")
      .and.include("Found 2 errors.")
      .and.not.match(/^\s+at /m);
    expect(existsSync(workspace.path("openapi"))).to.equal(false);
  });

  it("exits with 1 on drift, and tells it in the API's terms", async () => {
    const workspace = smallProject();
    await outputOf(workspace);
    workspace.write({ "src/trip.ts": route("trip", "[velocity: number, distance: number]") });
    const { status, stdout } = await run(workspace, "generate", "--check");
    expect(status).to.equal(1);
    expect(stdout.split("\n")[0]).to.equal('GET /trip 200: "speed" removed, "velocity" added (breaking)');
  });

  it("keeps watching", async () => {
    const workspace = smallProject();
    const watcher = start(workspace, "generate", "--watch");
    try {
      await watcher.printed(/1 operation/);
      workspace.write({ "src/bus.ts": route("bus") });
      await watcher.printed(/2 operations/);
    } finally {
      await watcher.stop();
    }
  });

  it("uses colour on a terminal only, and not under NO_COLOR", () => {
    expect(usesColor({ isTTY: true }, {})).to.equal(true);
    expect(usesColor({}, {})).to.equal(false);
    expect(usesColor({ isTTY: true }, { NO_COLOR: "1" })).to.equal(false);
    expect(usesColor({ isTTY: true }, { TERM: "dumb" })).to.equal(false);
  });
});

describe("tuplewire serve", () => {
  it("serves the latest good document on loopback, and says when the port is taken", async () => {
    const workspace = smallProject({
      "tuplewire.config.json": { out: "docs" },
      "docs/openapi.yaml": "openapi: 3.1.0\ninfo: { title: First }",
    });
    const server = start(workspace, "serve", "--port", "0");
    try {
      const address = await server.printed(/http:\/\/127\.0\.0\.1:\d+\//);
      const title = async () => ((await (await fetch(`${address}openapi.json`)).json()) as any).info.title;
      expect(await (await fetch(address)).text()).to.include("swagger-ui-bundle.js");
      expect(await title()).to.equal("First");
      for (const text of ["openapi: 3.1.0\ninfo: { title: Second }", "openapi: ["]) {
        workspace.write({ "docs/openapi.yaml": text });
        expect(await title()).to.equal("Second");
      }
      expect((await fetch(`${address}tsconfig.json`)).status).to.equal(404);

      workspace.write({ "other.json": { openapi: "3.1.0" } });
      const second = await run(workspace, "serve", "other.json", "--port", new URL(address).port);
      expect(second.status).to.equal(1);
      expect(second.stderr)
        .to.include("already in use")
        .and.not.match(/^\s+at /m);
    } finally {
      await server.stop();
    }
  });

  it("says when there is no document", async () => {
    const { status, stderr } = await run(new Workspace(), "serve");
    expect(status).to.equal(1);
    expect(stderr).to.include("no OpenAPI document at openapi").and.include("tuplewire generate");
  });
});
