import { ts } from "ts-morph";
import { routeProblems } from "../../diagnostics/route-problems.js";
import type { Declaration } from "../../runtime/api.js";
import { report } from "../scan-context.js";
import { decoratorName, type DecoratorCall } from "./decorators.js";
import type { Owner, RouteMark, RouteScan } from "./route-scan.js";

export interface Controller extends Owner {
  readonly declaration: ts.ClassLikeDeclaration;
  readonly lineage: readonly ts.ClassLikeDeclaration[];
  readonly path: string;
}

/** The classes whose routes are served: not the bases that only pass theirs on. */
export function controllersAmong(scan: RouteScan, classes: readonly ts.ClassLikeDeclaration[]): Controller[] {
  for (const declaration of classes) checkPlacement(scan, declaration);
  const hasRoutes = (declaration: ts.ClassLikeDeclaration): boolean =>
    declaration.members.some((member) => routeMarksOn(scan, member).length > 0);
  const passesOn = (declaration: ts.ClassLikeDeclaration): boolean => isTemplate(declaration) && hasRoutes(declaration);
  const mayInherit = classes.some(passesOn);

  const candidates = classes.flatMap((declaration) => {
    const declared = controllerCall(scan, declaration) !== undefined;
    if (!declared && isTemplate(declaration)) return [];
    const own = declared || hasRoutes(declaration);
    if (!own && !mayInherit) return [];
    const lineage = lineageOf(scan, declaration);
    const bases = lineage.slice(1);
    return own || (bases.some(passesOn) && bases.filter(hasRoutes).every(isTemplate))
      ? [{ declaration, lineage, own }]
      : [];
  });
  const extended = new Set(candidates.flatMap(({ lineage }) => lineage.slice(1)));
  for (const base of classes.filter(passesOn)) {
    const isUsed = extended.has(base) || controllerCall(scan, base) !== undefined;
    if (base.name && !isUsed && !hasModifier(base, ts.ModifierFlags.Abstract)) {
      report(scan, routeProblems.unservedGeneric(base.name.text), base.name);
    }
  }

  return candidates.flatMap(({ declaration, lineage, own }) => {
    const call = controllerCall(scan, declaration);
    if (extended.has(declaration) && (!call || isTemplate(declaration))) return [];
    if (scan.decoratorsOf(declaration).some(({ kind }) => kind === "broken")) return [];
    const template = lineage.filter(isTemplate).flatMap((base) => controllerCall(scan, base) ?? [])[0];
    const key = call?.name ?? ts.getNameOfDeclaration(declaration)?.getText();
    const path = (call ?? template)?.path;
    const members = lineage.flatMap((base) => base.members);
    if (key === undefined) {
      report(scan, routeProblems.unnamedController(), call?.node ?? declaration);
    } else if (
      path !== undefined ||
      !members.some((member) => routeMarksOn(scan, member).some(({ decorated }) => decorated))
    ) {
      return [{ key, declaration, lineage, path: path ?? "" }];
    } else {
      // A class that only inherits routes may be a helper or a test double.
      const severity = own ? "error" : "warning";
      report(scan, { ...routeProblems.missingController(key), severity }, declaration.name ?? declaration);
    }
    return [];
  });
}

export function routeMarksOn(scan: RouteScan, member: ts.ClassElement): RouteMark[] {
  const decorated = (ts.isMethodDeclaration(member) ? scan.decoratorsOf(member) : []).flatMap((call) =>
    call.kind === "route" ? { method: call.method, path: call.path, place: call.node, decorated: true } : [],
  );
  return [...decorated, ...(scan.routeCommentsIn(member.getSourceFile()).get(member) ?? [])];
}

/** What the decorators of a class and its bases will record when they run. */
export function declarationsOf(scan: RouteScan, { lineage }: Controller): Declaration[] {
  const on = (node: ts.Node, member: string): Declaration[] =>
    scan.decoratorsOf(node).flatMap((call): Declaration[] => {
      if (call.kind === "controller") return [[member, "controller", call.path]];
      if (call.kind === "route") return [[member, call.method.toLowerCase(), call.path]];
      return call.kind === "security" ? [[member, "security", call.scheme, ...call.scopes]] : [];
    });
  return lineage.flatMap((base) => [
    ...on(base, ""),
    ...base.members.flatMap((member) => on(member, memberName(member) ?? "")),
  ]);
}

export function memberName({ name }: ts.NamedDeclaration): string | undefined {
  return name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) ? name.text : undefined;
}

export function hasModifier(declaration: ts.Declaration, flags: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(declaration) & flags) !== 0;
}

function controllerCall(scan: RouteScan, node: ts.Node): Extract<DecoratorCall, { kind: "controller" }> | undefined {
  return scan.decoratorsOf(node).find((call) => call.kind === "controller");
}

/** An abstract class, a generic one or a mixin, which a subclass completes. */
function isTemplate(declaration: ts.ClassLikeDeclaration): boolean {
  const isGeneric = (node: ts.Node): boolean =>
    (ts.isClassLike(node) || ts.isFunctionLike(node)) && node.typeParameters !== undefined;
  return hasModifier(declaration, ts.ModifierFlags.Abstract) || ts.findAncestor(declaration, isGeneric) !== undefined;
}

function lineageOf(scan: RouteScan, declaration: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration[] {
  if (!declaration.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)) return [declaration];
  const lineage = new Set([declaration]);
  const addBases = (type: ts.Type): void => {
    for (const base of type.getBaseTypes() ?? []) {
      for (const part of base.isIntersection() ? base.types : [base]) {
        const symbol = part.getSymbol();
        const found = symbol?.declarations?.find(ts.isClassLike);
        if (!symbol || !found || lineage.has(found)) continue;
        lineage.add(found);
        addBases(scan.checker.getDeclaredTypeOfSymbol(symbol));
      }
    }
  };
  addBases(instanceType(scan.checker, declaration));
  return [...lineage];
}

export function instanceType(checker: ts.TypeChecker, declaration: ts.ClassLikeDeclaration): ts.Type {
  return checker.getDeclaredTypeOfSymbol(checker.getTypeAtLocation(declaration).symbol);
}

function checkPlacement(scan: RouteScan, declaration: ts.ClassLikeDeclaration): void {
  const misplaced = ({ node }: DecoratorCall, belongs: string): void => {
    report(scan, routeProblems.misplacedDecorator(decoratorName(node), belongs), node);
  };
  for (const call of scan.decoratorsOf(declaration)) if (call.kind === "route") misplaced(call, "a method");
  for (const member of declaration.members) {
    for (const call of scan.decoratorsOf(member)) {
      if (call.kind === "controller") misplaced(call, "the class");
      else if ((call.kind === "route" || call.kind === "security") && !ts.isMethodDeclaration(member))
        misplaced(call, "a method");
    }
  }
}
