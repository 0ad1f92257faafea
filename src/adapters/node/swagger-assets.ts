import type { IncomingMessage, ServerResponse } from "node:http";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";

export type NodeHandler = (request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void) => void;

interface SwaggerUiExpress {
  generateHTML(document: undefined, options: { customCss: string; customSiteTitle: string }): string;
  serveFiles(): [initScript: unknown, assets: NodeHandler];
}

export interface SwaggerAssets {
  /** The page, with `titleMark` where its title goes. */
  readonly html: string;
  readonly serve: NodeHandler;
}

export const titleMark = "{title}";

/**
 * swagger-ui-express finds its files by `__dirname`, which inside a bundle is missing or is the app's own folder. So
 * it is loaded from disk, out of a bundler's sight: from beside this file, else from beside the program.
 */
function load(): SwaggerUiExpress {
  const { url } = import.meta as { url?: string };
  const starts = [url, process.argv[1] && resolve(process.argv[1]), join(process.cwd(), "index.js")];
  const routes = [(start: string) => start, (start: string) => createRequire(start).resolve("tuplewire/package.json")];
  let cause: unknown;
  for (const start of starts) {
    for (const from of routes) {
      try {
        if (start) return createRequire(from(start))("swagger-ui-express") as SwaggerUiExpress;
      } catch (error) {
        cause ??= error;
      }
    }
  }
  throw new Error("Swagger UI's files were not found. A bundle needs swagger-ui-express installed beside it.", {
    cause,
  });
}

export function loadSwaggerAssets(): SwaggerAssets {
  const library = load();
  return {
    html: library.generateHTML(undefined, { customCss: "", customSiteTitle: titleMark }),
    serve: library.serveFiles()[1],
  };
}
