import { isSamePath } from "../app/comment-matches.js";
import type { AppRoute, ExpressApp } from "../app/express-app.js";
import { mayCover } from "../app/registrations.js";
import { afresh } from "../evaluation/run.js";
import { answersOf } from "../read/statuses.js";
import { traceRequest } from "../trace/trace-request.js";

/**
 * The routes that answer requests. One that only prepares for a later route is middleware to that route, and
 * `app.all("*", notFound)` is no part of the API.
 */
export function servingRoutes({ run, routing }: ExpressApp): AppRoute[] {
  const { routes } = routing();
  const succeeds = ({ trace }: AppRoute): boolean =>
    afresh(run, "request", () => answersOf(run, trace)).some(
      ({ origin, status = 200, how, failing }) => origin === "handler" && status < 400 && how !== "unseen" && !failing,
    );
  const precedes = (first: AppRoute, { method, path, root }: AppRoute): boolean =>
    first.root === root &&
    (first.method === "all" || first.method === method) &&
    typeof first.path === "string" &&
    typeof path === "string" &&
    (first.path.includes("*") ? mayCover(first.path, path) : isSamePath(first.path, path));
  const isCatchAll = ({ method, path }: AppRoute): boolean =>
    method === "all" || (typeof path === "string" && path.includes("*"));

  const helpers = routes.filter((route, index) => {
    if (succeeds(route)) return false;
    const isPreflight = route.method === "OPTIONS" && route.trace.delegates.length === 0;
    if (isPreflight || routes.slice(index + 1).some((later) => precedes(route, later))) return true;
    const mayAnswerUnseen = route.trace.sends.some(({ origin, how }) => origin === "handler" && how === "unseen");
    return isCatchAll(route) && !mayAnswerUnseen;
  });
  return routes.flatMap((route, index) => {
    if (helpers.includes(route)) return [];
    const before = helpers.filter((helper) => routes.indexOf(helper) < index && precedes(helper, route));
    if (before.length === 0) return route;
    const ahead = [...route.ahead.map(({ handler }) => handler), ...before.flatMap(({ handlers }) => handlers)];
    return { ...route, trace: traceRequest(run, ahead, route.handlers, route.node) };
  });
}
