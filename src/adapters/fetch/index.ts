import { checkOptions, serverOptions } from "../../http/arguments.js";
import { Exchange } from "../../http/exchange.js";
import { HttpError } from "../../http/http-error.js";
import { middlewareByRoute, type MiddlewareKey, type MiddlewareOption } from "../../http/middleware.js";
import type { ServerOptions } from "../../http/options.js";
import { problemResponse } from "../../http/problem.js";
import { createService } from "../../http/service.js";
import type { Api, Provided } from "../../runtime/api.js";
import { checkFramework } from "../framework-check.js";
import { FetchIncoming } from "./incoming.js";
import { runMiddleware, type Middleware } from "./middleware.js";
import { toResponse } from "./response.js";

export type { Limits } from "../../http/limits.js";
export type { Authenticator } from "../../http/options.js";

/** The options of `createHandler`. */
export interface HandlerOptions<Key extends string = string> extends ServerOptions<Request> {
  /** The path that the routes are under, such as `/api`. */
  readonly basePath?: string | undefined;
  /** By controller or operation id, functions that run after routing and before the authenticator. */
  readonly middleware?: MiddlewareOption<Middleware, Key> | undefined;
}

/**
 * Serves the generated routes wherever a function from `Request` to `Response` is taken. It throws if a controller
 * or an authenticator is missing, or if the generated module is out of date.
 *
 * @example
 * const handler = createHandler(api, { TripController: new TripController(store) });
 * app.all("*", (context) => handler(context.req.raw)); // Hono
 */
export function createHandler<Handlers, Id extends string = string>(
  api: Api<Handlers, Id>,
  controllers: Provided<NoInfer<Handlers>, Request>,
  options: HandlerOptions<NoInfer<MiddlewareKey<Handlers, Id>>> = {},
): (request: Request) => Promise<Response> {
  checkOptions("createHandler", options, [...serverOptions, "middleware", "basePath"]);
  const service = createService(api, controllers, options);
  const middleware = middlewareByRoute<Middleware>(api, options.middleware);
  const base = `/${options.basePath ?? ""}/`.replace(/\/+/g, "/");

  return async (request) => {
    checkFramework("fetch", request);
    const { pathname, search } = new URL(request.url);
    const path = `${pathname}/`.startsWith(base) ? `/${pathname.slice(base.length)}` : "";
    const incoming = new FetchIncoming(request, search.slice(1));
    const match = service.find(request.method, path);
    if (!match) {
      const allowed = service.methodsAt(path).join(", ");
      if (allowed === "") return toResponse(incoming, problemResponse(api, new HttpError(404)));
      return toResponse(incoming, problemResponse(api, new HttpError(405), [["Allow", allowed]]));
    }

    const { target, values } = match;
    const serve = async (): Promise<Response> => toResponse(incoming, await target.serve(incoming, values));
    const handlers = middleware.get(target.route);
    if (!handlers) return serve();
    const fail = (error: unknown): Response => toResponse(incoming, target.fail(error, new Exchange(incoming, values)));
    return runMiddleware(handlers, request, serve, fail);
  };
}
