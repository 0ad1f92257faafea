import type { IncomingMessage, ServerResponse } from "node:http";
import { pageScript } from "./page-script.js";
import { loadSwaggerAssets, titleMark, type NodeHandler, type SwaggerAssets } from "./swagger-assets.js";

/** The package also holds a demonstration page that calls an outside host, so only these are served. */
const assetPattern =
  /^\/(?:swagger-ui(?:\.css|-bundle\.js|-standalone-preset\.js)(?:\.map)?|favicon-\d+x\d+\.png|oauth2-redirect\.(?:html|js))$/;

function titleOf(document: string): string {
  const { info } = JSON.parse(document) as { info?: { title?: unknown } };
  const title = typeof info?.title === "string" ? info.title : "API";
  return title.replace(/[&<>]/g, (mark) => `&#${String(mark.charCodeAt(0))};`);
}

/** A proxy may strip the path down to `/`, and then only the browser can tell that the last slash is missing. */
const addSlash = `<script>if (!location.pathname.endsWith("/")) location.replace(location.origin + location.pathname + "/" + location.search + location.hash)</script>`;

function pageHtml({ html }: SwaggerAssets, document: string): string {
  return html.replace("<head>", `<head>\n  ${addSlash}`).replace(titleMark, () => titleOf(document));
}

function sendText(response: ServerResponse, mediaType: string, text: string): void {
  response.setHeader("Content-Type", `${mediaType}; charset=utf-8`).setHeader("Cache-Control", "no-cache");
  response.setHeader("Content-Length", Buffer.byteLength(text)).end(text);
}

function splitUrl(url: string): [path: string, search: string] {
  const mark = url.indexOf("?");
  return mark < 0 ? [url, ""] : [url.slice(0, mark), url.slice(mark)];
}

/** Swagger UI at `/` and the document at `/openapi.json`, inside Express or on a bare server. */
export function docsPage(getDocument: () => string, getWayToRoutes?: () => string | undefined): NodeHandler {
  let loaded: SwaggerAssets | undefined;
  const assets = (): SwaggerAssets => (loaded ??= loadSwaggerAssets());

  const route: NodeHandler = (
    request: IncomingMessage & { originalUrl?: string; baseUrl?: string },
    response,
    next,
  ) => {
    const [path, search] = splitUrl(request.url ?? "/");
    const [wholePath] = splitUrl(request.originalUrl ?? path);
    if (request.method !== "GET" && request.method !== "HEAD") {
      next();
    } else if (path === "/" && !wholePath.endsWith("/")) {
      // A relative address stays under a proxy's prefix.
      response.writeHead(302, { Location: `.${wholePath.slice(wholePath.lastIndexOf("/"))}/${search}` }).end();
    } else if (path === "/") {
      sendText(response, "text/html", pageHtml(assets(), getDocument()));
    } else if (path === "/openapi.json") {
      sendText(response, "application/json", getDocument());
    } else if (path === "/swagger-ui-init.js") {
      sendText(response, "text/javascript", pageScript(request.baseUrl ?? "", getWayToRoutes?.()));
    } else if (assetPattern.test(path)) {
      assets().serve(request, response, next);
    } else {
      next();
    }
  };

  return (request, response, next) => {
    try {
      route(request, response, next);
    } catch (error) {
      next(error);
    }
  };
}
