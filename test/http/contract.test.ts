import type { RequestListener } from "node:http";
import { getRequestListener } from "@hono/node-server";
import fastify from "fastify";
import { Hono } from "hono";
import { createRouter } from "tuplewire/express";
import { createPlugin } from "tuplewire/fastify";
import { createHandler } from "tuplewire/fetch";
import { bodies } from "./contract/bodies.js";
import { connections } from "./contract/connections.js";
import { endlessUploads } from "./contract/endless-uploads.js";
import { forms } from "./contract/forms.js";
import { attentive, core } from "./contract/index.js";
import { brokenPaths, parameters } from "./contract/parameters.js";
import { nodeResults } from "./contract/results.js";
import { contract, createParts, type Parts } from "./support/contract-subject.js";
import { loadFixture } from "./support/fixture.js";
import { expressVersions, listen } from "./support/server.js";
import { fetchMiddleware, type MakeMiddleware } from "./support/web-parts.js";

function serving(middleware: MakeMiddleware, mount: (api: any, parts: Parts) => RequestListener | Promise<any>) {
  return async () => {
    const [{ api, document }, parts] = [await loadFixture("contract"), createParts(middleware)];
    return { ...parts, ...(await listen(await mount(api, parts))), document };
  };
}

const expressMiddleware: MakeMiddleware = (name, failure) => async (request: any, response: any, next: any) => {
  const error = failure(request.headers["x-stop"]);
  if (error) throw error;
  response.set("X-Trail", `${response.get("X-Trail") ?? ""}${name};`);
  if (request.headers["x-stop"] === name) response.status(429).end();
  else next();
};

const fastifyMiddleware: MakeMiddleware = (name, failure) => async (request: any, reply: any) => {
  const error = failure(request.headers["x-stop"]);
  if (error) throw error;
  reply.header("X-Trail", `${reply.getHeader("X-Trail") ?? ""}${name};`);
  if (request.headers["x-stop"] === name) return reply.code(429).send();
};

for (const [name, express] of expressVersions) {
  const behind = (...parsers: any[]) =>
    serving(expressMiddleware, (api, { controllers, options }) =>
      express()
        .set("env", "test")
        .set("query parser", name === "Express 4" ? false : "extended")
        .use([...parsers, express.Router()])
        .use("/v1", createRouter(api, controllers, options)),
    );
  contract(name, [...core, ...attentive, brokenPaths, nodeResults, connections], behind());
  contract(
    `${name} behind its own parsers`,
    [parameters, bodies, forms, endlessUploads],
    behind(express.json({ limit: "1mb" }), express.urlencoded({ extended: name === "Express 5" })),
  );
}

contract(
  "Fastify",
  [...core, ...attentive, nodeResults, connections],
  serving(fastifyMiddleware, async (api, { controllers, options }) => {
    const app = fastify({ routerOptions: { ignoreTrailingSlash: true } });
    await app.register(createPlugin(api, controllers, options), { prefix: "/v1" }).ready();
    return app.routing;
  }),
);

contract(
  "Hono",
  [...core, ...attentive, brokenPaths, nodeResults],
  serving(fetchMiddleware, (api, { controllers, options }) => {
    const handler = createHandler(api, controllers, { ...options, basePath: "/v1" });
    const app = new Hono().all("/v1/*", (context) => handler(context.req.raw));
    return getRequestListener(app.fetch, { overrideGlobalObjects: false });
  }),
);
