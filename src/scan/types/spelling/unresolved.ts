import { ts } from "ts-morph";
import type { Problem } from "../../../diagnostics/diagnostic.js";
import { typeProblems } from "../../../diagnostics/type-problems.js";
import { lastImport, sourceOfImport } from "../../imported-name.js";
import { isInstalled } from "../kinds/built-ins.js";
import { referenceIn, type Spellings } from "./spelling.js";

export type Unresolved = readonly [problem: Problem, place: ts.Node];

function leftmost(name: ts.Node): ts.Node {
  if (ts.isQualifiedName(name)) return leftmost(name.left);
  return ts.isPropertyAccessExpression(name) ? leftmost(name.expression) : name;
}

/** The import or re-export at which following a name comes to nothing. */
function brokenImport(checker: ts.TypeChecker, name: ts.Node): Unresolved | undefined {
  const symbol = ts.isShorthandPropertyAssignment(name.parent)
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name);
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Alias) || checker.getAliasedSymbol(symbol).declarations)
    return undefined;
  const declaration = lastImport(checker, symbol);
  const source = declaration && sourceOfImport(declaration);
  if (!source) return undefined;
  const { specifier, name: imported } = source;
  return checker.getSymbolAtLocation(specifier)
    ? [typeProblems.missingExport(specifier.text, imported), declaration]
    : [typeProblems.unresolvedModule(specifier.text), specifier];
}

/** The imports that do not resolve among those that a piece of code uses. */
export function brokenImportsIn(checker: ts.TypeChecker, root: ts.Node, enterBodies: boolean): Unresolved[] {
  const found: Unresolved[] = [];
  const visit = (node: ts.Node): void => {
    const isMember = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node;
    const isKey = ts.isPropertyAssignment(node.parent) && node.parent.name === node;
    const broken = ts.isIdentifier(node) && !isMember && !isKey ? brokenImport(checker, node) : undefined;
    if (broken) found.push(broken);
    if (enterBodies || !ts.isFunctionLike(node)) ts.forEachChild(node, visit);
  };
  visit(root);
  return found;
}

/**
 * Finds names that do not resolve in an annotation and in the aliases and base types behind it. The checker's type would
 * hide most of them: `Omit<Missing, "id">` is an empty record, and an interface simply lacks a missing base's members.
 * Members are left until they are read, so that a broken one that the API does not reach does no harm.
 */
export function createUnresolvedFinder(
  checker: ts.TypeChecker,
  spellings: Spellings,
): (node: ts.Node) => readonly Unresolved[] {
  const known = new Map<ts.Node, readonly Unresolved[]>();

  function inDeclaration(declaration: ts.Node): readonly Unresolved[] {
    if (isInstalled(declaration)) return [];
    if (ts.isTypeAliasDeclaration(declaration)) return find(declaration.type);
    if (ts.isVariableDeclaration(declaration))
      return find(declaration.type ?? declaration.initializer ?? declaration.name);
    const clauses =
      ts.isInterfaceDeclaration(declaration) || ts.isClassLike(declaration) ? declaration.heritageClauses : [];
    return (
      clauses?.flatMap(({ token, types }) => (token === ts.SyntaxKind.ExtendsKeyword ? types.flatMap(find) : [])) ?? []
    );
  }

  function inReference(node: ts.Node): readonly Unresolved[] {
    if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument) && ts.isStringLiteral(node.argument.literal)) {
      const specifier = node.argument.literal;
      if (!checker.getSymbolAtLocation(specifier)) return [[typeProblems.unresolvedModule(specifier.text), specifier]];
    }
    const name = referenceIn(node);
    if (!name || ts.isConstTypeReference(node)) return [];
    const declarations = spellings.symbolOf(node)?.declarations;
    if (declarations && declarations.length > 0) return declarations.flatMap(inDeclaration);
    const broken = brokenImport(checker, leftmost(name));
    if (broken) return [broken];
    return ts.isTypeReferenceNode(node) ? [[typeProblems.unresolvedName(name.getText()), name]] : [];
  }

  function inType(node: ts.Node): Unresolved[] {
    const found = [...inReference(node)];
    if (!ts.isTypeLiteralNode(node) && node.kind > ts.SyntaxKind.LastToken) {
      ts.forEachChild(node, (child) => void found.push(...inType(child)));
    }
    return found;
  }

  function find(node: ts.Node): readonly Unresolved[] {
    let found = known.get(node);
    if (!found) {
      known.set(node, []);
      found = ts.isTypeNode(node)
        ? inType(node)
        : ts.isExpression(node) && !ts.isClassExpression(node)
          ? brokenImportsIn(checker, node, false)
          : inDeclaration(node);
      known.set(node, (found = [...new Set(found)]));
    }
    return found;
  }
  return find;
}
