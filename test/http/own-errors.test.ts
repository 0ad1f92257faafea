import { getRequestListener } from "@hono/node-server";
import { expect } from "chai";
import fastify from "fastify";
import { HttpError } from "tuplewire";
import { createRouter } from "tuplewire/express";
import { createPlugin } from "tuplewire/fastify";
import { createHandler } from "tuplewire/fetch";
import { dim, Missing } from "./fixtures/own-errors/lamps.js";
import { checkedClient, type Client } from "./support/checked-client.js";
import { loadFixture } from "./support/fixture.js";
import { expressVersions, listen, type Running } from "./support/server.js";

const mounts: Record<string, (api: any, options: any) => any> = {
  Fastify: async (api, options) =>
    (
      await fastify()
        .register(createPlugin(api, { dim }, options))
        .ready()
    ).routing,
  fetch: (api, options) => getRequestListener(createHandler(api, { dim }, options), { overrideGlobalObjects: false }),
};
for (const [name, express] of expressVersions) {
  mounts[name] = (api, options) => express().use(express.json(), createRouter(api, { dim }, options));
}

const answers: [cause: string, id: string, init: any, status: number, body: object, reported?: string][] = [
  ["a bad request", "x", { json: {} }, 400, { code: "E400", message: "Bad Request", fields: ["/id", "/watts"] }],
  ["malformed JSON", "1", { json: undefined, body: "{" }, 400, { fields: [""] }],
  ["a stranger", "1", { headers: {} }, 401, { code: "E401" }],
  ["a mapped error", "2", {}, 404, { code: "NO_LAMP", message: "There is no such lamp." }],
  ["a large body", "1", { json: "x".repeat(200) }, 413, { code: "E413" }],
  ["a failing converter", "3", {}, 500, { code: "E500" }, "CodecError"],
  ["a crash", "4", {}, 500, { code: "E500", message: "Internal Server Error" }, "Error"],
  ["a value that breaks its type", "5", {}, 500, { code: "E500" }, "CodecError"],
];

for (const [name, mount] of Object.entries(mounts)) {
  describe(`the app's own error body on ${name}`, () => {
    const reported: string[] = [];
    let server: Running;
    let client: Client;
    before(async () => {
      const { api, document } = await loadFixture("own-errors");
      server = await listen(
        await mount(api, {
          authenticate: { bearer: () => true },
          limits: { bodyBytes: 100 },
          mapError: (error: unknown) => (error instanceof Missing ? new HttpError(404, error.message) : undefined),
          onError: (error: Error) => reported.push(error.name),
        }),
      );
      client = checkedClient(server.url, document);
    });
    after(() => server?.close());

    for (const [cause, id, init, status, body, error] of answers) {
      it(`is sent, as documented, for ${cause}`, async () => {
        const headers = { authorization: "Bearer a", "content-type": "application/json" };
        const answer = await client(`POST /lamps/${id}`, { json: { watts: 1 }, headers, ...init });
        expect([answer.status, answer.headers.get("content-type")]).to.deep.equal([
          status,
          "application/json; charset=utf-8",
        ]);
        expect(answer.body).to.deep.include(body);
        expect(reported.splice(0)).to.deep.equal(error ? [error] : []);
      });
    }
  });
}
