import { isBuiltin } from "node:module";
import { ts } from "ts-morph";

// The declarations of the browser and of Node take longer to parse than a large project does, and most APIs' types never
// reach them. So a first scan sees these files as empty, and stands only if nothing shows that they were missed.

export function isPlatformFile(fileName: string): boolean {
  return /\/node_modules\/(typescript\/lib\/lib\.(dom|webworker)|@types\/node\/|undici-types\/)/.test(fileName);
}

/**
 * Whether a file declares a global that may be only a part of one of the platform's, as an empty `interface Blob` is.
 * Such a name resolves without the platform, but to the wrong type.
 */
export function mayExtendPlatform(program: ts.Program): boolean {
  const sources = program.getSourceFiles();
  const library = sources.find((source) => program.isSourceFileDefaultLibrary(source));
  if (!library) return true;
  const { Interface, Variable, Function, Class, Module } = ts.SymbolFlags;
  const globals = program.getTypeChecker().getSymbolsInScope(library, Interface | Variable | Function | Class | Module);
  const isOutsideLibrary = (symbol: ts.Symbol): boolean =>
    symbol.declarations?.some((node) => !program.isSourceFileDefaultLibrary(node.getSourceFile())) ?? false;
  const mayMerge = ({ flags, name }: ts.Symbol): boolean =>
    (flags & ~Module & ~ts.SymbolFlags.Transient) !== 0 ||
    ["NodeJS", "WebAssembly", "CSS"].includes(name) ||
    isBuiltin(name.replaceAll('"', ""));
  return globals.some((symbol) => isOutsideLibrary(symbol) && mayMerge(symbol));
}

/** Whether the checker met anything amiss, such as an unknown name, in answering the questions put to it so far. */
export function checkerHasStumbled(checker: ts.TypeChecker): boolean {
  // Not a public method. Under `noCheck` it checks nothing, and lists what the checker has noted on its way.
  const { getDiagnostics } = checker as { getDiagnostics?: () => readonly ts.Diagnostic[] } & ts.TypeChecker;
  return getDiagnostics?.().some(({ category }) => category === ts.DiagnosticCategory.Error) ?? true;
}
