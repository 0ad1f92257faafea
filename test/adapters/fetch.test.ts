import { join } from "node:path";
import { expect } from "chai";
import { build } from "esbuild";
import { createHandler } from "tuplewire/fetch";
import { createParts } from "../http/support/contract-subject.js";
import { loadFixture, root } from "../http/support/fixture.js";

describe("createHandler", () => {
  const { controllers, options } = createParts();
  let send: (path: string, init?: RequestInit) => Promise<Response>;
  before(async () => {
    const handler = createHandler((await loadFixture("contract")).api, controllers, { ...options, basePath: "/v1/" });
    send = (path, init) => handler(new Request(`http://localhost${path}`, init));
  });

  it("answers 404 outside its routes and its base path", async () => {
    for (const path of ["/v1/other", "/scoped", "/v1scoped"]) {
      expect(await (await send(path)).json(), path).to.include({ status: 404, title: "Not Found" });
    }
  });

  it("answers 405 with the methods that the path has", async () => {
    const { status, headers } = await send("/v1/scoped", { method: "PUT" });
    expect([status, headers.get("allow")]).to.deep.equal([405, "GET, HEAD"]);
  });

  it("gathers small items into few chunks", async () => {
    const chunks = [];
    for await (const chunk of (await send("/v1/streams/rows?count=5000")).body!) chunks.push(chunk);
    expect(chunks.length).to.be.within(2, 10);
  });

  it("does not let an aborted stream look whole", async () => {
    const leaving = new AbortController();
    const response = await send("/v1/streams/waiting", { signal: leaving.signal });
    leaving.abort();
    expect(await response.text().catch(() => "torn")).to.equal("torn");
  });

  it("lets no request past a middleware that neither answers nor calls next", async () => {
    const { controllers, options, errors } = createParts();
    const middleware = { shout: (() => undefined) as never };
    const handler = createHandler<any>((await loadFixture("contract")).api, controllers, { ...options, middleware });
    expect((await handler(new Request("http://localhost/functions/a"))).status).to.equal(500);
    expect(errors[0].message).to.contain("must return a Response");
  });

  it("bundles for a neutral platform with a generated module, and uses nothing of Node's", async () => {
    const { module } = await loadFixture("contract");
    const contents = `export * from "tuplewire"; export * from "tuplewire/fetch"; export * from ${JSON.stringify(module)};`;
    const { metafile, outputFiles } = await build({
      stdin: { contents, resolveDir: root },
      tsconfig: join(root, "tsconfig.json"),
      platform: "neutral",
      bundle: true,
      write: false,
      metafile: true,
    });
    expect(Object.values(metafile.outputs).flatMap(({ imports }) => imports)).to.deep.equal([]);
    expect(Object.keys(metafile.inputs).filter((file) => file.includes("node_modules"))).to.deep.equal([]);
    expect(outputFiles[0].text).not.to.match(/\bprocess\.|\bsetImmediate\(|\brequire\(/);
  });
});
