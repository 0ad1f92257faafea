import { ts } from "ts-morph";
import { routeProblems } from "../../diagnostics/route-problems.js";
import { methods } from "../../model/operation.js";
import { joinPaths, pathFault } from "../../model/path-template.js";
import { report } from "../scan-context.js";
import { controllersAmong, hasModifier, memberName, routeMarksOn, type Controller } from "./controllers.js";
import { findAll } from "./expressions.js";
import { compareText, type RouteMark, type RouteScan, type RouteSite } from "./route-scan.js";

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

function sitesOf(scan: RouteScan, handler: HandlerSite, marks: readonly RouteMark[], prefix = ""): RouteSite[] {
  return marks.flatMap((mark, index) => {
    const path = joinPaths(prefix, mark.path);
    const fault = pathFault(path);
    if (fault === undefined) return { ...handler, ...mark, path, ordinal: index + 1 };
    report(scan, routeProblems.invalidPath(path, fault), mark.place);
    return [];
  });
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
    return sitesOf(scan, handler, marks, owner.path);
  });
}

function obstacleTo(member: ts.ClassElement): string | undefined {
  if (hasModifier(member, ts.ModifierFlags.Static)) return "is static";
  return hasModifier(member, ts.ModifierFlags.NonPublicAccessibilityModifier) ? "is not public" : undefined;
}

function functionSites(scan: RouteScan, file: ts.SourceFile): RouteSite[] {
  return [...scan.routeCommentsIn(file)].flatMap(([host, marks]) => {
    if (ts.isClassLike(host.parent) && ts.isClassElement(host)) return [];
    const handler = handlerAt(host);
    if (handler) return sitesOf(scan, { ...handler, lineage: [host] }, marks);
    for (const { place } of marks) report(scan, routeProblems.misplacedRoute(), place);
    return [];
  });
}

function handlerAt(host: ts.Node): Omit<HandlerSite, "lineage"> | undefined {
  if (ts.isVariableStatement(host)) return host.declarationList.declarations.map(handlerAt)[0];
  if (ts.isFunctionDeclaration(host) || ts.isVariableDeclaration(host)) return { target: host, name: memberName(host) };
  if (ts.isObjectLiteralElementLike(host) && ts.isObjectLiteralExpression(host.parent)) {
    const holder = ts.findAncestor(
      host.parent.parent,
      (node) => !ts.isAssertionExpression(node) && !ts.isSatisfiesExpression(node),
    );
    const key = holder && ts.isVariableDeclaration(holder) ? memberName(holder) : undefined;
    const name = memberName(host);
    if (!holder || key === undefined) return { target: host, name };
    return { target: host, name, owner: { key, declaration: holder, lineage: [holder.parent.parent] } };
  }
  if (ts.isExportAssignment(host)) return { target: host.expression };
  if (ts.isArrowFunction(host) || ts.isFunctionExpression(host)) return { target: host };
  if (!ts.isExpressionStatement(host)) return undefined;
  // `app.get("/trips", guard, handler)` and `exports.list = handler`
  const { expression } = host;
  if (ts.isBinaryExpression(expression) && ts.isPropertyAccessExpression(expression.left)) {
    return { target: expression.right, name: expression.left.name.text };
  }
  const target = ts.isCallExpression(expression) ? expression.arguments.at(-1) : undefined;
  if (!target) return undefined;
  const name = ts.isIdentifier(target) ? target.text : undefined;
  return { target, name, unreachable: "is an argument of a call" };
}
