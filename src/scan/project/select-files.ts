import path from "node:path";
import { globSync } from "tinyglobby";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { displayPath } from "../../diagnostics/format.js";
import { projectProblems } from "../../diagnostics/project-problems.js";
import { diagnose } from "../../diagnostics/text-location.js";
import type { Inputs } from "./inputs.js";
import { compilerPath, type Tsconfig } from "./tsconfig.js";

/** Patterns of files to scan, and the folder that they are relative to. */
export interface Globs {
  readonly patterns: readonly string[];
  readonly folder: string;
}

export interface Selection {
  /** The files to search for routes, sorted. */
  readonly scanned: readonly string[];
  /** Files that nothing need import, since they declare globals. */
  readonly ambient: readonly string[];
  /** The projects that hold the routes; the first of them will compile the generated module. */
  readonly owners: readonly [Tsconfig, ...Tsconfig[]];
}

const testFile = /[.-](test|spec)(-d)?\.[cm]?[jt]sx?$/;
const testFolder = /^tests?\/|(^|\/)__(tests|mocks)__\//;
const sourceFile = /(?<!\.d)\.([cm]?ts|tsx)$/;
const routeMark = /@(route|schema)\b|@[\w.]*Controller\b/;

export function selectFiles(
  tsconfigs: readonly [Tsconfig, ...Tsconfig[]],
  globs: Globs | undefined,
  inputs: Inputs,
  diagnostics: Diagnostic[],
): Selection {
  const [entry, ...referenced] = tsconfigs;
  const matched = globs && matchGlobs(globs, inputs, diagnostics);
  const isRouteFile = (file: string): boolean =>
    matched ? matched.has(file) : routeMark.test(inputs.read(file) ?? "");
  const hasRoutes = (tsconfig: Tsconfig): boolean => filesOf(tsconfig).some(isRouteFile);
  // A solution-style tsconfig holds no routes of its own, and stands for the projects that it refers to.
  const isSolution = referenced.length > 0 && !hasRoutes(entry);
  const candidates = isSolution ? referenced.filter(hasRoutes) : [];
  // Shared packages may tag types with @schema, but it is the server that imports the module.
  const isShared = (tsconfig: Tsconfig): boolean =>
    candidates.some((other) => other.projectReferences?.some((to) => isReferenceTo(to.path, tsconfig)));
  const [first = entry, ...others] = candidates.toSorted((a, b) => Number(isShared(a)) - Number(isShared(b)));
  const owners = [first, ...others] as const;
  const scanned = matched ?? new Set((isSolution && first === entry ? tsconfigs : owners).flatMap(filesOf));
  const ambient = owners
    .flatMap((tsconfig) => tsconfig.fileNames)
    .filter((file) => !scanned.has(file) && !testFile.test(file) && declaresGlobals(file, inputs));
  return { scanned: [...scanned].sort(), ambient: ambient.sort(), owners };
}

function isReferenceTo(reference: string, { file }: Tsconfig): boolean {
  return reference === file || `${reference}/tsconfig.json` === file;
}

function filesOf(tsconfig: Tsconfig): string[] {
  const folder = path.dirname(tsconfig.file);
  return tsconfig.fileNames.filter(
    (file) => !/\.(d\.[cm]?ts|json)$/.test(file) && !testFile.test(file) && !testFolder.test(displayPath(file, folder)),
  );
}

function declaresGlobals(file: string, inputs: Inputs): boolean {
  if (/\.d\.[cm]?ts$/.test(file)) return true;
  const text = sourceFile.test(file) ? inputs.read(file) : undefined;
  return text !== undefined && (/\bdeclare\s+(global|module)\b/.test(text) || !/^\s*(import|export)\b/m.test(text));
}

function matchGlobs({ patterns, folder }: Globs, inputs: Inputs, diagnostics: Diagnostic[]): Set<string> {
  const normalized = patterns.map((pattern) => pattern.replaceAll("\\", "/"));
  const excluded = normalized.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1));
  const included = normalized.filter((pattern) => !pattern.startsWith("!"));
  const files = (included.length > 0 ? included : ["**"]).flatMap((pattern) => {
    // A path is taken as it stands, whatever brackets its folders have in their names.
    const literal = compilerPath(path.resolve(folder, pattern));
    const kind = inputs.kindOf(literal);
    const [glob, cwd] = kind === "folder" && excluded.length === 0 ? ["**", literal] : [pattern, folder];
    const find = (): string[] =>
      globSync(glob, { cwd, absolute: true, ignore: ["**/node_modules/**", ...excluded] }).filter((file) =>
        sourceFile.test(file),
      );
    const found = kind === "file" ? [literal] : inputs.list(find);
    if (found.length === 0) diagnostics.push(diagnose(projectProblems.unmatchedGlob(pattern, folder)));
    return found;
  });
  const withoutTests = files.filter((file) => !testFile.test(file) && !/\/__(tests|mocks)__\//.test(file));
  return new Set(withoutTests.length > 0 ? withoutTests : files);
}
