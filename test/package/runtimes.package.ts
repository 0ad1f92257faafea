import { cpSync } from "node:fs";
import { expect } from "chai";
import { build } from "esbuild";
import { attentive, core } from "../http/contract/index.js";
import { brokenPaths } from "../http/contract/parameters.js";
import { contract } from "../http/support/contract-subject.js";
import { launch } from "../support/processes.js";
import { eventually, repository } from "../support/workspace.js";
import { install, once, userProject } from "./installation.js";
import { userTsconfig } from "./main-job.js";

const server = `
import { createHandler } from "tuplewire/fetch";
import { api } from "../openapi/api.js";
import { createWebParts, fetchMiddleware } from "./support/web-parts.js";

const { controllers, options, observe, forget } = createWebParts(fetchMiddleware);
const handler = createHandler(api, controllers, { ...options, basePath: "/v1" });
const own = { "/observe": observe, "/forget": forget };
export const fetch = (request) => {
  const look = own[new URL(request.url).pathname];
  return look ? Response.json(look() ?? null) : handler(request);
};`;

const workerConfig = `
using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [(name = "main", worker = (
    modules = [(name = "worker", esModule = embed "worker.js")],
    compatibilityDate = "2025-09-01",
  ))],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
);`;

const prepared = once(async () => {
  const importing = 'import { fetch } from "./server.js";';
  const project = await userProject("runtimes", {
    "package.json": { type: "module" },
    "tsconfig.json": { ...userTsconfig({ experimentalDecorators: true }), include: ["src/fixtures"] },
    "src/server.js": server,
    "src/bun.js": `${importing} console.log(JSON.stringify({ port: Bun.serve({ hostname: "127.0.0.1", port: 0, fetch }).port }));`,
    "src/deno.js": `${importing} Deno.serve({ hostname: "127.0.0.1", port: 0, onListen: (at) => console.log(JSON.stringify(at)) }, fetch);`,
    "src/worker.js": `${importing} export default { fetch };`,
    "out/config.capnp": workerConfig,
  });
  const copy = (from: string, to: string) =>
    cpSync(`${repository}/test/http/${from}`, project.path(to), {
      recursive: true,
      filter: (file) => !/node-results|tsconfig/.test(file),
    });
  copy("fixtures/contract", "src/fixtures/contract");
  copy("fixtures/contract/tuplewire.config.json", "tuplewire.config.json");
  copy("support/web-parts.ts", "src/support/web-parts.ts");
  await project.generate("--module", "openapi/api.ts");
  // Bun and Deno load the installed package themselves. A worker is always a bundle.
  const bundle = {
    absWorkingDir: project.folder,
    bundle: true,
    platform: "neutral",
    target: "es2022",
    outdir: "out",
  } as const;
  await build({ ...bundle, entryPoints: ["src/bun.js", "src/deno.js"], packages: "external" });
  await build({ ...bundle, entryPoints: ["src/worker.js"] });
  return { project, programs: await install("bun@1.5", "deno@2.9", "workerd@1") };
});

const commands = {
  bun: ["--no-install", "out/bun.js"],
  deno: ["run", "--allow-net=127.0.0.1", "--no-remote", "--no-lock", "out/deno.js"],
  workerd: ["serve", "out/config.capnp", "--control-fd=1"],
};

async function start(name: keyof typeof commands) {
  const { project, programs } = await prepared();
  const quiet = { DO_NOT_TRACK: "1", DENO_NO_UPDATE_CHECK: "1", DENO_DIR: programs.path("deno") };
  const running = launch(programs.path(`node_modules/.bin/${name}`), commands[name], project.folder, quiet);
  const port = Number(await running.printed(/(?<="port":)\d+/));
  const ask = async (path: string): Promise<any> => (await fetch(`http://127.0.0.1:${port}${path}`)).json();
  return {
    port,
    document: JSON.parse(project.read("openapi/openapi.json")),
    observe: () => ask("/observe"),
    forget: () => ask("/forget"),
    close: running.stop,
  };
}

contract("Bun", [...core, ...attentive, brokenPaths], () => start("bun"));
contract("Deno", [...core, ...attentive, brokenPaths], () => start("deno"));
// Whatever the worker, workerd closes on a client that is still sending, and notices one that has left only by writing.
contract("workerd", [...core, brokenPaths], () => start("workerd"));

describe("streams under Deno", () => {
  it("print no warning, whether they end or their client leaves", async () => {
    const { port, observe, close } = await start("deno");
    try {
      const open = (path: string) => fetch(`http://127.0.0.1:${port}/v1/streams${path}`);
      expect(await (await open("/rows?count=2")).json()).to.have.length(2);
      await (await open("/waiting")).body!.cancel();
      expect(await eventually(async () => (await observe()).ended)).to.deep.equal({ aborted: true });
    } finally {
      expect((await close()).stderr).to.equal("");
    }
  });
});
