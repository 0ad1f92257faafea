import path from "node:path";
import { ts } from "ts-morph";
import { displayPath } from "../../diagnostics/format.js";

export interface ImportStyle {
  readonly options: ts.CompilerOptions;
  /** Files whose own imports show what the project's runner or bundler understands. */
  readonly examples: readonly ts.SourceFile[];
  /** Whether the importing file's package.json says `"type": "module"`. */
  readonly isModulePackage: boolean;
}

/** How one file of the project imports another. */
export function importSpecifier(from: string, to: string, style: ImportStyle): string {
  const relative = displayPath(to, path.dirname(from));
  const specifier = relative.startsWith("../") ? relative : `./${relative}`;
  const ending = endingOf(from, style);
  if (ending === "ts") return specifier;
  if (ending === "none" && /\.tsx?$/.test(specifier)) return specifier.replace(/\.tsx?$/, "");
  return specifier.replace(/\.([cm]?)tsx?$/, ".$1js");
}

function endingOf(from: string, { options, examples, isModulePackage }: ImportStyle): "ts" | "js" | "none" {
  const written = examples
    .flatMap((source) => source.statements.filter(ts.isImportDeclaration))
    .flatMap(({ moduleSpecifier }) => (ts.isStringLiteral(moduleSpecifier) ? [moduleSpecifier.text] : []))
    .filter((specifier) => specifier.startsWith(".") && !specifier.endsWith(".json"));
  const allowsTs = options.allowImportingTsExtensions === true || options.rewriteRelativeImportExtensions === true;
  if (allowsTs && (written.length === 0 || written.some((specifier) => /\.[cm]?tsx?$/.test(specifier)))) return "ts";
  if (written.some((specifier) => /\.[cm]?js$/.test(specifier))) return "js";
  const isModule = from.endsWith(".mts") || (isModulePackage && !from.endsWith(".cts"));
  const { module = ts.ModuleKind.CommonJS } = options;
  const followsNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  return isModule && (followsNode || written.length === 0) ? "js" : "none";
}
