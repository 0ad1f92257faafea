import type { NextFunction, Request, RequestHandler, Response } from "express";
import { createEndpoint, type Endpoint } from "../../http/endpoint.js";
import { Exchange } from "../../http/exchange.js";
import { RouteTable, type Match } from "../../http/route-table.js";
import type { Api } from "../../runtime/api.js";
import { checkFormat } from "../../runtime/format.js";
import { conformResponse, type Conformed } from "./conform-response.js";
import { beforeEachRoute, routesAhead, type ExpressRoute } from "./express-routes.js";
import { identifyRoute, isSpelledExactly } from "./identify-route.js";
import { ExpressIncoming } from "./incoming.js";
import { asRoutesOf } from "./parser-errors.js";
import type { RouterOptions } from "./router.js";
import { send } from "./send.js";

type Candidate = Match<Endpoint<Request>>;

/** One request's way through the app, on which it may meet more than one documented route. */
class Passage {
  readonly #table: RouteTable<Endpoint<Request>>;
  readonly #request: Request;
  readonly #response: Response;
  readonly #incoming: ExpressIncoming;
  readonly #base: string;
  #current: (Conformed & { readonly path: string; parameters?: unknown }) | undefined;
  #isResponseConformed = false;

  constructor(table: RouteTable<Endpoint<Request>>, request: Request, response: Response) {
    this.#table = table;
    this.#request = request;
    this.#response = response;
    this.#incoming = new ExpressIncoming(request, response);
    this.#base = request.baseUrl;
  }

  /** Acts at once, for the route that Express is going to pick, so that no later middleware sees an unchecked request. */
  start(next: NextFunction): void {
    const whole = this.#base + this.#request.path;
    const { path, candidates } = this.#lookUp(whole);
    let identified: Candidate[] | undefined;
    for (const route of candidates.length > 0 ? routesAhead(this.#request) : []) {
      identified = identifyRoute(route, whole, candidates);
      if (identified) break;
    }
    this.#enter(identified ?? candidates, path, next);
  }

  /** Looks again at each route, since a handler may pass the request on, and a middleware may rewrite it. */
  arrive(route: ExpressRoute, next: NextFunction): void {
    const request = this.#request;
    const whole = request.baseUrl + request.path;
    const { path, candidates } = this.#lookUp(whole);
    const identified = identifyRoute(route, whole, candidates);
    const proceed = (error?: unknown): void => {
      // Express makes `params` anew for each route.
      Object.assign(request.params, this.#current?.parameters);
      next(error);
    };
    if (identified) this.#enter(identified, path, proceed);
    else proceed();
  }

  /** A `@route` path may be written with or without the prefix that `conform` is under; neither must leave it open. */
  #lookUp(whole: string): { path: string; candidates: Candidate[] } {
    const { method } = this.#request;
    const below = whole.startsWith(this.#base) ? whole.slice(this.#base.length) || "/" : "";
    const candidates = this.#table.findAll(method, below);
    if (candidates.length > 0 || this.#base === "") return { path: below, candidates };
    return { path: whole, candidates: this.#table.findAll(method, whole) };
  }

  #enter(candidates: readonly Candidate[], path: string, next: (error?: unknown) => void): void {
    const [best, ...others] = candidates;
    const current = this.#current;
    if (!best) this.#current = undefined;
    if (!best || (current?.endpoint === best.target && current.path.replace(/\/$/, "") === path.replace(/\/$/, ""))) {
      next();
      return;
    }
    const exchange = new Exchange(this.#incoming, best.values);
    // Where it is not certain which handler will run, the request must be fit for all of them.
    const guarded = [...(isSpelledExactly(best, path) ? [] : others), best].map(({ target }) => target);
    this.#admit(guarded, best.target, exchange, path).then((isAdmitted) => {
      if (isAdmitted) next();
    }, next);
  }

  async #admit(
    guarded: readonly Endpoint<Request>[],
    endpoint: Endpoint<Request>,
    exchange: Exchange<Request>,
    path: string,
  ): Promise<boolean> {
    let judge = endpoint;
    try {
      for (judge of guarded) await judge.guard?.admit(exchange);
      this.#apply(endpoint, exchange, path, await endpoint.readInputs(exchange));
      return true;
    } catch (error) {
      send(this.#response, judge.fail(error, exchange));
      return false;
    }
  }

  #apply(endpoint: Endpoint<Request>, exchange: Exchange<Request>, path: string, values: readonly unknown[]): void {
    let parameters: unknown;
    endpoint.route.inputs.forEach((input, index) => {
      const value = values[index];
      if (input.kind === "body") this.#request.body = value;
      if (input.kind !== "group") return;
      if (input.in === "path") parameters = value;
      // Express 5 has a getter here.
      const descriptor = { value: value ?? {}, configurable: true, enumerable: true, writable: true };
      if (input.in === "query") Object.defineProperty(this.#request, "query", descriptor);
    });
    if (endpoint.guard) this.#response.locals.principal = exchange.principal;
    this.#current = { endpoint, exchange, path, parameters };
    if (!this.#isResponseConformed) conformResponse(this.#response, () => this.#current);
    this.#isResponseConformed = true;
  }
}

/**
 * Holds an app's own Express handlers to their `@route` comments: it enforces their security, checks and converts
 * `req.params`, `req.query` and `req.body`, and serializes what they give to `res.json` and `res.send`. The principal
 * is in `res.locals.principal`. Mount it before the routes; other routes are left alone.
 *
 * @example
 * app.use(conform(api));
 * app.get("/trips/:id", getTrip);
 */
export function conform(api: Api, options: RouterOptions = {}): RequestHandler {
  checkFormat(api.format);
  const routes = api.routes.filter((route) => route.handler.kind === "express");
  const table = new RouteTable(
    routes.map((route) => createEndpoint(api, route, options)),
    "loose",
  );
  return asRoutesOf(api, table, (request, response, next) => {
    const passage = new Passage(table, request, response);
    beforeEachRoute(request, (route, proceed) => {
      passage.arrive(route, proceed);
    });
    passage.start(next);
  });
}
