import { ts } from "ts-morph";
import { nestProblems } from "../../../diagnostics/nest-problems.js";
import { pathFault, pathPattern } from "../../../model/path-template.js";
import { report } from "../../scan-context.js";
import { classesIn } from "../classes.js";
import { routeName, type RouteScan } from "../route-scan.js";
import type { RouteStyle } from "../route-style.js";
import { addressesOf } from "./addresses.js";
import { readApps } from "./app/apps.js";
import { declareSchemes } from "./app/schemes.js";
import { findSetupCalls, ownFiles } from "./app/setup-calls.js";
import { checkGuards } from "./guards.js";
import { handlersOf, isController, type NestHandler, type NestRoute } from "./handlers.js";
import { foundRoute } from "./read-route.js";
import { startResponses } from "./response/results.js";
import { isHidden } from "./swagger.js";

/** The routes that the decorators of NestJS declare. */
export const nestStyle: RouteStyle = (scan, files, earlier) => {
  if (!ownFiles(scan).some(({ text }) => text.includes("@nestjs/"))) return earlier;
  // The app's set-up is of no concern to a project that turns out to have no routes of this style.
  const setUp = { ...scan, diagnostics: [] };
  const calls = findSetupCalls(scan);
  const apps = readApps(setUp, calls);
  const classes = files.flatMap(classesIn);
  const handlers = classes
    .flatMap((declaration) => handlersOf(scan, apps, declaration))
    .filter(({ own }) => own.length > 0);
  const routes = handlers.flatMap((handler) => routesOf(setUp, handler));

  const targets = new Set<ts.Node>(routes.map(({ handler }) => handler.target));
  const others = earlier.filter(({ site }) => !targets.has(site.target));
  const isCommented = others.length < earlier.length;
  if (handlers.length === 0 || (isCommented && !scan.settings.nest)) return earlier;

  scan.diagnostics.push(...setUp.diagnostics);
  checkLeftOut(scan, classes, handlers);
  declareSchemes(scan, calls);
  checkGuards(scan, [...new Set(routes.map(({ handler }) => handler))]);
  const responses = startResponses(scan, routes);
  const rivals = rivalsAmong(scan, routes);
  return [...others, ...routes.map((route) => foundRoute(responses, route, rivals.get(route) ?? [route]))];
};

/** Reports each controller that a function makes, unless a class of the project completes it. */
function checkLeftOut(
  scan: RouteScan,
  classes: readonly ts.ClassLikeDeclaration[],
  handlers: readonly NestHandler[],
): void {
  const read = new Set(handlers.flatMap(({ owner }) => owner.lineage));
  for (const declaration of classes) {
    const isMade = !read.has(declaration) && ts.findAncestor(declaration, ts.isFunctionLike) !== undefined;
    if (isMade && isController(scan.checker, declaration)) {
      report(
        scan,
        nestProblems.madeController(declaration.name?.text ?? "This class"),
        declaration.name ?? declaration,
      );
    }
  }
}

function routesOf(scan: RouteScan, handler: NestHandler): NestRoute[] {
  const { owner, name, target } = handler;
  const addresses = addressesOf(scan, handler).filter(({ path, decorator }) => {
    const fault = pathFault(path);
    if (fault !== undefined) {
      report(scan, nestProblems.undescribedRoute(`${owner.key}.${name}`, `its path ${fault}`), decorator.node);
    }
    return fault === undefined;
  });
  return addresses.map(({ method, path, decorator, ...rest }, index) => ({
    handler,
    ...rest,
    site: {
      method,
      path,
      place: decorator.node,
      decorated: true,
      owner,
      name,
      target,
      lineage: [target],
      ordinal: index + 1,
    },
  }));
}

/**
 * For each route that is not hidden, all that have its method and path. Nest tells them apart by a header or a host, or
 * the app loads only one of them.
 */
function rivalsAmong(scan: RouteScan, routes: readonly NestRoute[]): Map<NestRoute, readonly NestRoute[]> {
  const groups = new Map<string, NestRoute[]>();
  const rivals = new Map<NestRoute, readonly NestRoute[]>();
  for (const route of routes.filter((each) => !isHidden(each))) {
    const { site } = route;
    const key = `${site.method} ${pathPattern(site.path)}`;
    const group = groups.get(key) ?? [];
    const first = group[0]?.handler;
    if (first) report(scan, nestProblems.sharedRoute(routeName(site), `${first.owner.key}.${first.name}`), site.place);
    group.push(route);
    groups.set(key, group);
    rivals.set(route, group);
  }
  return rivals;
}
