import { ts } from "ts-morph";
import type { Problem } from "../../../../diagnostics/diagnostic.js";
import { expressProblems, unguardedRoute } from "../../../../diagnostics/express-problems.js";
import type { Security } from "../../../../model/operation.js";
import { joinPaths } from "../../../../model/path-template.js";
import { isExcused } from "../../../excuses.js";
import { locate, report, type ScanContext } from "../../../scan-context.js";
import { routeName, type RouteSite } from "../../route-scan.js";
import { is, settled, sourceOf, type Held } from "../evaluation/values.js";
import { endsWithPath, hasMethod, isSamePath } from "./comment-matches.js";
import type { AppRoute } from "./express-app.js";

/** The packages that are known to let every caller through. */
const neverGuards =
  /^(express|body-parser|cors|helmet|compression|morgan|cookie-parser|pino-http|tuplewire\/express)[.(]/;
const credentials = [
  "*",
  "headers",
  "get",
  "header",
  "cookies",
  "signedCookies",
  "session",
  "user",
  "auth",
  "isAuthenticated",
];

function isMadeBy(name: string, held: Held): boolean {
  if (sourceOf(held) === `tuplewire/express.${name}()`) return true;
  // As in `unless("/health", conform(api))`.
  const given = is(held, "opaque") ? (held.value.result?.given ?? []) : [];
  return given.flatMap(settled).some((inner) => isMadeBy(name, inner));
}

/** Whether a request for the route passes `conform`. Undefined where the source does not tell. */
export function isConformed({ trace, root }: AppRoute): boolean | undefined {
  if (trace.outside.some((held) => isMadeBy("conform", held))) return true;
  const isSure = root.router.isApp && trace.outside.every((held) => sourceOf(held) !== undefined);
  return isSure ? false : undefined;
}

export function needsGuard({ alternatives }: Security): boolean {
  return alternatives.length > 0 && alternatives.every((requirement) => Object.keys(requirement).length > 0);
}

/** Reports a secured route that the source shows no `conform` in front of. */
export function checkGuard(context: ScanContext, site: RouteSite, route: AppRoute): void {
  if (isConformed(route) !== false) return;
  const { root, trace } = route;
  const stepOf = (name: string): ts.Node | undefined => root.steps.find(({ handler }) => isMadeBy(name, handler))?.node;
  const elsewhere = stepOf("conform");
  if (elsewhere) {
    complain(context, site, route, expressProblems.lateConform(), ["conform is mounted here", elsewhere]);
    return;
  }
  const router = stepOf("createRouter");
  // An app that only takes its document from tuplewire has guards of its own.
  const mayGuardItself =
    trace.outside.some((held) => !neverGuards.test(sourceOf(held) ?? "")) ||
    credentials.some((name) => trace.read.has(name)) ||
    trace.sends.some(({ origin, how }) => origin !== "handler" && how !== "unseen");
  if (!router && mayGuardItself) return;
  // An app that the source does not serve may yet be put behind `conform`.
  const severity = router || root.router.isServed ? "error" : "warning";
  const related = router && (["createRouter guards only the routes that it serves", router] as const);
  complain(context, site, route, { ...expressProblems.noConform(), severity }, related);
}

/** Whether `conform` takes a request for the route to be the one of the comment. */
function isNamedBy(route: AppRoute, site: RouteSite): boolean {
  const { path, root, ahead } = route;
  if (!hasMethod(route, site)) return false;
  if (typeof path !== "string" || isSamePath(path, site.path)) return true;
  // The router or the app may be mounted out of sight.
  if (!root.router.isServed && endsWithPath(site.path, path)) return true;
  // Without `conform`, the prefix may be in the address of the server.
  if (isConformed(route) !== true) return endsWithPath(path, site.path);
  const mounts = ahead.filter(({ handler }) => isMadeBy("conform", handler)).map(({ prefix }) => prefix);
  const isSure = mounts.length > 0 && mounts.every((prefix) => typeof prefix === "string");
  return isSure
    ? mounts.some((prefix) => isSamePath(path, joinPaths(prefix, site.path)))
    : endsWithPath(path, site.path);
}

/** Compares a comment with the routes that the app gives its handler, each with all the comments that it has. */
export function checkComment(
  context: ScanContext,
  site: RouteSite,
  security: Security,
  routes: readonly (readonly [AppRoute, readonly RouteSite[]])[],
): void {
  const named = routes.flatMap(([route]) => (isNamedBy(route, site) ? route : []));
  const isRight = named.length > 0;
  for (const [route, comments] of routes) {
    const isUnnamed = !comments.some((comment) => isNamedBy(route, comment));
    if (!isUnnamed && !isNamedBy(route, site)) continue;
    const real = `${route.method.toUpperCase()} ${typeof route.path === "string" ? route.path : site.path}`;
    // `conform` knows a guarded function again under any other path.
    const isKnown = named.some((other) => hasSameFunction(route, other));
    if (isUnnamed && !isKnown && needsGuard(security) && isConformed(route) !== false) {
      complain(context, site, route, expressProblems.unnamedRoute(real, isRight), ["it is routed here", route.node]);
      continue;
    }
    if (isUnnamed && !isRight) {
      const related = { label: "it is routed here", location: locate(route.node) };
      report(context, expressProblems.wrongComment(routeName(site), real), site.place, { related });
    }
    if (needsGuard(security)) checkGuard(context, site, route);
  }
}

function hasSameFunction(...routes: [AppRoute, AppRoute]): boolean {
  const [first, second] = routes.map(({ trace }) => {
    const value = trace.own.at(-1)?.value;
    const isDeclared =
      value?.kind === "closure" && !value.bound && (ts.isFunctionDeclaration(value.declaration) || value.home);
    return isDeclared ? value.declaration : value;
  });
  return first === second;
}

function complain(
  context: ScanContext,
  site: RouteSite,
  route: AppRoute,
  problem: Problem,
  other: readonly [label: string, node: ts.Node] | undefined,
): void {
  if (isExcused(route.node, unguardedRoute)) return;
  const related = other && { label: other[0], location: locate(other[1]) };
  report(context, problem, site.place, { trail: [routeName(site)], ...(related && { related }) });
}
