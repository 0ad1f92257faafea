import { ts } from "ts-morph";
import { routeProblems } from "../../../diagnostics/route-problems.js";
import { methods } from "../../../model/operation.js";
import { report } from "../../scan-context.js";
import { hasModifier, isTemplate, lineageOf } from "../classes.js";
import { decoratorName, type DecoratorCall } from "../decorators.js";
import type { Owner, RouteMark } from "../route-scan.js";
import type { TypedScan } from "./route-comments.js";

export interface Controller extends Owner {
  readonly declaration: ts.ClassLikeDeclaration;
  readonly lineage: readonly ts.ClassLikeDeclaration[];
  readonly path: string;
}

/** A class that has routes of its own, or that completes a base which has some. */
type Candidate = Pick<Controller, "declaration" | "lineage">;

/** The classes whose routes are served: not the bases that only pass theirs on. */
export function controllersAmong(scan: TypedScan, classes: readonly ts.ClassLikeDeclaration[]): Controller[] {
  for (const declaration of classes) checkPlacement(scan, declaration);
  const templates = classes.filter((declaration) => isTemplate(declaration) && hasRoutes(scan, declaration));
  const candidates = classes.flatMap((declaration) => asCandidate(scan, declaration, templates.length > 0) ?? []);
  const extended = new Set(candidates.flatMap(({ lineage }) => lineage.slice(1)));

  for (const base of templates) {
    const isUsed = extended.has(base) || controllerCall(scan, base) !== undefined;
    if (base.name && !isUsed && !hasModifier(base, ts.ModifierFlags.Abstract)) {
      report(scan, routeProblems.unservedGeneric(base.name.text), base.name);
    }
  }
  const isOnlyBase = (declaration: ts.ClassLikeDeclaration): boolean =>
    extended.has(declaration) && (!controllerCall(scan, declaration) || isTemplate(declaration));
  return candidates.flatMap((candidate) =>
    isOnlyBase(candidate.declaration) ? [] : (asController(scan, candidate) ?? []),
  );
}

function asCandidate(
  scan: TypedScan,
  declaration: ts.ClassLikeDeclaration,
  mayInherit: boolean,
): Candidate | undefined {
  const declared = controllerCall(scan, declaration) !== undefined;
  if (!declared && isTemplate(declaration)) return undefined;
  const own = declared || hasRoutes(scan, declaration);
  // Looking up the bases of every class would make the compiler resolve types that no route needs.
  if (!own && !mayInherit) return undefined;
  const lineage = lineageOf(scan.checker, declaration);
  const sources = lineage.filter((base) => hasRoutes(scan, base));
  return own || (sources.length > 0 && sources.every(isTemplate)) ? { declaration, lineage } : undefined;
}

function asController(scan: TypedScan, { declaration, lineage }: Candidate): Controller | undefined {
  if (scan.decoratorsOf(declaration).some(({ kind }) => kind === "broken")) return undefined;
  const call = controllerCall(scan, declaration);
  const key = call?.name ?? ts.getNameOfDeclaration(declaration)?.getText();
  if (key === undefined) {
    report(scan, routeProblems.unnamedController(), call?.node ?? declaration);
    return undefined;
  }
  const [inherited] = lineage.filter(isTemplate).flatMap((base) => controllerCall(scan, base) ?? []);
  const path = (call ?? inherited)?.path;
  const marks = lineage.flatMap(({ members }) => members).flatMap((member) => routeMarksOn(scan, member));
  if (path !== undefined || !marks.some(({ decorated }) => decorated))
    return { key, declaration, lineage, path: path ?? "" };

  // A class that only inherits routes may be a helper or a test double.
  const severity = hasRoutes(scan, declaration) ? "error" : "warning";
  report(scan, { ...routeProblems.missingController(key), severity }, declaration.name ?? declaration);
  return undefined;
}

function hasRoutes(scan: TypedScan, { members }: ts.ClassLikeDeclaration): boolean {
  return members.some((member) => routeMarksOn(scan, member).length > 0);
}

export function routeMarksOn(scan: TypedScan, member: ts.ClassElement): RouteMark[] {
  const decorated = (ts.isMethodDeclaration(member) ? scan.decoratorsOf(member) : []).flatMap((call) =>
    call.kind === "route" ? { method: call.method, path: call.path, place: call.node, decorated: true } : [],
  );
  return [...decorated, ...(scan.routeCommentsIn(member.getSourceFile()).get(member) ?? [])];
}

function controllerCall(scan: TypedScan, node: ts.Node): Extract<DecoratorCall, { kind: "controller" }> | undefined {
  return scan.decoratorsOf(node).find((call) => call.kind === "controller");
}

/** Reports decorators that look as if they declared a route, and do not. */
function checkPlacement(scan: TypedScan, declaration: ts.ClassLikeDeclaration): void {
  const misplaced = ({ node }: DecoratorCall, belongs: string): void => {
    report(scan, routeProblems.misplacedDecorator(decoratorName(node), belongs), node);
  };
  for (const call of scan.decoratorsOf(declaration)) if (call.kind === "route") misplaced(call, "a method");
  for (const member of declaration.members) {
    for (const call of scan.decoratorsOf(member)) {
      if (call.kind === "controller") {
        misplaced(call, "the class");
      } else if (call.kind === "route" || call.kind === "security") {
        if (!ts.isMethodDeclaration(member)) misplaced(call, "a method");
      } else if (
        call.kind === "foreign" &&
        controllerCall(scan, declaration) &&
        routeMarksOn(scan, member).length === 0
      ) {
        const name = decoratorName(call.node);
        const isNamesake = methods.some((method) => `@${method}` === name.toUpperCase());
        if (isNamesake) report(scan, routeProblems.foreignDecorator(name), call.node);
      }
    }
  }
}
