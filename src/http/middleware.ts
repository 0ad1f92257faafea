import type { Api, Route } from "../runtime/api.js";

/** What middleware can be given to: an operation id, a controller, or a `@route` function. */
export type MiddlewareKey<Handlers, Id extends string> = Id | (keyof Handlers & string);

/** The option `middleware`, where `Handler` is the framework's own kind of middleware. */
export type MiddlewareOption<Handler, Key extends string = string> = {
  readonly [Name in Key]?: Handler | readonly Handler[] | undefined;
};

/** The controller's key comes first. A function's name is its id too, unless it has another. */
function keysOf({ id, handler }: Route): string[] {
  if (handler.kind === "method") return [...new Set([handler.controller, id])];
  return handler.kind === "function" ? [...new Set([handler.name, id])] : [];
}

/**
 * The middleware of each route that has any, in the order in which it runs. It throws for a key that names no route,
 * since a guard or a rate limit under that key would never run.
 */
export function middlewareByRoute<Handler>(api: Api, option: MiddlewareOption<Handler> = {}): Map<Route, Handler[]> {
  const known = new Set(api.routes.flatMap(keysOf));
  const given = new Map<string, Handler[]>();
  for (const [key, entry] of Object.entries(option)) {
    if (!known.has(key)) {
      const similar = [...known].filter((other) => other.toLowerCase().includes(key.toLowerCase())).slice(0, 3);
      const hint = similar.length > 0 ? ` Did you mean ${similar.join(" or ")}?` : "";
      throw new Error(`The option middleware names "${key}", which is no controller and no operation id.${hint}`);
    }
    const handlers = [entry ?? []].flat(Infinity) as Handler[];
    if (handlers.some((handler) => typeof handler !== "function")) {
      throw new TypeError(`The middleware of "${key}" must be a function or a list of functions.`);
    }
    given.set(key, handlers);
  }
  const entries = api.routes.map((route) => [route, keysOf(route).flatMap((key) => given.get(key) ?? [])] as const);
  return new Map(entries.filter(([, handlers]) => handlers.length > 0));
}
