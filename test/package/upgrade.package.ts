// test/fixtures/sample-0.1 is the sample as version 0.1 shipped it, with its module and settings. Never edit it.
import { cpSync } from "node:fs";
import { expect } from "chai";
import { launch } from "../support/processes.js";
import { repository } from "../support/workspace.js";
import { userProject } from "./installation.js";
import { userTsconfig } from "./main-job.js";

const trip = { name: "Loop", day: "2025-07-01", distance: 10, minutes: 30 };

describe("a project of version 0.1", () => {
  let project: Awaited<ReturnType<typeof userProject>>;
  before(async () => {
    const tsconfig = userTsconfig({}, { include: ["sample-api"] });
    project = await userProject("0.1", { "package.json": { type: "module" }, "tsconfig.json": tsconfig });
    cpSync(`${repository}/test/fixtures/sample-0.1`, project.folder, { recursive: true });
  });

  async function expectItToServe() {
    await project.compile("7");
    const server = launch(process.execPath, ["dist/sample-api/server.js"], project.folder, { PORT: "0" });
    try {
      const origin = await server.printed(/http:\/\/127\.0\.0\.1:\d+/);
      const ask = async (path: string, request?: RequestInit) => {
        const answer = await fetch(origin + path, request);
        return `${answer.status} ${await answer.text()}`;
      };
      const post = (token: string, body: object) => {
        const headers = { "content-type": "application/json", authorization: `Bearer ${token}` };
        return ask("/trips", { method: "POST", headers, body: JSON.stringify(body) });
      };
      expect(await ask("/trips/1/pace")).to.equal('200 {"speed":5,"distance":4}');
      expect(await post("guess", trip)).to.match(/^401/);
      expect(await post("demo", { ...trip, distance: 0 })).to.match(/^400.*"\/distance"/);
      expect(await post("demo", trip)).to.equal('201 {"id":6}');
      expect(await ask("/trips?offset=5")).to.equal(`200 ${JSON.stringify({ items: [{ id: 6, ...trip }], total: 6 })}`);
      expect(JSON.parse((await ask("/trips/export")).slice(4))).to.have.length(6);
      expect(await ask("/docs/")).to.match(/^200.*swagger-ui/s);
    } finally {
      await server.stop();
    }
  }

  it("compiles and runs with the module that it has committed", expectItToServe);

  it("is out of date, with no breaking change", async () => {
    const command = project.root.path("node_modules/.bin/tuplewire");
    const { status, stdout, stderr } = await launch(command, ["generate", "--check"], project.folder).ended;
    expect(status).to.equal(1);
    expect(stdout + stderr)
      .to.include("out of date")
      .and.not.match(/breaking/i);
  });

  it("keeps its names and runs, once generated again", async () => {
    const names = () => {
      const { paths, components } = JSON.parse(project.read("openapi/openapi.json"));
      const operations: any[] = Object.values(paths).flatMap((item: any) => Object.values(item));
      return [Object.keys(components.schemas), operations.map(({ operationId }) => operationId)];
    };
    const before = names();
    await project.generate();
    expect(names()).to.deep.equal(before);
    await expectItToServe();
  });
});
