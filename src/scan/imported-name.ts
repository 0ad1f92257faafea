import { ts } from "ts-morph";

/** Something that a package exports. */
export interface ImportedName {
  /** The package's name, without a path inside it. */
  readonly module: string;
  readonly name: string;
}

function packageOf(path: string): string {
  return /^(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? path;
}

/** The package whose file declares a node, if one does. */
export function declaringPackage(node: ts.Node): string | undefined {
  const { fileName } = node.getSourceFile();
  const folder = "/node_modules/";
  const start = fileName.lastIndexOf(folder);
  return start < 0 ? undefined : packageOf(fileName.slice(start + folder.length));
}

/** The last of the imports and re-exports that a name goes through. */
export function lastImport(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Declaration | undefined {
  const followed = new Set([symbol]);
  for (const link of followed) {
    const next = checker.getImmediateAliasedSymbol(link);
    if (next && next.flags & ts.SymbolFlags.Alias) followed.add(next);
  }
  return [...followed].at(-1)?.declarations?.[0];
}

/** The module that an import or a re-export names, and what it takes from there. */
export function sourceOfImport(declaration: ts.Node): { specifier: ts.StringLiteral; name: string } | undefined {
  const specifier = ts.findAncestor(
    declaration,
    (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node),
  )?.moduleSpecifier;
  if (!specifier || !ts.isStringLiteral(specifier)) return undefined;
  const isNamed = ts.isImportSpecifier(declaration) || ts.isExportSpecifier(declaration);
  return { specifier, name: isNamed ? (declaration.propertyName ?? declaration.name).text : "default" };
}

/**
 * What a name stands for in a package, through renames, namespaces and the project's re-exports. Where the package is
 * not installed, the import still tells.
 */
export function importedName(checker: ts.TypeChecker, expression: ts.Node): ImportedName | undefined {
  const symbol = checker.getSymbolAtLocation(expression);
  const isAlias = symbol !== undefined && (symbol.flags & ts.SymbolFlags.Alias) !== 0;
  const target = isAlias ? checker.getAliasedSymbol(symbol) : symbol;
  const [declaration] = target?.declarations ?? [];
  if (target && declaration) {
    const module = target.flags & ts.SymbolFlags.ClassMember ? undefined : declaringPackage(declaration);
    return module === undefined ? undefined : { module, name: target.name };
  }
  if (ts.isPropertyAccessExpression(expression)) {
    const namespace = importedName(checker, expression.expression);
    return namespace?.name === "default" ? { module: namespace.module, name: expression.name.text } : undefined;
  }
  const last = isAlias ? lastImport(checker, symbol) : undefined;
  const source = last && sourceOfImport(last);
  if (!source || source.specifier.text.startsWith(".")) return undefined;
  return { module: packageOf(source.specifier.text), name: source.name };
}
