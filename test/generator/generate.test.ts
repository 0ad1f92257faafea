import { existsSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { expect } from "chai";
import { parse } from "yaml";
import { generateIn, outputOf, problemsOf } from "../support/generate.js";
import { route, smallProject, tsconfig, Workspace } from "../support/workspace.js";

const outputs = ["openapi/openapi.json", "openapi/api.ts"];
const statuses = ({ files }: { files: readonly { status: string }[] }) => files.map(({ status }) => status);

describe("generate", () => {
  it("writes both files, and on the next run neither", async () => {
    const workspace = smallProject({ "src/use.ts": 'export { operations } from "../openapi/api.js";' });
    const first = await generateIn(workspace);
    expect(first).to.include({ ok: true, operationCount: 1, schemaCount: 0 });
    expect(first.files.map(({ content }) => content)).to.deep.equal(outputs.map((name) => workspace.read(name)));
    const identities = () => outputs.map((name) => statSync(workspace.path(name)).ino);
    const before = identities();
    expect(statuses(await generateIn(workspace))).to.deep.equal(["unchanged", "unchanged"]);
    expect(identities()).to.deep.equal(before);
    expect(readdirSync(workspace.path("openapi"))).to.have.members(["api.ts", "openapi.json"]);
  });

  it("gives the same bytes from any folder and in any file order", async () => {
    const workspace = smallProject({
      "src/bus.ts": route("bus", '"b" | "a"'),
      "src/car.ts": route("car", '"a" | "b"'),
    });
    await outputOf(workspace);
    workspace.write({ "tsconfig.json": tsconfig({}, { files: ["src/trip.ts", "src/car.ts", "src/bus.ts"] }) });
    for (const options of [{ cwd: workspace.path("src") }, { cwd: "/", project: workspace.folder }]) {
      expect(statuses(await outputOf(workspace, options))).to.deep.equal(["unchanged", "unchanged"]);
    }
  });

  it("puts the module under a rootDir that does not hold openapi/", async () => {
    const workspace = smallProject({ "tsconfig.json": tsconfig({ rootDir: "src" }) });
    const { files } = await outputOf(workspace);
    expect(files.map(({ path }) => path)).to.deep.equal([
      workspace.path(outputs[0]),
      workspace.path("src/openapi/api.ts"),
    ]);
  });

  it("writes YAML that means the same under YAML 1.1 and 1.2", async () => {
    const workspace = smallProject({ "src/trip.ts": route("trip", '[on: "no" | "2024-01-01" | "1_000" | "0o7"]') });
    const { document } = await outputOf(workspace);
    for (const status of ["written", "unchanged"]) {
      expect(statuses(await generateIn(workspace, { yaml: true }))[0]).to.equal(status);
    }
    for (const version of ["1.1", "1.2"] as const) {
      expect(parse(workspace.read("openapi/openapi.yaml"), { version })).to.deep.equal(document);
    }
  });

  it("leaves the earlier output after a failure", async () => {
    const workspace = smallProject();
    const { files } = await outputOf(workspace);
    workspace.write({ "src/trip.ts": route("trip", "Missing") });
    expect(await generateIn(workspace)).to.deep.include({ ok: false, files: [] });
    expect(outputs.map((name) => workspace.read(name))).to.deep.equal(files.map(({ content }) => content));
  });

  for (const [name, other] of [outputs, outputs.toReversed()]) {
    it(`refuses to replace somebody else's ${name}, and writes nothing`, async () => {
      const workspace = smallProject({ [name]: '{ "openapi": "3.1.0" }' });
      expect((await problemsOf(workspace)).join())
        .to.include("foreign-file")
        .and.include(name);
      expect(workspace.read(name)).to.equal('{ "openapi": "3.1.0" }');
      expect(existsSync(workspace.path(other))).to.equal(false);
    });
  }

  it("replaces its own files after a merge conflict", async () => {
    const workspace = smallProject();
    await outputOf(workspace);
    for (const name of outputs)
      workspace.write({ [name]: `<<<<<<< ours\n${workspace.read(name)}=======\n>>>>>>> theirs\n` });
    expect(statuses(await outputOf(workspace))).to.deep.equal(["written", "written"]);
  });

  it("writes through a symbolic link", async () => {
    const workspace = smallProject({ "site/api.json": "", "openapi/api.ts": "" });
    symlinkSync(workspace.path("site/api.json"), workspace.path(outputs[0]));
    await outputOf(workspace);
    expect(lstatSync(workspace.path(outputs[0])).isSymbolicLink()).to.equal(true);
    expect(workspace.read("site/api.json")).to.include("/trip");
  });

  it("writes neither file if one cannot be written", async () => {
    const workspace = smallProject({ blocked: "a file" });
    expect((await problemsOf(workspace, { module: "blocked/api.ts" })).join()).to.include("write-failed");
    expect(readdirSync(workspace.path("openapi"))).to.deep.equal([]);
  });

  it("says what it searched when there is no tsconfig, or no route", async () => {
    const empty = new Workspace();
    expect((await problemsOf(empty)).join())
      .to.include(`no tsconfig.json in ${empty.folder}`)
      .and.include("--project");
    const problems = await problemsOf(smallProject({ "src/trip.ts": "export const a = 1;" }));
    expect(problems.join())
      .to.match(/no-routes: .* 1 file of .*tsconfig\.json/)
      .and.include("@route GET");
  });
});

describe("generate with check", () => {
  it("writes nothing, and finds missing files outdated", async () => {
    const workspace = smallProject();
    const result = await generateIn(workspace, { check: true });
    expect([result.ok, ...statuses(result)]).to.deep.equal([false, "outdated", "outdated"]);
    expect(existsSync(workspace.path("openapi"))).to.equal(false);
  });

  it("takes no line end for drift, but any edit of the module", async () => {
    const workspace = smallProject();
    await outputOf(workspace);
    for (const name of outputs) workspace.write({ [name]: workspace.read(name).replaceAll("\n", "\r\n") });
    expect((await generateIn(workspace, { check: true })).ok).to.equal(true);
    workspace.write({ [outputs[1]]: `${workspace.read(outputs[1])}// edited` });
    expect(statuses(await generateIn(workspace, { check: true }))).to.deep.equal(["unchanged", "outdated"]);
  });

  it("finds a malformed document outdated", async () => {
    const result = await generateIn(smallProject({ [outputs[0]]: "{ nonsense" }), { check: true });
    expect(result).to.deep.include({ ok: false, changes: [], diagnostics: [] });
  });
});
