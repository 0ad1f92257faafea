import { ts } from "ts-morph";
import type { ScanContext } from "../scan-context.js";
import { importsOf } from "../types/checker/checker-internals.js";

interface Entry {
  /** The same object for as long as the file is not parsed again. */
  readonly version: unknown;
  readonly imported: readonly string[];
  /** Whether it can change the types of a file that does not import it. */
  readonly isGlobal: boolean;
}

/** The files of a program by name, in the program's order. */
export type ImportGraph = ReadonlyMap<string, Entry>;

export function importGraphOf({ program, checker }: ScanContext): ImportGraph {
  const filesOf = (specifier: ts.Node): string[] =>
    checker.getSymbolAtLocation(specifier)?.declarations?.map((node) => node.getSourceFile().fileName) ?? [];
  return new Map(
    program.getSourceFiles().map((file) => [
      file.fileName,
      // A second copy of a package is a new object in every program, around the statements of the first.
      { version: file.statements, imported: importsOf(file).flatMap(filesOf), isGlobal: isGlobal(file) },
    ]),
  );
}

function isGlobal(file: ts.SourceFile): boolean {
  const reachesOut = (statement: ts.Statement): boolean =>
    ts.isNamespaceExportDeclaration(statement) ||
    (ts.isModuleDeclaration(statement) &&
      (ts.isStringLiteral(statement.name) || (statement.flags & ts.NodeFlags.GlobalAugmentation) !== 0));
  return !ts.isExternalModule(file) || file.statements.some(reachesOut);
}

/** The files whose types may differ between two programs: those that changed, and all that can see one of those. */
export function affectedFiles(before: ImportGraph, after: ImportGraph): ReadonlySet<string> {
  const affected = new Set<string>();
  const importers = new Map([...after.keys()].map((name): [string, string[]] => [name, []]));
  for (const [name, { version, imported }] of after) {
    const earlier = before.get(name);
    if (!earlier || earlier.version !== version || earlier.imported.join() !== imported.join()) affected.add(name);
    for (const other of imported) importers.get(other)?.push(name);
  }
  for (const name of affected) for (const importer of importers.get(name) ?? []) affected.add(importer);

  // Declarations of one global merge in the order of their files.
  const globals = globalsOf(after);
  const isContained = globals.join() === globalsOf(before).join() && !globals.some((name) => affected.has(name));
  return isContained ? affected : new Set(after.keys());
}

function globalsOf(graph: ImportGraph): string[] {
  return [...graph].filter(([, entry]) => entry.isGlobal).map(([name]) => name);
}
