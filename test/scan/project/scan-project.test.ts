import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { expect } from "chai";
import { generateIn, outputOf, problemsOf } from "../../support/generate.js";
import { responseSchema, route, smallProject, tsconfig, Workspace } from "../../support/workspace.js";

const trip = "export type Trip = [speed: number, distance: number];";
const usingTrip = (specifier: string) => `import type { Trip } from "${specifier}";\n${route("trip", "Trip")}`;

async function expectTrip(workspace: Workspace) {
  const { document } = await outputOf(workspace);
  expect(responseSchema(document, "/trip").properties).to.have.keys("speed", "distance");
}

describe("loading a project", () => {
  it("follows paths in a base tsconfig that is extended", () =>
    expectTrip(
      smallProject({
        "config/base.json": tsconfig({ paths: { "@model/*": ["../model/*.ts"] } }),
        "tsconfig.json": { extends: "./config/base.json", include: ["src"] },
        "model/trip.ts": trip,
        "src/trip.ts": usingTrip("@model/trip"),
      }),
    ));

  it("reads a referenced workspace package that has not been built", async () => {
    const workspace = new Workspace({
      "model/package.json": { name: "model", exports: { ".": { types: "./dist/index.d.ts" } } },
      "model/tsconfig.json": tsconfig({ composite: true, rootDir: "src", outDir: "dist" }),
      "model/src/index.ts": trip,
      "server/tsconfig.json": tsconfig({}, { references: [{ path: "../model" }] }),
      "server/trip.ts": usingTrip("model"),
    });
    mkdirSync(workspace.path("node_modules"));
    symlinkSync(workspace.path("model"), workspace.path("node_modules/model"), "junction");
    await expectTrip(new Workspace({}, workspace.path("server")));
  });

  it("scans the projects of a solution, each with its own options, and puts the module in the server", async () => {
    const composite = { composite: true, rootDir: "src", outDir: "dist" };
    const workspace = new Workspace({
      "tsconfig.json": { files: [], references: [{ path: "model" }, { path: "server" }, { path: "web" }] },
      "model/tsconfig.json": tsconfig({ ...composite, paths: { "~/*": ["./src/*.ts"] } }),
      "model/src/index.ts": 'export type { Trip } from "~/trip";\n/** @schema */\nexport type Stop = [name: string];',
      "model/src/trip.ts": trip,
      "server/tsconfig.json": tsconfig(
        { ...composite, paths: { "~/*": ["../model/src/*.ts"] } },
        { references: [{ path: "../model" }] },
      ),
      "server/src/trip.ts": usingTrip("~/index"),
      "web/tsconfig.json": tsconfig(composite),
      "web/src/page.ts": "export const unfinished = (",
    });
    const { document, files } = await outputOf(workspace);
    expect(responseSchema(document, "/trip").properties).to.have.keys("speed", "distance");
    expect(document.components.schemas).to.have.property("Stop");
    expect(files.map(({ path }) => path)).to.deep.equal(
      ["openapi/openapi.json", "server/src/openapi/api.ts"].map((name) => workspace.path(name)),
    );
  });

  it("keeps the module in a server whose routes are all in a project that it refers to", async () => {
    const workspace = new Workspace({
      "tsconfig.json": tsconfig({}, { include: ["server.ts"], references: [{ path: "routes" }] }),
      "server.ts": 'export { trip } from "./routes/trip.js";',
      "routes/tsconfig.json": tsconfig({ composite: true }),
      "routes/trip.ts": route("trip"),
    });
    const { document, files } = await outputOf(workspace);
    expect(document.paths).to.have.keys("/trip");
    expect(files[1].path).to.equal(workspace.path("openapi/api.ts"));
  });

  it("loads hoisted @types that the tsconfig does not list", () => {
    const workspace = new Workspace({
      "node_modules/@types/fleet/index.d.ts": "type Trip = [speed: number, distance: number];",
      "packages/api/tsconfig.json": tsconfig({ types: undefined }),
      "packages/api/trip.ts": route("trip", "Trip"),
    });
    return expectTrip(new Workspace({}, workspace.path("packages/api")));
  });

  it("resolves as node10 where TypeScript 5 would, past a package's export map", () =>
    expectTrip(
      smallProject({
        "node_modules/typescript/package.json": { version: "5.4.5" },
        "node_modules/fleet/package.json": { exports: { ".": "./index.js" } },
        "node_modules/fleet/lib/trip.d.ts": trip,
        "tsconfig.json": tsconfig({ module: "commonjs" }),
        "src/trip.ts": usingTrip("fleet/lib/trip"),
      }),
    ));

  it("keeps null and inferred arrays with strict off, and knows modern types under an old lib", async () => {
    const { document } = await outputOf(
      smallProject({
        "tsconfig.json": tsconfig({ strict: false, strictNullChecks: false, target: "es5", lib: ["es5"] }),
        "src/trip.ts": `${route("trip", "[seat: string | null, stops: Set<string>]")}
          /** @route GET /rows */
          export function rows() { const found = []; found.push("a"); return found; }`,
      }),
    );
    const { seat, stops } = responseSchema(document, "/trip").properties;
    expect(seat.type).to.have.members(["string", "null"]);
    expect(stops.type).to.equal("array");
    expect(responseSchema(document, "/rows").items.type).to.equal("string");
  });

  it("passes over options of a later compiler, and type errors that no route reaches", () =>
    expectTrip(
      smallProject({
        "tsconfig.json": tsconfig({ someFutureSwitch: true }),
        "src/other.ts": 'import { gone } from "nowhere";\nexport const count: number = "x" + gone;',
      }),
    ));

  it("warns of an option's value that it does not know, and goes on", async () => {
    const { ok, diagnostics } = await generateIn(smallProject({ "tsconfig.json": tsconfig({ target: "es2099" }) }));
    expect(ok).to.equal(true);
    expect(diagnostics.map(({ code, severity }) => [code, severity])).to.deep.equal([["ignored-option", "warning"]]);
  });

  it("only warns of a syntax error in a file that no route's file imports", async () => {
    const { ok, diagnostics } = await generateIn(smallProject({ "src/draft.ts": "export const draft = (" }));
    expect(ok).to.equal(true);
    expect(diagnostics.map(({ code, severity }) => [code, severity])).to.deep.equal([["syntax-error", "warning"]]);
  });

  const faults = {
    "a malformed tsconfig": [
      { "tsconfig.json": '{\n  "include": ["src"\n}' },
      /^tsconfig.json:3:1 - error invalid-tsconfig/,
    ],
    "a missing base": [{ "tsconfig.json": { extends: "./base.json" } }, /invalid-tsconfig: .*base\.json/],
    "a missing reference": [{ "tsconfig.json": { references: [{ path: "gone" }] } }, /invalid-tsconfig: .*gone/],
    "a syntax error": [
      { "src/b.ts": "export type Trip = [a: number;", "src/trip.ts": usingTrip("./b.js") },
      /^src\/b.ts:1:30 - error syntax-error/,
    ],
    "an import that does not resolve": [{ "src/trip.ts": usingTrip("./gone.js") }, /^src\/trip.ts:1:\d+ - error/],
  } as const;
  for (const [name, [files, expected]] of Object.entries(faults)) {
    it(`reports ${name}`, async () => {
      const workspace = smallProject(files);
      expect((await problemsOf(workspace))[0]).to.match(expected);
      expect(existsSync(workspace.path("openapi"))).to.equal(false);
    });
  }

  it("gives the same output for every encoding and line end", async () => {
    const source = `/**\n * Größe\n *\n * zwei\n * drei\n * @route GET /trip\n */\nexport const trip = (): [größe: number] => [1];\n`;
    const settings = '{\n  "info": { "title": "Fähre" }\n}\n';
    const encodings = [
      (text: string) => text,
      (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`,
      (text: string) => text.replaceAll("\n", "\r"),
      (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le"),
      (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
      (text: string) => Buffer.from(text, "utf16le"),
    ];
    const outputs = new Set<string>();
    for (const encode of encodings) {
      const parent = new Workspace();
      const files = {
        "src/trip.ts": source,
        "tuplewire.config.json": settings,
        "tsconfig.json": JSON.stringify(tsconfig()),
      };
      const encoded = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, encode(text)]));
      const { files: written } = await outputOf(new Workspace(encoded, parent.path("my app (1)")));
      outputs.add(written.map(({ content }) => content).join());
    }
    expect(outputs.size).to.equal(1);
    expect([...outputs][0])
      .to.include("größe")
      .and.include("Fähre")
      .and.not.include("my app");
  });

  it("points at bytes of a legacy code page", async () => {
    const workspace = smallProject({ "src/trip.ts": Buffer.from(`// Größe\n${route("trip")}`, "latin1") });
    expect((await problemsOf(workspace))[0]).to.match(/^src\/trip.ts:1:6 - warning bad-encoding/);
  });
});
