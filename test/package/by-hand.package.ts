import { cpSync } from "node:fs";
import { expect } from "chai";
import { launch } from "../support/processes.js";
import { repository } from "../support/workspace.js";
import { userProject } from "./installation.js";
import { userTsconfig } from "./main-job.js";

describe("codecs called by hand, beside @route comments", () => {
  const frameworks = {
    fastify: ["module", {}],
    nest: ["commonjs", { experimentalDecorators: true, emitDecoratorMetadata: true }],
  } as const;
  for (const [name, [type, options]] of Object.entries(frameworks)) {
    it(`serve named tuples from ${name}`, async () => {
      const files = { "package.json": { type }, "tsconfig.json": userTsconfig(options) };
      const project = await userProject(`${name} by hand`, files);
      cpSync(`${repository}/test/fixtures/by-hand/${name}`, project.path("src"), { recursive: true });
      await project.generate();
      await project.compile("6");
      const { paths } = JSON.parse(project.read("openapi/openapi.json"));
      expect(paths["/trips"].post.responses).to.include.keys("200", "400");

      const server = launch(process.execPath, ["dist/src/main.js"], project.folder, { PORT: "0" });
      try {
        const url = `${await server.printed(/http:\/\/127\.0\.0\.1:\d+/)}/trips`;
        const post = (body: string) =>
          fetch(url, { method: "POST", headers: { "content-type": "application/json" }, body });
        const answer = await post('{"hours":2,"distance":10}');
        expect([answer.status, await answer.text()]).to.deep.equal([200, '{"speed":5,"distance":10}']);
        expect(answer.headers.get("content-type")).to.match(/^application\/json/);

        const refusal = await post('{"hours":"two","distance":10}');
        expect(refusal.status).to.equal(400);
        expect(await refusal.json()).to.have.nested.property("errors[0].pointer", "/hours");

        // The speed is infinite, which is the server's fault and not the client's.
        expect((await post('{"hours":0,"distance":10}')).status).to.equal(500);
      } finally {
        await server.stop();
      }
    });
  }
});
