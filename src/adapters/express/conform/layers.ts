// All that tuplewire knows of the inside of Express's router. The two major versions are alike in these parts.
import type { NextFunction, Request, RequestHandler, Response } from "express";

/** One entry of a router: a route, a router, a sub-app or a middleware. The functions of a route are layers too. */
export interface Layer {
  /** That of its function, before any tracer wrapped it. */
  readonly name: string;
  readonly handle: ((...values: unknown[]) => unknown) & { readonly stack?: Stack };
  readonly unwrapped?: RequestHandler;
  readonly route?: ExpressRoute | undefined;
  /** In a route, the method in lower case, or none for all. */
  readonly method?: string | undefined;
  /** What the last call of `match` found, in the versions where that returns a boolean. */
  readonly path?: string;
  readonly params?: object;
  match(path: string): boolean | LayerMatch;
}

export type Stack = readonly Layer[];

export interface LayerMatch {
  /** The start of the path that the layer covers. */
  readonly path: string;
  readonly params: object;
}

export interface ExpressRoute {
  readonly path: unknown;
  readonly methods: Readonly<Record<string, boolean | undefined>>;
  readonly stack: Stack;
}

export interface App {
  readonly parent?: App;
  readonly lazyrouter?: unknown;
  readonly _router?: { readonly stack: Stack };
  readonly router?: { readonly stack: Stack };
}

/** Runs ahead of a layer. `run` goes on to the layer, which then ends by calling the `next` that it is given. */
export type Hook = (layer: Layer, run: (next: NextFunction) => void, next: NextFunction) => void;

const hooksKey = Symbol("hooks");
const subAppKey = Symbol("sub-app");

type Hooked = Request & { [hooksKey]?: Hook[] };
type Dispatch = (this: Layer, request: Hooked, response: Response, next: NextFunction) => void;

export function isApp(value: unknown): value is App {
  return typeof value === "function" && "settings" in value && "handle" in value;
}

export function rootOf(app: App): App {
  return app.parent ? rootOf(app.parent) : app;
}

export function stackOf(app: App): Stack | undefined {
  // In Express 4, `router` throws.
  return (app.lazyrouter ? app._router : app.router)?.stack;
}

/**
 * Express keeps a sub-app in a closure. The first thing that an app does to a request is to give it its own prototype,
 * so a stand-in shows the app, and by having no URL from then on, it reaches none of the app's own middleware.
 */
function revealSubApp(layer: Layer): App | undefined {
  let found: unknown;
  const standIn = Object.assign(Object.create({ app: { request: null, response: null } }) as object, { query: {} });
  Object.defineProperty(standIn, "url", {
    get(this: { app: unknown }) {
      found ??= isApp(this.app) ? this.app : undefined;
      return found ? undefined : "/";
    },
  });
  try {
    layer.handle(standIn, { setHeader: () => undefined }, () => undefined);
  } catch {
    // A tracer's wrapper may want a real request. The sub-app's routes are then found as requests reach them.
  }
  return isApp(found) ? found : undefined;
}

/** Notes on an app's newest layer that what Express has wrapped as a sub-app is this middleware. */
export function unwrapLast(app: App, middleware: RequestHandler): void {
  Object.assign(stackOf(app)?.at(-1) ?? {}, { name: "tuplewire", unwrapped: middleware });
}

/** The layers of the router or the app that a layer mounts. */
export function stackIn(layer: Layer & { [subAppKey]?: { readonly app: App | undefined } }): Stack | undefined {
  const { handle, name } = layer;
  if (handle.stack instanceof Array) return handle.stack;
  const { app } = name === "mounted_app" ? (layer[subAppKey] ??= { app: revealSubApp(layer) }) : { app: handle };
  return isApp(app) ? stackOf(app) : undefined;
}

export function matchOf(layer: Layer, path: string): LayerMatch | undefined {
  try {
    const match = layer.match(path);
    return match === true ? { path: layer.path ?? "", params: layer.params ?? {} } : match || undefined;
  } catch {
    // Express throws on a broken percent escape, and runs no route then.
    return undefined;
  }
}

export function isErrorHandler({ handle }: Layer): boolean {
  return handle.length > 3;
}

/** The functions that a route runs for a method. */
export function functionsOf({ methods, stack }: ExpressRoute, method: string): Layer[] {
  const served = method === "HEAD" && !methods.head ? "get" : method.toLowerCase();
  return stack.filter((layer) => (layer.method ?? served) === served && !isErrorHandler(layer));
}

/** `app.all` adds its functions once for each method there is. */
export function takesEveryMethod(route: ExpressRoute, method: string): boolean {
  const { methods } = route;
  return Boolean(methods.purge && methods.trace) || functionsOf(route, method).every((layer) => !layer.method);
}

/** The parsers of `express` and `body-parser`, and multer. One under another name is not known in advance. */
export function isBodyParser({ name }: Layer): boolean {
  return /^((json|raw|text|urlencoded)Parser|multerMiddleware)$/.test(name);
}

/** Makes the layers of one copy of Express call the hooks of a request. Other requests pass as before. */
export function enableHooks(layer: Layer): void {
  const prototype = Object.getPrototypeOf(layer) as Partial<Record<string, Dispatch> & { [hooksKey]: true }>;
  const name = "handleRequest" in prototype ? "handleRequest" : "handle_request";
  const dispatch = prototype[name];
  if (prototype[hooksKey]) return;
  if (!dispatch) throw new Error("conform does not know the router of this version of Express, so it cannot guard it.");
  prototype[hooksKey] = true;
  prototype[name] = function (request, response, next) {
    const hooks = isErrorHandler(this) ? undefined : request[hooksKey];
    const step = (index: number, onward: NextFunction): void => {
      const hook = hooks?.[index];
      if (hook) hook(this, (given) => step(index + 1, given), onward);
      else dispatch.call(this, request, response, onward);
    };
    step(0, next);
  };
}

/** Calls `hook` ahead of each route and each function that Express gives this request to from now on. */
export function beforeEachLayer(request: Hooked, hook: Hook): void {
  const hooks = request[hooksKey];
  request[hooksKey] = [...(hooks ?? []), hook];
  if (hooks) return;
  // A router that the app calls by hand may be of another copy of Express. It sets `route` before it dispatches.
  let current = request.route as ExpressRoute | undefined;
  Object.defineProperty(request, "route", {
    configurable: true,
    enumerable: true,
    get: () => current,
    set(route: ExpressRoute | undefined) {
      current = route;
      if (route?.stack[0]) enableHooks(route.stack[0]);
    },
  });
}
