import { ts } from "ts-morph";
import { routeProblems } from "../../../diagnostics/route-problems.js";
import { joinPaths } from "../../../model/path-template.js";
import { checkReturnedLabels } from "../../label-safety/check-labels.js";
import { report } from "../../scan-context.js";
import { classesIn, hasModifier, memberName } from "../classes.js";
import type { HandlerSignature } from "../handler-signature.js";
import { readResults } from "../results.js";
import { reportIn, type RouteMark, type RouteScan, type RouteSite } from "../route-scan.js";
import { checkPath, type Handling, type RouteStyle } from "../route-style.js";
import { commentedHandler } from "./commented-handler.js";
import { controllersAmong, routeMarksOn, type Controller } from "./controllers.js";
import { readInputs } from "./inputs.js";
import { createRouteCommentReader, type TypedScan } from "./route-comments.js";

type HandlerSite = Omit<RouteSite, keyof RouteMark | "ordinal">;

/** The routes that tuplewire's decorators and `@route` comments declare, whose handlers take and return plain values. */
export const typedStyle: RouteStyle = (shared, files, earlier) => {
  const scan = { ...shared, routeCommentsIn: createRouteCommentReader(shared) };
  const sites = [
    ...controllersAmong(scan, files.flatMap(classesIn)).flatMap((controller) => controllerSites(scan, controller)),
    ...files.flatMap((file) => functionSites(scan, file)),
  ];
  return [...earlier, ...sites.map((site) => ({ site, read: readHandler.bind(undefined, site) }))];
};

function readHandler(
  site: RouteSite,
  scan: RouteScan,
  signature: HandlerSignature,
  produces: string | undefined,
): Handling | undefined {
  const { owner, name, unreachable } = site;
  const inputs = readInputs(scan, site, signature);
  const results = readResults(scan, site, signature, produces);
  checkReturnedLabels(scan, site, signature, results);
  if (name === undefined || unreachable !== undefined) {
    reportIn(scan, site, routeProblems.unreachableHandler(unreachable ?? "has no plain name"), signature.node);
    return undefined;
  }
  return {
    handler: owner ? { kind: "method", controller: owner.key, name } : { kind: "function", name },
    inputs,
    results,
  };
}

function siteOf(scan: RouteScan, handler: HandlerSite, mark: RouteMark, index: number, prefix = ""): RouteSite[] {
  const site = { ordinal: index + 1, ...handler, ...mark, path: joinPaths(prefix, mark.path) };
  return checkPath(scan, site) ? [site] : [];
}

function controllerSites(scan: TypedScan, owner: Controller): RouteSite[] {
  const overrides = new Map<unknown, [ts.ClassElement, ...ts.ClassElement[]]>();
  for (const member of owner.lineage.flatMap(({ members }) => members)) {
    const identity = hasModifier(member, ts.ModifierFlags.Static) ? member : (memberName(member) ?? member);
    const known = overrides.get(identity);
    overrides.set(identity, known ? [...known, member] : [member]);
  }
  return [...overrides.values()].flatMap((lineage) => {
    const [target] = lineage;
    const marks = lineage.map((member) => routeMarksOn(scan, member)).find((found) => found.length > 0) ?? [];
    const handler = { owner, target, lineage, name: memberName(target), unreachable: obstacleTo(target) };
    return marks.flatMap((mark, index) => siteOf(scan, handler, mark, index, owner.path));
  });
}

function obstacleTo(member: ts.ClassElement): string | undefined {
  if (hasModifier(member, ts.ModifierFlags.Static)) return "is static";
  return hasModifier(member, ts.ModifierFlags.NonPublicAccessibilityModifier) ? "is not public" : undefined;
}

function functionSites(scan: TypedScan, file: ts.SourceFile): RouteSite[] {
  return [...scan.routeCommentsIn(file)].flatMap(([host, marks]) => {
    if (ts.isClassLike(host.parent) && ts.isClassElement(host)) return [];
    // In a chain of calls, the comment is in front of the dot.
    const lineage = [ts.isPropertyAccessExpression(host) ? host.getChildAt(1) : host];
    return marks.flatMap((mark, index) => {
      const handler = commentedHandler(host, mark.method);
      if (handler) return siteOf(scan, { ...handler, lineage }, mark, index);
      report(scan, routeProblems.misplacedRoute(), mark.place);
      return [];
    });
  });
}
