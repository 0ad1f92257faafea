import type { RequestHandler } from "express";
import type { Api } from "../../runtime/api.js";
import { checkFormat } from "../../runtime/format.js";
import { docsPage } from "./docs-page.js";

/**
 * Serves Swagger UI for the generated document, and the document itself as `openapi.json` below it. The page loads
 * nothing from any other host. Unless the document names `servers`, Try it out calls the folder above the page.
 *
 * @example
 * app.use("/docs", swaggerUi(api));
 */
export function swaggerUi(api: Api): RequestHandler {
  checkFormat(api.format);
  return docsPage(() => api.document);
}
