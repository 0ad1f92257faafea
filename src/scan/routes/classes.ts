import { ts } from "ts-morph";
import { findAll } from "./expressions.js";

/** The classes of a file, but for those inside another. */
export function classesIn(file: ts.SourceFile): ts.ClassLikeDeclaration[] {
  const mayHoldClass = (node: ts.Node): boolean =>
    !ts.isClassLike(node) && !ts.isTypeNode(node) && !ts.isInterfaceDeclaration(node);
  return /\bclass\b/.test(file.text) ? findAll(file, ts.isClassLike, mayHoldClass) : [];
}

export function memberName({ name }: ts.NamedDeclaration): string | undefined {
  return name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) ? name.text : undefined;
}

export function hasModifier(declaration: ts.Declaration, flags: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(declaration) & flags) !== 0;
}

/** An abstract class, a generic one or a mixin, which a subclass completes. */
export function isTemplate(declaration: ts.ClassLikeDeclaration): boolean {
  const isGeneric = (node: ts.Node): boolean =>
    (ts.isClassLike(node) || ts.isFunctionLike(node)) && node.typeParameters !== undefined;
  return hasModifier(declaration, ts.ModifierFlags.Abstract) || ts.findAncestor(declaration, isGeneric) !== undefined;
}

/** A class and its bases, nearest first. */
export function lineageOf(checker: ts.TypeChecker, declaration: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration[] {
  if (!declaration.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)) return [declaration];
  const lineage = new Set([declaration]);
  const addBases = (type: ts.Type): void => {
    for (const base of type.getBaseTypes() ?? []) {
      for (const part of base.isIntersection() ? base.types : [base]) {
        const symbol = part.getSymbol();
        const found = symbol?.declarations?.find(ts.isClassLike);
        if (!symbol || !found || lineage.has(found)) continue;
        lineage.add(found);
        addBases(checker.getDeclaredTypeOfSymbol(symbol));
      }
    }
  };
  addBases(instanceType(checker, declaration));
  return [...lineage];
}

export function instanceType(checker: ts.TypeChecker, declaration: ts.ClassLikeDeclaration): ts.Type {
  return checker.getDeclaredTypeOfSymbol(checker.getTypeAtLocation(declaration).symbol);
}
