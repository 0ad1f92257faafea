import type { FastifyPluginCallback, FastifyRequest, onRequestHookHandler } from "fastify";
import { checkApi, checkOptions, serverOptions } from "../../http/arguments.js";
import { middlewareByRoute, type MiddlewareKey, type MiddlewareOption } from "../../http/middleware.js";
import type { ErrorDetails, ServerOptions } from "../../http/options.js";
import { createService } from "../../http/service.js";
import type { Api, Provided, Route } from "../../runtime/api.js";
import { noteRoutes } from "../docs/way-to-routes.js";
import { checkFramework } from "../framework-check.js";
import { standInForParsers } from "./parsers.js";
import { addRoute } from "./route.js";

/** The options of `createPlugin`. */
export interface PluginOptions<Key extends string = string> extends ServerOptions<FastifyRequest> {
  /** By controller or operation id, `onRequest` hooks that run after the app's own and before the authenticator. */
  readonly middleware?: MiddlewareOption<onRequestHookHandler, Key> | undefined;
}

function logError(error: unknown, { operation, pointer, request }: ErrorDetails<FastifyRequest>): void {
  request.log.error({ err: error, operation, pointer }, `${operation} failed`);
}

function streamsItsBody({ inputs }: Route): boolean {
  return inputs.some((input) => input.kind === "items" || (input.kind === "raw" && input.as === "stream"));
}

/**
 * Serves the generated routes as Fastify routes. It throws if a controller or an authenticator is missing, or if the
 * generated module is out of date.
 *
 * @example
 * app.register(createPlugin(api, { TripController: new TripController(store) }), { prefix: "/api" });
 */
export function createPlugin<Handlers, Id extends string = string>(
  api: Api<Handlers, Id>,
  controllers: Provided<NoInfer<Handlers>, FastifyRequest>,
  options: PluginOptions<NoInfer<MiddlewareKey<Handlers, Id>>> = {},
): FastifyPluginCallback {
  checkApi(api);
  checkOptions("createPlugin", options, [...serverOptions, "middleware"]);
  const logging = { ...options, onError: options.onError ?? logError };
  const middleware = middlewareByRoute<onRequestHookHandler>(api, options.middleware);
  // Only the app knows its `bodyLimit`, but a mistake should show where it is made.
  createService(api, controllers, logging);

  return function tuplewire(app, _options, done) {
    checkFramework("Fastify", app);
    const bodyBytes = options.limits?.bodyBytes ?? app.initialConfig.bodyLimit;
    const limits = { ...options.limits, ...(bodyBytes !== undefined && { bodyBytes }) };
    const { targets } = createService(api, controllers, { ...logging, limits });
    // Fastify adds a HEAD route to each GET route that has none yet.
    const operations = targets.toSorted(
      (one, other) => +(other.route.method === "HEAD") - +(one.route.method === "HEAD"),
    );
    noteRoutes({ app: app.server, path: app.prefix }, api);

    for (const isStreamed of [false, true]) {
      const group = operations.filter(({ route }) => streamsItsBody(route) === isStreamed);
      // A promise, so that a route that the app already has rejects `ready()`.
      app.register(function routes(scope) {
        return Promise.resolve().then(() => {
          standInForParsers(scope, isStreamed);
          for (const operation of group) addRoute(scope, operation, middleware.get(operation.route) ?? []);
        });
      });
    }
    done();
  };
}
