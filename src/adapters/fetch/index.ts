import { HttpError } from "../../http/http-error.js";
import type { ServerOptions } from "../../http/options.js";
import { problemResponse } from "../../http/problem.js";
import { createService } from "../../http/service.js";
import type { Api, Provided } from "../../runtime/api.js";
import { fetchIncoming } from "./incoming.js";
import { toResponse } from "./response.js";

export type { Limits } from "../../http/limits.js";
export type { Authenticator } from "../../http/options.js";

/** The options of `createHandler`. */
export interface HandlerOptions extends ServerOptions<Request> {
  /** The path that the routes are under, such as `/api`. */
  readonly basePath?: string | undefined;
}

/**
 * Serves the generated routes wherever a function from `Request` to `Response` is taken. It throws if a controller
 * or an authenticator is missing, or if the generated module is out of date.
 *
 * @example
 * const handler = createHandler(api, { TripController: new TripController(store) });
 * app.all("*", (context) => handler(context.req.raw)); // Hono
 */
export function createHandler<Handlers>(
  api: Api<Handlers>,
  controllers: Provided<NoInfer<Handlers>, Request>,
  options: HandlerOptions = {},
): (request: Request) => Promise<Response> {
  const service = createService(api, controllers, options);
  const base = `/${options.basePath ?? ""}/`.replace(/\/+/g, "/");

  return async (request) => {
    const { pathname, search } = new URL(request.url);
    const path = `${pathname}/`.startsWith(base) ? `/${pathname.slice(base.length)}` : "";
    const match = service.find(request.method, path);
    if (match)
      return toResponse(request, await match.target.serve(fetchIncoming(request, search.slice(1)), match.values));

    const allowed = service.methodsAt(path);
    if (allowed.length === 0) return toResponse(request, problemResponse(new HttpError(404)));
    return toResponse(request, problemResponse(new HttpError(405), [["Allow", allowed.join(", ")]]));
  };
}
