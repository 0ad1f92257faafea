import { ts } from "ts-morph";
import { noScope, spelled, type Scope, type Spelling } from "./spelling.js";
import type { TypeScan } from "../type-scan.js";

export const searchDepth = 8;

/** These nodes, or else the type arguments, in the scope of a spelling. */
export function childrenOf({ node, scope }: Spelling, nodes: readonly ts.TypeNode[] | undefined): Spelling[] {
  return (nodes ?? (node as ts.NodeWithTypeArguments).typeArguments ?? []).map((child) => ({ node: child, scope }));
}

/** What a spelling comes down to, or each of the parts of an intersection. */
export function coresOf(scan: TypeScan, spelling: Spelling | undefined, depth = searchDepth): Spelling[] {
  const core = spelling && scan.spellings.chain(spelling).at(-1);
  if (!core || depth === 0) return [];
  if (!ts.isIntersectionTypeNode(core.node)) return [core];
  return childrenOf(core, core.node.types).flatMap((part) => coresOf(scan, part, depth - 1));
}

/** How the nth type argument of a collection was written, or the items of an array. */
export function argumentSpelling(scan: TypeScan, spelling: Spelling | undefined, index: number): Spelling | undefined {
  for (const core of coresOf(scan, spelling)) {
    if (ts.isArrayTypeNode(core.node)) return { node: core.node.elementType, scope: core.scope };
    const argument = childrenOf(core, undefined)[index];
    if (argument) return argument;
  }
  return undefined;
}

/** The type parameters that the declarations of a type's members may mention, wherever it has those members from. */
export function memberScope(scan: TypeScan, spelling: Spelling | undefined, symbol: ts.Symbol | undefined): Scope {
  const { spellings } = scan;
  const scope = new Map<ts.Symbol, Spelling>();
  const add = (bound: Scope): void =>
    bound.forEach((argument, parameter) => scope.has(parameter) || scope.set(parameter, argument));
  const inherit = (heir: ts.Symbol | undefined, bound: Scope, depth: number): void => {
    const clauses = heir?.declarations?.flatMap(
      (node) => ((ts.isInterfaceDeclaration(node) || ts.isClassLike(node)) && node.heritageClauses) || [],
    );
    for (const node of clauses?.flatMap(({ types }) => types) ?? []) collect({ node, scope: bound }, depth - 1);
  };
  const collect = (source: Spelling | undefined, depth: number): void => {
    for (const core of coresOf(scan, source, depth)) {
      const bound = spellings.bind(core);
      add(bound);
      add(core.scope);
      inherit(spellings.symbolOf(core.node), bound, depth);
      const spreads = ts.isTupleTypeNode(core.node)
        ? childrenOf(core, core.node.elements.filter(ts.isRestTypeNode))
        : [];
      for (const inner of ts.isMappedTypeNode(core.node) ? core.scope.values() : spreads) collect(inner, depth - 1);
    }
  };
  if (spelling) collect(spelling, searchDepth);
  else inherit(symbol, noScope, searchDepth);
  return scope;
}

/** The annotation of a property, a getter, a parameter or a label. */
export function annotationOf(declaration: ts.Node | undefined, scope: Scope): Spelling | undefined {
  const isTyped =
    declaration &&
    (ts.isPropertySignature(declaration) ||
      ts.isPropertyDeclaration(declaration) ||
      ts.isGetAccessor(declaration) ||
      ts.isParameter(declaration) ||
      ts.isNamedTupleMember(declaration) ||
      ts.isIndexSignatureDeclaration(declaration));
  return isTyped ? spelled(declaration.type, scope) : undefined;
}
