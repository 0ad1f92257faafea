import type { Api } from "../../runtime/api.js";
import { answerDocs, type DocsSite } from "../docs/docs-site.js";
import type { SwaggerUiOptions } from "../docs/page-options.js";
import { readAsset } from "../docs/swagger-assets.js";
import { asBuffer } from "../node/send.js";
import type { Adapter } from "./internals.js";
import type { Outgoing } from "./results.js";

/** Registers Swagger UI with the platform itself, so that no guard or interceptor applies to it. */
export function serveDocs(adapter: Adapter, written: string, api: Api, options: SwaggerUiOptions): void {
  const segments = written.split("/").filter(Boolean);
  if (segments.length === 0 || !segments.every((segment) => /^[\w.~-]+$/.test(segment))) {
    throw new TypeError(`The option "docs" must be a plain path such as "/docs", not ${JSON.stringify(written)}.`);
  }
  const mount = `/${segments.join("/")}`;
  // The document's paths have the global prefix in them, so they start at the root.
  const site: DocsSite = { document: () => api.document, wayToRoutes: () => "../".repeat(segments.length), options };

  const serve = async (
    request: { url: string },
    response: Outgoing & { callNotFound?(): void },
    next?: unknown,
  ): Promise<void> => {
    const { url } = request;
    const path = (url.split("?", 1)[0] ?? "").slice(mount.length) || "/";
    const hasPolicy = response.getHeader("Content-Security-Policy") !== undefined;
    const answer = answerDocs(site, { url, mount, path, hasPolicy }) ?? (await readAsset(path));
    if (!answer) return typeof next === "function" ? void (next as () => unknown)() : response.callNotFound?.();
    for (const [name, value] of Object.entries(answer.headers)) response.header(name, value);
    await response.status(answer.status).send(typeof answer.body === "string" ? answer.body : asBuffer(answer.body));
  };
  const paths = adapter.getType() === "express" ? [`${mount}{/*file}`] : [mount, `${mount}/*`];
  for (const path of paths) adapter.get(path, serve);
}
