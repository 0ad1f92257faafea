import { pageHtml, pageStyle } from "./page-html.js";
import type { SwaggerUiOptions } from "./page-options.js";
import { pageScript } from "./page-script.js";

export interface DocsSite {
  readonly document: () => string;
  /** The relative address from the page to the routes, where the adapter knows it. */
  readonly wayToRoutes?: (() => string | undefined) | undefined;
  readonly options?: SwaggerUiOptions | undefined;
}

export interface DocsRequest {
  /** The path and the query as they came. */
  readonly url: string;
  /** The start of the path that leads to the page, without a last slash. */
  readonly mount: string;
  /** The rest of the path, from its slash. */
  readonly path: string;
  /** Whether the response has a Content-Security-Policy, which is likely to forbid an inline script. */
  readonly hasPolicy: boolean;
}

export interface DocsResponse {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | Uint8Array;
}

function text(mediaType: string, body: string): DocsResponse {
  return { status: 200, headers: { "Content-Type": `${mediaType}; charset=utf-8`, "Cache-Control": "no-cache" }, body };
}

/** Answers a GET for the page, for what it loads beside Swagger UI's own files, or for `/openapi.json`. */
export function answerDocs(site: DocsSite, { url, mount, path, hasPolicy }: DocsRequest): DocsResponse | undefined {
  const { options = {} } = site;
  switch (path) {
    case "/": {
      const [wholePath = ""] = url.split("?", 1);
      if (wholePath.endsWith("/")) {
        // A proxy may strip the path down to `/`, and then only the browser can tell that the last slash is missing.
        return text("text/html", pageHtml(site.document(), options, mount === "" && !hasPolicy));
      }
      // A relative address stays under a proxy's prefix.
      const location = `.${wholePath.slice(wholePath.lastIndexOf("/"))}/${url.slice(wholePath.length)}`;
      return { status: 302, headers: { Location: location }, body: "" };
    }
    case "/openapi.json":
      return text("application/json", site.document());
    case "/page.css":
      return text("text/css", pageStyle);
    case "/swagger-ui-init.js":
      return text("text/javascript", pageScript(mount, site.wayToRoutes?.(), options.swaggerOptions));
    default:
      return undefined;
  }
}
