import { ts } from "ts-morph";
import { definedMembers } from "./members.js";
import { noScope, spelled, type Scope, type Spelling } from "./spelling.js";
import type { TypeScan } from "./type-scan.js";

const searchDepth = 8;

function childrenOf({ node, scope }: Spelling, nodes: readonly ts.TypeNode[] | undefined): Spelling[] {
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

/**
 * The part of a handler's annotation that is the type of one body, such as `Trip` in `Promise<Reply<201, Trip>>`. Where
 * several parts have that type and they differ in what matters, none is taken.
 */
export function findSpelling(
  scan: TypeScan,
  annotation: Spelling | undefined,
  types: readonly ts.Type[],
): Spelling | undefined {
  const { checker, spellings } = scan;
  const wanted = new Set(types.flatMap(definedMembers));
  const exact: Spelling[] = [];
  const near: Spelling[] = [];
  const search = (written: Spelling | undefined, depth: number): void => {
    if (!written || depth === 0) return;
    const spelling = spellings.plain(written);
    const { node, scope } = spelling;
    const members = definedMembers(checker.getTypeFromTypeNode(node));
    const shared = members.filter((member) => wanted.has(member)).length;
    if (shared === wanted.size && shared === members.length) return void exact.push(spelling);
    const symbol = spellings.symbolOf(node);
    const isInstance = (type: ts.Type): boolean =>
      symbol ? (type.aliasSymbol ?? type.symbol) === symbol : ts.isArrayTypeNode(node) && checker.isArrayType(type);
    if ((shared === wanted.size && shared > 1) || (scope.size > 0 && types.every(isInstance))) near.push(spelling);
    const inner = childrenOf(
      spelling,
      ts.isUnionTypeNode(node) ? node.types : ts.isFunctionTypeNode(node) ? [node.type] : undefined,
    );
    for (const each of inner.length > 0 ? inner : [spellings.body(spelling)]) search(each, depth - 1);
  };
  search(annotation, searchDepth);
  if (exact.length === 0) return near.at(-1);
  return new Set(exact.map((spelling) => spellings.keyOf(spelling))).size === 1 ? exact[0] : undefined;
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
