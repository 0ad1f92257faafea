import type { Api } from "../../runtime/api.js";
import { answerBelow } from "../docs/answer-below.js";
import type { DocsSite } from "../docs/docs-site.js";
import type { SwaggerUiOptions } from "../docs/page-options.js";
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
    const answer = await answerBelow(site, segments.length, request.url, response);
    if (!answer) return typeof next === "function" ? void (next as () => unknown)() : response.callNotFound?.();
    for (const [name, value] of Object.entries(answer.headers)) response.header(name, value);
    await response.status(answer.status).send(typeof answer.body === "string" ? answer.body : asBuffer(answer.body));
  };
  const paths = adapter.getType() === "express" ? [`${mount}{/*file}`] : [mount, `${mount}/*`];
  for (const path of paths) adapter.get(path, serve);
}
