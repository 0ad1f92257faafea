import type { NextFunction, Request, RequestHandler, Response } from "express";
import { checkOptions, serverOptions } from "../../http/arguments.js";
import { Exchange } from "../../http/exchange.js";
import { middlewareByRoute, type MiddlewareKey, type MiddlewareOption } from "../../http/middleware.js";
import type { ServerOptions } from "../../http/options.js";
import type { Match } from "../../http/route-table.js";
import { createService, type Operation } from "../../http/service.js";
import type { Api, Provided } from "../../runtime/api.js";
import { ExpressIncoming } from "./incoming.js";
import { runMiddleware } from "./middleware.js";
import { asRoutesOf } from "./routes-middleware.js";
import { send } from "./send.js";
import { routeMarker } from "./mark-route.js";

/** The options of `createRouter`. */
export interface RouterOptions<Key extends string = string> extends ServerOptions<Request> {
  /** By controller or operation id, Express middleware that runs after routing and before the authenticator. */
  readonly middleware?: MiddlewareOption<RequestHandler, Key> | undefined;
}

type Matched = Match<Operation<Request>>;

function serve({ target, values }: Matched, request: Request, response: Response, next: NextFunction): void {
  const outgoing = target.serve(new ExpressIncoming(request, response), values);
  if (outgoing instanceof Promise) outgoing.then((settled) => send(response, settled)).catch(next);
  else send(response, outgoing);
}

/** An error that neither tuplewire nor `mapError` knows may have a status that the app's error handlers do know. */
function stop(signal: unknown, { target, values }: Matched, response: Response, next: NextFunction): void {
  if (signal === "route") return next();
  const exchange = new Exchange(new ExpressIncoming(response.req, response), values);
  const outgoing = signal === "router" ? undefined : target.refuse(signal, exchange);
  if (outgoing) send(response, outgoing);
  else next(signal);
}

/**
 * Serves the generated routes as Express middleware; any other request goes on to the next handler. It throws if a
 * controller or an authenticator is missing, or if the generated module is out of date.
 *
 * @example
 * app.use(createRouter(api, { TripController: new TripController(store) }));
 */
export function createRouter<Handlers, Id extends string = string>(
  api: Api<Handlers, Id>,
  controllers: Provided<NoInfer<Handlers>, Request>,
  options: RouterOptions<NoInfer<MiddlewareKey<Handlers, Id>>> = {},
): RequestHandler {
  checkOptions("createRouter", options, [...serverOptions, "middleware"]);
  const service = createService(api, controllers, options);
  const middleware = middlewareByRoute<RequestHandler>(api, options.middleware);
  const markers = new Map(api.routes.map((route) => [route, routeMarker(route)]));
  const router: RequestHandler = (request, response, next) => {
    const match = service.find(request.method, request.path);
    if (!match) {
      next();
      return;
    }
    const { route } = match.target;
    markers.get(route)?.(request, match.values);
    const handlers = middleware.get(route);
    if (!handlers) {
      serve(match, request, response, next);
      return;
    }
    runMiddleware(handlers, request, response, (signal) => {
      if (signal) stop(signal, match, response, next);
      else serve(match, request, response, next);
    });
  };
  return asRoutesOf({ api, guards: false }, router, service);
}
