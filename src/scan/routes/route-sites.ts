import { ts } from "ts-morph";
import { routeProblems } from "../../diagnostics/route-problems.js";
import { methods } from "../../model/operation.js";
import { joinPaths, pathFault } from "../../model/path-template.js";
import { compareText } from "../../model/text-order.js";
import { report } from "../scan-context.js";
import { hasModifier, memberName } from "./classes.js";
import { commentedHandler } from "./commented-handler.js";
import { controllersAmong, routeMarksOn, type Controller } from "./typed/controllers.js";
import { findAll } from "./expressions.js";
import type { RouteMark, RouteScan, RouteSite } from "./route-scan.js";

type HandlerSite = Omit<RouteSite, keyof RouteMark | "ordinal">;

/** Every route of these files, in the document's order, and the controllers that they belong to. */
export function findRoutes(
  scan: RouteScan,
  files: readonly ts.SourceFile[],
): { sites: RouteSite[]; controllers: Controller[] } {
  const sorted = files.toSorted((first, second) => compareText(first.fileName, second.fileName));
  const classes = sorted.flatMap((file) =>
    /\bclass\b/.test(file.text) ? findAll(file, ts.isClassLike, mayHoldClass) : [],
  );
  const controllers = controllersAmong(scan, classes);
  const sites = [
    ...controllers.flatMap((controller) => controllerSites(scan, controller)),
    ...sorted.flatMap((file) => functionSites(scan, file)),
  ];
  sites.sort(
    (first, second) =>
      compareText(first.path, second.path) || methods.indexOf(first.method) - methods.indexOf(second.method),
  );
  return { sites, controllers };
}

function mayHoldClass(node: ts.Node): boolean {
  return !ts.isClassLike(node) && !ts.isTypeNode(node) && !ts.isInterfaceDeclaration(node);
}

function siteOf(scan: RouteScan, handler: HandlerSite, mark: RouteMark, index: number, prefix = ""): RouteSite[] {
  const path = joinPaths(prefix, mark.path);
  const fault = pathFault(path);
  if (fault === undefined) return [{ ordinal: index + 1, ...handler, ...mark, path }];
  report(scan, routeProblems.invalidPath(path, fault), mark.place);
  return [];
}

function controllerSites(scan: RouteScan, owner: Controller): RouteSite[] {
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

function functionSites(scan: RouteScan, file: ts.SourceFile): RouteSite[] {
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
