import type { RequestHandler } from "express";
import type { Api } from "../../runtime/api.js";
import { checkFormat } from "../../runtime/format.js";
import { docsPage } from "../node/docs-page.js";
import { onMount, wayToRoutes, type Mount } from "./mounting.js";

/**
 * Serves Swagger UI for the generated document, and the document itself as `openapi.json` below it. The page loads
 * nothing from any other host. Unless the document names `servers`, Try it out calls the routes where the same app
 * has mounted them, or else the folder above the page.
 *
 * @example
 * app.use("/docs", swaggerUi(api));
 */
export function swaggerUi(api: Api): RequestHandler {
  checkFormat(api.format);
  let mounted: Mount | undefined;
  const page = docsPage(
    () => api.document,
    () => mounted && wayToRoutes(mounted, api),
  );
  return onMount(page, (mount) => (mounted = mount));
}
