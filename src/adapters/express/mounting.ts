import type { Application, RequestHandler } from "express";
import { segmentsOf } from "../../http/route-table.js";
import type { Api } from "../../runtime/api.js";

const routesKey = Symbol("routes");

export interface Mount {
  readonly app: Application & { [routesKey]?: Map<Api, Mount["path"]> };
  readonly path: Application["mountpath"];
}

/**
 * Calls back when `app.use` mounts the middleware. Express sends its `mount` event to whatever has `handle` and `set`,
 * taking it for a sub-app. A `Router` sends none, and the middleware works there all the same.
 */
export function onMount(middleware: RequestHandler, listener: (mount: Mount) => void): RequestHandler {
  const mountable = Object.assign(middleware, {
    mountpath: "/",
    handle: middleware,
    set: () => undefined,
    emit(_event: "mount", app: Application) {
      listener({ app, path: mountable.mountpath });
    },
  });
  return mountable;
}

export function noteRoutes({ app, path }: Mount, api: Api): void {
  (app[routesKey] ??= new Map()).set(api, path);
}

function isPlainPath(path: unknown): path is string {
  return typeof path === "string" && !/[:*?+(){}]/.test(path);
}

/** The relative address from a mount to the API's routes, where both are on one app under plain paths. */
export function wayToRoutes({ app, path }: Mount, api: Api): string | undefined {
  const routesPath = app[routesKey]?.get(api);
  if (!isPlainPath(path) || !isPlainPath(routesPath)) return undefined;
  return [".", ...segmentsOf(path).map(() => ".."), ...segmentsOf(routesPath)].join("/");
}
