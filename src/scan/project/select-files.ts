import path from "node:path";
import { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { isDeclarationFile, isInstalled, isSourceFile, isTestCode, isTestFile } from "./file-kinds.js";
import { matchGlobs, type Globs } from "./globs.js";
import type { Inputs } from "./inputs.js";
import type { Tsconfig } from "./tsconfig.js";

type Tsconfigs = readonly [Tsconfig, ...Tsconfig[]];

export interface Selection {
  /** The files to search for routes, sorted. */
  readonly scanned: readonly string[];
  /** Files that bear on the routes though none imports them: they declare globals, or set the app up. */
  readonly ambient: readonly string[];
  /** The projects that hold the routes; the first of them will compile the generated module. */
  readonly owners: Tsconfigs;
  /** More files to search, which belong to a project only because it imports them. */
  readonly importedIn: (program: ts.Program) => readonly string[];
}

const routeMark = /@(route|schema)\b|@[\w.]*Controller\b/;
const ambientMark = /\bdeclare\s+(global|module)\b|\bNestFactory\b|\bexpress\(\)/;
const expressMark = /\b(express|Router)\s*\(/;

export function selectFiles(
  tsconfigs: Tsconfigs,
  { globs, discover }: { readonly globs?: Globs | undefined; readonly discover?: boolean | undefined },
  inputs: Inputs,
  diagnostics: Diagnostic[],
): Selection {
  const [entry, ...referenced] = tsconfigs;
  const matched = globs && matchGlobs(globs, inputs, diagnostics);
  const marks = discover ? [routeMark, expressMark] : [routeMark];
  const isRouteFile = (file: string): boolean =>
    matched ? matched.has(file) : marks.some((mark) => mark.test(inputs.read(file) ?? ""));
  const hasRoutes = (tsconfig: Tsconfig): boolean => filesOf(tsconfig).some(isRouteFile);
  // A tsconfig that holds no routes of its own stands for the projects that it refers to.
  const isSolution = referenced.length > 0 && !hasRoutes(entry);
  const holders = isSolution ? referenced.filter(hasRoutes) : [];
  const owners = ownersAmong(entry, holders);
  const searched = isSolution && holders.length === 0 ? tsconfigs : owners;
  const scanned = matched ?? new Set(searched.flatMap(filesOf));
  const ambient = owners.flatMap(({ fileNames, file: tsconfig }) =>
    fileNames.filter(
      (file) =>
        !scanned.has(file) &&
        !isTestFile(file, path.dirname(tsconfig)) &&
        (isAmbient(file, inputs) || (discover && !isTestCode(file, path.dirname(tsconfig)))),
    ),
  );
  return {
    scanned: [...scanned].sort(),
    ambient: ambient.sort(),
    owners,
    importedIn: (program) => (matched ? [] : importedFiles(program, searched, tsconfigs)),
  };
}

/** The server comes first: the entry if it has code of its own, else a project that no other one refers to. */
function ownersAmong(entry: Tsconfig, holders: readonly Tsconfig[]): Tsconfigs {
  if (filesOf(entry).some((file) => !/\.config\.\w+$/.test(file))) return [entry, ...holders];
  const isShared = ({ file }: Tsconfig): boolean =>
    holders.some((other) => other.projectReferences?.some((to) => ts.resolveProjectReferencePath(to) === file));
  const [first = entry, ...others] = holders.toSorted((a, b) => Number(isShared(a)) - Number(isShared(b)));
  return [first, ...others];
}

function filesOf({ file: tsconfig, fileNames }: Pick<Tsconfig, "file" | "fileNames">): string[] {
  const folder = path.dirname(tsconfig);
  return fileNames.filter((file) => !isDeclarationFile(file) && !file.endsWith(".json") && !isTestCode(file, folder));
}

/** A tsconfig may list just the program's entry point. What that imports counts too, if it is inside and not excluded. */
function importedFiles(program: ts.Program, searched: readonly Tsconfig[], all: readonly Tsconfig[]): string[] {
  const listed = new Set(all.flatMap(({ fileNames }) => fileNames));
  const unlisted = program
    .getSourceFiles()
    .flatMap(({ fileName }) => (listed.has(fileName) || isInstalled(fileName) ? [] : fileName));
  const imported = searched.flatMap(({ file, raw }) => {
    const folder = path.posix.dirname(file);
    const inside = filesOf({ file, fileNames: unlisted.filter((name) => name.startsWith(`${folder}/`)) });
    const { exclude } = raw as { exclude?: unknown };
    if (inside.length === 0 || !Array.isArray(exclude)) return inside;
    return ts.sys.readDirectory(folder, undefined, exclude.map(String), inside);
  });
  return [...new Set(imported)];
}

function isAmbient(file: string, inputs: Inputs): boolean {
  if (isDeclarationFile(file)) return true;
  const text = isSourceFile(file) ? inputs.read(file) : undefined;
  return text !== undefined && (ambientMark.test(text) || !/^\s*(import|export)\b/m.test(text));
}
