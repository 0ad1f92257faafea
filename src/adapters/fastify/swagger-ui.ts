import type { FastifyPluginCallback, FastifyReply, FastifyRequest } from "fastify";
import { checkApi, checkOptions, pageOptions } from "../../http/arguments.js";
import { segmentsOf } from "../../http/route-table.js";
import type { Api } from "../../runtime/api.js";
import { answerBelow } from "../docs/answer-below.js";
import type { SwaggerUiOptions } from "../docs/page-options.js";
import { wayToRoutes } from "../docs/way-to-routes.js";
import { checkFramework } from "../framework-check.js";

/**
 * Serves Swagger UI for the generated document, and the document itself as `openapi.json` below it. The page loads
 * nothing from any other host. Unless the document names `servers`, Try it out calls the routes where the same app
 * has registered them, or else the folder above the page.
 *
 * @example
 * app.register(swaggerUi(api), { prefix: "/docs" });
 */
export function swaggerUi(api: Api, options?: SwaggerUiOptions): FastifyPluginCallback {
  checkApi(api);
  checkOptions("swaggerUi", options, pageOptions);
  return function tuplewireDocs(app, _options, done) {
    checkFramework("Fastify", app);
    const place = { app: app.server, path: app.prefix };
    const site = { document: () => api.document, wayToRoutes: () => wayToRoutes(place, api), options };
    const depth = segmentsOf(app.prefix).length;

    async function handler({ url }: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
      const answer = await answerBelow(site, depth, url, reply);
      if (answer) return reply.code(answer.status).headers(answer.headers).send(answer.body);
      reply.callNotFound();
      return reply;
    }

    // A bare wildcard would take requests from the routes that the app has beside the page.
    for (const url of ["/", "/openapi.json", "/page.css", "/swagger-ui*", "/favicon-*", "/oauth2-redirect*"]) {
      app.get(url, handler);
    }
    done();
  };
}
