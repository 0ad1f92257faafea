import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import { createRouter } from "tuplewire/express";
import { createHandler } from "tuplewire/fetch";
import { bodies } from "./contract/bodies.js";
import { forms } from "./contract/forms.js";
import { parameters } from "./contract/parameters.js";
import { results } from "./contract/results.js";
import { security } from "./contract/security.js";
import { streams } from "./contract/streams.js";
import { checkedClient } from "./support/checked-client.js";
import { createParts, type Subject } from "./support/contract-subject.js";
import { loadFixture } from "./support/fixture.js";
import { expressVersions, listen } from "./support/server.js";

function contract(name: string, parts: ((subject: Subject) => void)[], mount: (api: any, subject: Subject) => any) {
  describe(`the contract on ${name}`, () => {
    const subject = createParts() as Subject;
    before(async () => {
      const { api, document } = await loadFixture("contract");
      subject.server = await listen(mount(api, subject));
      subject.base = `${subject.server.url}/v1`;
      subject.client = checkedClient(subject.base, document);
    });
    beforeEach(() => (subject.errors.length = 0));
    after(() => subject.server?.close());
    for (const part of parts) describe(part.name, () => part(subject));
  });
}

const everything = [parameters, bodies, forms, results, streams, security];

for (const [name, express] of expressVersions) {
  contract(name, everything, (api, { controllers, options }) =>
    express().use("/v1", createRouter(api, controllers, options)),
  );

  contract(`${name} behind its own parsers`, [parameters, bodies, forms], (api, { controllers, options }) =>
    express()
      .set("query parser", name === "Express 4" ? false : "extended")
      .use(express.json({ limit: "1mb" }), express.urlencoded({ extended: name === "Express 5" }))
      .use("/v1", createRouter(api, controllers, options)),
  );
}

contract("Hono", everything, (api, { controllers, options }) => {
  const handler = createHandler(api, controllers, { ...options, basePath: "/v1" });
  const app = new Hono().all("/v1/*", (context) => handler(context.req.raw));
  return getRequestListener(app.fetch, { overrideGlobalObjects: false });
});
