import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { createRequire } from "node:module";
import { extname, join, resolve } from "node:path";
import type { DocsResponse } from "./docs-site.js";

export type NodeHandler = (request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void) => void;

interface SwaggerUiExpress {
  serveFiles(): [initScript: unknown, assets: NodeHandler];
}

/** The package also holds a demonstration page that calls an outside host, so only these are served. */
const assetPattern =
  /^\/(?:swagger-ui(?:\.css|-bundle\.js|-standalone-preset\.js)(?:\.map)?|favicon-\d+x\d+\.png|oauth2-redirect\.(?:html|js))$/;

const mediaTypes: Readonly<Record<string, string>> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".png": "image/png",
};

export function isAsset(path: string): boolean {
  return assetPattern.test(path);
}

/**
 * swagger-ui-express finds its files by `__dirname`, which inside a bundle is missing or is the app's own folder. So
 * it is found on disk, out of a bundler's sight: from beside this file, else from beside the program.
 */
function locateLibrary(): string {
  const { url } = import.meta as { url?: string };
  const starts = [url, process.argv[1] && resolve(process.argv[1]), join(process.cwd(), "index.js")];
  const routes = [(start: string) => start, (start: string) => createRequire(start).resolve("tuplewire/package.json")];
  let cause: unknown;
  for (const start of starts) {
    for (const from of routes) {
      try {
        if (start) return createRequire(from(start)).resolve("swagger-ui-express");
      } catch (error) {
        cause ??= error;
      }
    }
  }
  throw new Error("Swagger UI's files were not found. A bundle needs swagger-ui-express installed beside it.", {
    cause,
  });
}

export function assetMiddleware(): NodeHandler {
  const library = locateLibrary();
  return (createRequire(library)(library) as SwaggerUiExpress).serveFiles()[1];
}

/** One of the same files, for a server that must not load Express, as swagger-ui-express does. */
export async function readAsset(path: string): Promise<DocsResponse | undefined> {
  if (!isAsset(path)) return undefined;
  const folder = join(createRequire(locateLibrary()).resolve("swagger-ui-dist/package.json"), "..");
  const body = await readFile(join(folder, path)).catch(() => undefined);
  const headers = { "Content-Type": mediaTypes[extname(path)] ?? "application/json", "Cache-Control": "max-age=3600" };
  return body && { status: 200, headers, body };
}
