// All that tuplewire knows of the inside of Express's router. The two major versions are alike in these parts.
import type { NextFunction, Request, RequestHandler, Response } from "express";
import { segmentsOf } from "../../http/route-table.js";

interface Layer {
  readonly route?: ExpressRoute;
  readonly handle: { readonly stack?: readonly Layer[] };
  /** What the last call of `match` covered, in the versions where that returns a boolean. */
  readonly path?: string;
  match(path: string): boolean | { readonly path: string } | undefined;
}

export interface ExpressRoute {
  readonly path: unknown;
  readonly methods: Readonly<Record<string, boolean | undefined>>;
  stack: readonly Layer[];
}

type Gate = (route: ExpressRoute, next: NextFunction) => void;

interface App {
  readonly _router?: Layer["handle"];
  readonly router: Layer["handle"];
  path(): string;
}

const gatesKey = Symbol("gates");

function handles({ methods }: ExpressRoute, method: string): boolean {
  return Boolean(methods[method.toLowerCase()] ?? methods._all ?? (method === "HEAD" && methods.get));
}

function matchedPart(layer: Layer, path: string): string | undefined {
  try {
    const match = layer.match(path);
    if (typeof match === "object") return match.path;
    return match ? (layer.path ?? "") : undefined;
  } catch {
    // Express throws on a broken percent escape, and runs no route then.
    return undefined;
  }
}

function* routesIn(stack: readonly Layer[], method: string, path: string): Generator<ExpressRoute> {
  for (const layer of stack) {
    const { route, handle } = layer;
    const part = (route ?? handle.stack) ? matchedPart(layer, path) : undefined;
    if (part === undefined) continue;
    if (!route) yield* routesIn(handle.stack ?? [], method, path.slice(part.length).replace(/^\/?/, "/"));
    else if (handles(route, method)) yield route;
  }
}

/** The app's own routes that match a request, in the order in which Express will try them. */
export function routesAhead(request: Request): Iterable<ExpressRoute> {
  const app = request.app as unknown as App;
  const mount = new RegExp(`^(?:/+[^/]+){${String(segmentsOf(app.path()).length)}}`);
  const path = (request.baseUrl + request.path).replace(mount, "") || "/";
  return routesIn((app._router ?? app.router).stack ?? [], request.method, path);
}

function runGates(request: Request & { [gatesKey]?: Gate[] }, _response: Response, next: NextFunction): void {
  const route = request.route as ExpressRoute;
  // Express also takes a HEAD request through the routes that have no handler for it.
  const gates = handles(route, request.method) ? (request[gatesKey] ?? []) : [];
  const step = (index: number) => (error?: unknown) => {
    const gate = gates[index];
    if (gate && !error) gate(route, step(index + 1));
    else next(error);
  };
  step(0)();
}

function addGateLayer(route: ExpressRoute | undefined): void {
  const first = route?.stack[0];
  if (!first || first.handle === (runGates as unknown)) return;
  const LayerClass = first.constructor as new (path: string, options: object, handle: RequestHandler) => Layer;
  // A new array, since a request that is under way holds a position in the old one.
  route.stack = [new LayerClass("/", {}, runGates), ...route.stack];
}

/** Runs `gate` ahead of the handlers of each route that Express gives this request to. */
export function beforeEachRoute(request: Request & { [gatesKey]?: Gate[] }, gate: Gate): void {
  if (request[gatesKey]) {
    request[gatesKey].push(gate);
    return;
  }
  request[gatesKey] = [gate];
  let current = request.route as ExpressRoute | undefined;
  Object.defineProperty(request, "route", {
    configurable: true,
    enumerable: true,
    get: () => current,
    set(route: ExpressRoute | undefined) {
      current = route;
      addGateLayer(route);
    },
  });
}
