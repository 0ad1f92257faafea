import { ts } from "ts-morph";
import { pathPattern } from "../../../../model/path-template.js";
import type { RouteSite } from "../../route-scan.js";
import { wayOf } from "../evaluation/values.js";
import type { AppRoute } from "./express-app.js";

/** For each route of the app, the `@route` comments that are on its handler or on the call that adds it. */
export function matchComments(routes: readonly AppRoute[], sites: readonly RouteSite[]): Map<AppRoute, RouteSite[]> {
  const byNode = new Map<unknown, RouteSite[]>();
  for (const site of sites.filter(({ decorated }) => !decorated)) {
    const node = ts.isCallExpression(site.target.parent) ? site.target.parent : site.target;
    byNode.set(node, [...(byNode.get(node) ?? []), site]);
  }
  return new Map(
    routes.map((route) => {
      const held = [...route.handlers, ...route.trace.delegates.map(({ callee }) => callee)];
      return [route, [...new Set([route.node, ...held.flatMap(wayOf)])].flatMap((node) => byNode.get(node) ?? [])];
    }),
  );
}

/** Whether a path is another, perhaps after a prefix. The names of parameters and the case of letters do not count. */
export function endsWithPath(whole: string, end: string): boolean {
  return end === "/" || comparable(whole).endsWith(comparable(end));
}

export function isSamePath(first: string, second: string): boolean {
  return comparable(first) === comparable(second);
}

export function comparable(path: string): string {
  return pathPattern(path).toLowerCase();
}

export function hasMethod({ method }: AppRoute, site: Pick<RouteSite, "method">): boolean {
  return method === "all" || method === site.method || (method === "GET" && site.method === "HEAD");
}
