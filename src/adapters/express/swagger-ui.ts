import type { RequestHandler } from "express";
import { checkApi, checkOptions, pageOptions } from "../../http/arguments.js";
import type { Api } from "../../runtime/api.js";
import { docsPage } from "../docs/docs-page.js";
import type { SwaggerUiOptions } from "../docs/page-options.js";
import { wayToRoutes } from "../docs/way-to-routes.js";
import { checkFramework } from "../framework-check.js";
import { onMount, type Mount } from "./mounting.js";

/**
 * Serves Swagger UI for the generated document, and the document itself as `openapi.json` below it. The page loads
 * nothing from any other host. Unless the document names `servers`, Try it out calls the routes where the same app
 * has mounted them, or else the folder above the page.
 *
 * @example
 * app.use("/docs", swaggerUi(api));
 */
export function swaggerUi(api: Api, options?: SwaggerUiOptions): RequestHandler {
  checkApi(api);
  checkOptions("swaggerUi", options, pageOptions);
  let mounted: Mount | undefined;
  const page = docsPage({
    document: () => api.document,
    wayToRoutes: () => mounted && wayToRoutes(mounted, api),
    options,
  });
  const middleware: RequestHandler = (request, response, next) => {
    checkFramework("Express", request);
    page(request, response, next);
  };
  return onMount(middleware, (mount) => (mounted = mount));
}
