import { segmentsOf } from "../../http/route-table.js";
import type { Api } from "../../runtime/api.js";

const routesKey = Symbol("routes");

/** Where something is mounted. `app` is any object that the routes and the page share. */
interface Place {
  readonly app: object & { [routesKey]?: Map<Api, unknown> };
  readonly path: unknown;
}

export function noteRoutes({ app, path }: Place, api: Api): void {
  (app[routesKey] ??= new Map()).set(api, path);
}

function isPlainPath(path: unknown): path is string {
  return typeof path === "string" && !/[:*?+(){}]/.test(path);
}

/** The relative address from a page to the API's routes, where both are on one app under plain paths. */
export function wayToRoutes({ app, path }: Place, api: Api): string | undefined {
  const routesPath = app[routesKey]?.get(api);
  if (!isPlainPath(path) || !isPlainPath(routesPath)) return undefined;
  return [".", ...segmentsOf(path).map(() => ".."), ...segmentsOf(routesPath)].join("/");
}
