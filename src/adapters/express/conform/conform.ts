import type { Request, RequestHandler } from "express";
import { checkApi, checkOptions, observeOptions, serverOptions } from "../../../http/arguments.js";
import type { ObserveOptions } from "../../../http/observe/mismatch.js";
import { createObserver } from "../../../http/observe/observer.js";
import type { ServerOptions } from "../../../http/options.js";
import { RouteTable } from "../../../http/route-table.js";
import type { Api } from "../../../runtime/api.js";
import { asRoutesOf } from "../routes-middleware.js";
import { createContract } from "./contract.js";
import { Identifier } from "./identify.js";
import { beforeEachLayer, matchOf, rootOf, stackOf, type App, type Layer, type Stack } from "./layers.js";
import { markOf, type Mark } from "./mark.js";
import { Passage } from "./passage.js";
import { plainRoutesOf, Survey } from "./survey.js";
import { stacksBelow } from "./walk.js";

const nothingToConform =
  "tuplewire: conform has nothing to do, since the generated module has no plain Express handler. " +
  "Find those with `tuplewire generate --discover`; controllers are served by createRouter.";

/** A router does not tell what it mounts a middleware under, but the end of a request's base does. */
function learnPrefix(root: Stack, isOwnLayer: (layer: Layer) => boolean, { baseUrl }: Request): string {
  const layer = stacksBelow(root).flat().find(isOwnLayer);
  const ends = [...baseUrl.matchAll(/\//g)].map(({ index }) => baseUrl.slice(index));
  return ends.findLast((end) => layer && matchOf(layer, end)?.path === end) ?? "";
}

/**
 * Holds an app's own Express handlers to the document: it enforces their security, checks and converts `req.params`,
 * `req.query` and `req.body`, and serializes what they give to `res.json` and `res.send`. The principal is in
 * `res.locals.principal`. Mount it before the routes; other routes are left alone. Under `mode: "observe"` it enforces
 * security alone, and reports the rest.
 *
 * @example
 * app.use(conform(api));
 * app.get("/trips/:id", getTrip);
 */
export function conform(api: Api, options: ServerOptions<Request> & ObserveOptions = {}): RequestHandler {
  checkApi(api);
  checkOptions("conform", options, [...observeOptions, ...serverOptions]);
  const routes = plainRoutesOf(api);
  if (routes.length === 0) console.warn(nothingToConform);
  const contracts = new Map(routes.map((route) => [route, createContract(api, route, options)]));
  const observer = createObserver(options);
  const mark: Mark = { api, guards: true };
  const isOwnLayer = (layer: Layer): boolean => markOf(layer) === mark;
  const identifiers = new WeakMap<Stack, Identifier>();

  function identifierFor(request: Request): Identifier {
    const root = stackOf(rootOf(request.app as unknown as App)) ?? [];
    const known = identifiers.get(root);
    if (known?.survey.isCurrent()) return known;
    mark.prefix ??= learnPrefix(root, isOwnLayer, request);
    const identifier = new Identifier(new Survey(root, api), routes);
    identifiers.set(root, identifier);
    return identifier;
  }

  const middleware: RequestHandler = (request, response, next) => {
    const passage = new Passage(
      { identifier: identifierFor(request), contracts, observer, isOwnLayer },
      request,
      response,
    );
    beforeEachLayer(request, (...step) => passage.before(...step));
    passage.start(next);
  };
  return asRoutesOf(mark, middleware, new RouteTable([...contracts.values()], "loose"), observer);
}
