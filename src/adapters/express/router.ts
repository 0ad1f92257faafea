import type { Request, RequestHandler } from "express";
import type { ServerOptions } from "../../http/options.js";
import { createService } from "../../http/service.js";
import type { Api, Provided } from "../../runtime/api.js";
import { ExpressIncoming } from "./incoming.js";
import { asRoutesOf } from "./parser-errors.js";
import { send } from "./send.js";

/** The options of `createRouter` and `conform`. */
export type RouterOptions = ServerOptions<Request>;

/**
 * Serves the generated routes as Express middleware; any other request goes on to the next handler. It throws if a
 * controller or an authenticator is missing, or if the generated module is out of date.
 *
 * @example
 * app.use(createRouter(api, { TripController: new TripController(store) }));
 */
export function createRouter<Handlers>(
  api: Api<Handlers>,
  controllers: Provided<NoInfer<Handlers>, Request>,
  options: RouterOptions = {},
): RequestHandler {
  const service = createService(api, controllers, options);
  const router: RequestHandler = function tuplewire(request, response, next) {
    const match = service.find(request.method, request.path);
    if (!match) {
      next();
      return;
    }
    const outgoing = match.target.serve(new ExpressIncoming(request, response), match.values);
    if (outgoing instanceof Promise) {
      outgoing
        .then((settled) => {
          send(response, settled);
        })
        .catch(next);
    } else {
      send(response, outgoing);
    }
  };
  return asRoutesOf(api, service, router);
}
