import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { checkedClient, faultsOf, type Client } from "../http/support/checked-client.js";
import { root, scratchFolder } from "../http/support/fixture.js";
import type { Running } from "../http/support/server.js";
import { documentErrors } from "../support/valid-document.js";
import { eventually } from "../support/workspace.js";
import { authorized, document, startSample } from "./running-sample.js";

const walk = { id: 1, name: "Walk to the lighthouse", day: "2025-04-06", distance: 4, minutes: 48 };
const loop = { name: "Loop", day: "2025-07-01", distance: 10, minutes: 30 };

const answers: [path: string, body: unknown][] = [
  ["/statistics/records?since=2030-01-01", { longest: null, fastest: null }],
  ["/statistics/months?since=2025-06-21", { ok: true, data: [{ month: "2025-06", trips: 1, distance: 54 }] }],
  ["/trips/export?since=2025-06-01", [{ id: 5, name: "Lake circuit", day: "2025-06-21", distance: 54, minutes: 150 }]],
  ["/trips/1/pace", { speed: 5, distance: 4 }],
  ["/trips/1", walk],
  ["/trips?limit=1", { items: [walk], total: 5 }],
  ["/trips?search=WALK", { items: [walk], total: 1 }],
  [
    "/statistics/records",
    { longest: { name: "Over the pass", distance: 88 }, fastest: { name: "Morning commute", speed: 24 } },
  ],
  [
    "/statistics/months",
    {
      ok: true,
      data: [
        { month: "2025-04", trips: 2, distance: 35.5 },
        { month: "2025-05", trips: 2, distance: 100.4 },
        { month: "2025-06", trips: 1, distance: 54 },
      ],
    },
  ],
];

describe("the sample", () => {
  let server: Running;
  let client: Client;
  before(async () => {
    server = await startSample();
    client = checkedClient(server.url, document);
  });
  after(() => server.close());

  it("has a document that an independent validator accepts", async () => {
    expect(await documentErrors(document)).to.deep.equal([]);
  });

  for (const [path, body] of answers) {
    it(`sends names at ${path}`, async () => expect((await client(`GET ${path}`)).text).to.equal(JSON.stringify(body)));
  }

  it("calls the serializer by hand", async () => {
    expect((await client("GET /trips/1/text")).text).to.equal(JSON.stringify(walk, null, 2));
  });

  it("exports every row", async () => {
    const { body } = await client("GET /trips/export", { headers: { accept: "application/jsonl" } });
    expect([body.length, body[0]]).to.deep.equal([5, walk]);
  });

  it("adds, replaces and deletes a trip for whoever has the token", async () => {
    const headers = authorized;
    const created = await client("POST /trips", { json: loop, headers });
    const path = created.headers.get("location");
    expect([created.status, created.body, path]).to.deep.equal([201, { id: 6 }, "/trips/6"]);
    await client(`PUT ${path}`, { json: { ...loop, minutes: 60 }, headers });
    expect((await client(`GET ${path}/pace`)).body).to.deep.equal({ speed: 10, distance: 10 });
    expect((await client(`DELETE ${path}`, { headers })).status).to.equal(204);
    expect((await client(`GET ${path}`)).status).to.equal(404);
  });

  it("refuses every write without the token", async () => {
    for (const line of ["POST /trips", "PUT /trips/1", "DELETE /trips/1"]) {
      expect((await client(line, { json: loop, headers: { authorization: "Bearer guess" } })).status).to.equal(401);
    }
  });

  it("enforces the comments on labels and aliases", async () => {
    const json = { ...loop, day: "2025-02-30", distance: 0 };
    expect(faultsOf(await client("POST /trips", { json, headers: authorized }))).to.deep.equal([
      "body /day",
      "body /distance",
    ]);
    expect(faultsOf(await client("GET /trips?limit=101"))).to.deep.equal(["query /limit"]);
  });

  it("starts, prints its address and serves without ever loading ts-morph", async () => {
    const folder = scratchFolder();
    const log = join(folder, "loaded.txt");
    // Imports pass the hook; what CommonJS requires is in its cache at the end.
    writeFileSync(
      join(folder, "watch.mjs"),
      `import { appendFileSync } from "node:fs";
      import { createRequire, register } from "node:module";
      import { isMainThread } from "node:worker_threads";
      const note = (text) => appendFileSync(${JSON.stringify(log)}, text + "\\n");
      export const load = (url, context, next) => (note(url), next(url, context));
      if (isMainThread) {
        register(import.meta.url);
        process.stdin.resume().on("end", () => {
          Object.keys(createRequire(import.meta.url).cache).forEach(note);
          process.exit();
        });
      }`,
    );
    const flags = ["--import", "tsx", "--import", pathToFileURL(join(folder, "watch.mjs")).href];
    const child = spawn(process.execPath, [...flags, "sample-api/server.ts"], {
      cwd: root,
      env: { ...process.env, PORT: "0" },
      stdio: ["pipe", "pipe", "inherit"],
    });
    let printed = "";
    child.stdout.on("data", (data) => (printed += data));
    try {
      const [address] = await eventually(() => /http:\/\/127\.0\.0\.1:\d+\/docs\//.exec(printed) ?? undefined);
      expect(await (await fetch(address)).text()).to.contain("swagger-ui");
      expect(await (await fetch(new URL("swagger-ui.css", address))).text()).to.contain(".swagger-ui");
      expect(await (await fetch(new URL("../trips/1/pace", address))).text()).to.equal('{"speed":5,"distance":4}');
    } finally {
      child.stdin.end();
    }
    await eventually(() => child.exitCode === 0);
    expect(readFileSync(log, "utf8"))
      .to.contain("src/http/service.ts")
      .and.contain("swagger-ui-express")
      .and.not.match(/ts-morph|node_modules.typescript|src.(?:scan|generator)/);
  });
});
