import { getRequestListener } from "@hono/node-server";
import { expect } from "chai";
import express from "express";
import fc from "fast-check";
import fastify from "fastify";
import { createRouter } from "tuplewire/express";
import { createPlugin } from "tuplewire/fastify";
import { createHandler } from "tuplewire/fetch";
import { randomRequests } from "./fuzz/random-requests.js";
import { createJudge } from "./support/checked-client.js";
import { createParts } from "./support/contract-subject.js";
import { loadFixture } from "./support/fixture.js";
import { listen, rawRequest } from "./support/server.js";

const numRuns = Number(process.env.FUZZ_REQUESTS ?? 200);
const seed = Number(process.env.FUZZ_SEED ?? 1);

function isDecodable(target: string) {
  try {
    return Boolean(decodeURI(target.split("?")[0]));
  } catch {
    return false;
  }
}

describe("every kind of input under random requests", () => {
  it(`gets the same documented answer, and no 500, from each adapter, for ${numRuns} of them`, async function () {
    this.timeout(30_000 + numRuns * 60);
    const { api, document } = await loadFixture("contract");
    const { controllers, options, errors } = createParts();
    const app = fastify({ routerOptions: { maxParamLength: 16_000 } });
    await app.register(createPlugin<any>(api, controllers, options)).ready();
    const [onExpress, onFastify, onFetch] = await Promise.all([
      listen(express().use(createRouter<any>(api, controllers, options))),
      listen(app.routing),
      listen(getRequestListener(createHandler<any>(api, controllers, options), { overrideGlobalObjects: false })),
    ]);
    // The others fail or wait on purpose. A bad item cuts the stream of `echo`.
    const paths = Object.entries(document.paths).filter(([path]) =>
      /^\/(?:inputs|secured|raw(?!\/echo|\/stalled))/.test(path),
    );
    const judge = createJudge(document);
    const statuses: Record<number, number> = {};

    const answerAlike = fc.asyncProperty(
      randomRequests({ ...document, paths: Object.fromEntries(paths) }, "Bearer good"),
      async ({ body, ...request }) => {
        const { status, headers, text } = await rawRequest(onExpress.port, request, body);
        statuses[status] = (statuses[status] ?? 0) + 1;
        expect(errors.splice(0)).to.deep.equal([]);
        judge(request.method, request.path, { status, text, header: (name) => headers[name.toLowerCase()] });

        // The two differences that the manual names: Fastify's router refuses broken escapes, and fetch has no brotli.
        const others = [
          isDecodable(request.path) && onFastify,
          request.headers["content-encoding"] !== "br" && onFetch,
        ];
        for (const other of others.filter((server) => server !== false)) {
          expect(await rawRequest(other.port, request, body), other === onFetch ? "fetch" : "Fastify").to.include({
            status,
            text,
          });
        }
      },
    );
    await fc
      .assert(answerAlike, { numRuns, seed })
      .finally(() => [onExpress, onFastify, onFetch].map((server) => server.close()));

    expect(statuses).to.include.keys("200", "400", "401", "415");
    if (process.env.FUZZ_REQUESTS) console.log(statuses);
  });
});
