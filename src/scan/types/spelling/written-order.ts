import { ts } from "ts-morph";
import { isInstalled } from "../kinds/built-ins.js";
import { noScope, referenceIn, type Scope } from "./spelling.js";
import type { Site, TypeScan } from "../type-scan.js";

export type Source = Pick<Site, "spelling" | "declaration">;

const nodesSearched = 5000;

/**
 * The position of each of these words in the code that a type comes from, such as the array behind
 * `(typeof roles)[number]` or the argument of `z.enum`. The checker has literals and the keys of mapped types in the
 * order in which it first met them anywhere in the program, which an unrelated edit can change.
 */
export function writtenOrder(
  { checker, spellings }: TypeScan,
  { spelling, declaration }: Source,
  words: readonly string[],
): (word: string) => number {
  const wanted = new Set(words);
  const positions = new Map<string, number>();
  const visited = new Set<ts.Node>();
  const follow = (symbol: ts.Symbol | undefined): void => {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const node of target?.declarations ?? [])
      if (!isInstalled(node) && !ts.isSourceFile(node)) visit(node, noScope);
  };
  const visit = (node: ts.Node, scope: Scope): void => {
    if (wanted.size === 0 || visited.has(node) || visited.size > nodesSearched || ts.isBlock(node)) return;
    visited.add(node);
    const isText = ts.isIdentifier(node) || ts.isStringLiteralLike(node) || ts.isNumericLiteral(node);
    const isName = isText && (node.parent as ts.NamedDeclaration).name === node;
    if (isText && (isName || !ts.isIdentifier(node)) && wanted.delete(node.text))
      positions.set(node.text, positions.size);
    const symbol = referenceIn(node) ? spellings.symbolOf(node) : undefined;
    const argument = symbol && scope.get(symbol);
    if (argument) visit(argument.node, argument.scope);
    else if (symbol) follow(symbol);
    else if (ts.isIdentifier(node) && !isName && !referenceIn(node.parent)) follow(checker.getSymbolAtLocation(node));
    ts.forEachChild(node, (child) => visit(child, scope));
  };
  if (spelling) visit(spelling.node, spelling.scope);
  if (declaration) visit(declaration, noScope);
  return (word) => positions.get(word) ?? positions.size;
}
