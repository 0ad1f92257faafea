import type { IncomingMessage } from "node:http";
import { answerDocs, type DocsSite } from "./docs-site.js";
import { assetMiddleware, isAsset, type NodeHandler } from "./swagger-assets.js";

/** Swagger UI at `/` and the document at `/openapi.json`, inside Express or on a bare server. */
export function docsPage(site: DocsSite): NodeHandler {
  let serveAsset: NodeHandler | undefined;

  const route: NodeHandler = (
    request: IncomingMessage & { originalUrl?: string; baseUrl?: string },
    response,
    next,
  ) => {
    const { url = "/", originalUrl = url, baseUrl: mount = "" } = request;
    const [path = ""] = url.split("?", 1);
    const hasPolicy = response.hasHeader("Content-Security-Policy");
    const answer = answerDocs(site, { url: originalUrl, mount, path, hasPolicy });
    if (answer) {
      response.statusCode = answer.status;
      for (const [name, value] of Object.entries(answer.headers)) response.setHeader(name, value);
      response.setHeader("Content-Length", Buffer.byteLength(answer.body)).end(answer.body);
    } else if (isAsset(path)) {
      (serveAsset ??= assetMiddleware())(request, response, next);
    } else {
      next();
    }
  };

  return (request, response, next) => {
    try {
      if (request.method === "GET" || request.method === "HEAD") route(request, response, next);
      else next();
    } catch (error) {
      next(error);
    }
  };
}
