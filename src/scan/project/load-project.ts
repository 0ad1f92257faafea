import path from "node:path";
import { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { projectProblems } from "../../diagnostics/project-problems.js";
import type { ScanContext } from "../scan-context.js";
import { fromCompiler } from "./compiler-diagnostic.js";
import { createHost } from "./compiler-host.js";
import { combinedOptions } from "./compiler-options.js";
import { importSpecifier } from "./import-specifier.js";
import { isInstalled, type Inputs } from "./inputs.js";
import { nearestManifest } from "./manifest.js";
import { selectFiles, type Globs } from "./select-files.js";
import type { SourceCache } from "./source-cache.js";
import { compilerPath, readTsconfigs, type Tsconfig } from "./tsconfig.js";

export interface ProjectRequest {
  readonly tsconfig: string;
  readonly globs?: Globs | undefined;
  readonly converters?: string | undefined;
  /** Where the generated module goes, given the folder that the project's sources must be in, if there is one. */
  readonly placeModule: (rootDir: string | undefined) => string;
  /** What the compiler sees in the generated module's place. */
  readonly moduleStub: string;
}

export interface LoadedProject {
  readonly context: ScanContext;
  /** The files to search for routes. */
  readonly files: readonly ts.SourceFile[];
  readonly modulePath: string;
  /** The converters' module, and the specifier by which the generated module imports it. */
  readonly converters?: { readonly source: ts.SourceFile; readonly specifier: string };
}

/** Parses a project without checking it. Gives nothing if the tsconfig or the globs are at fault. */
export function loadProject(
  request: ProjectRequest,
  inputs: Inputs,
  cache: SourceCache,
  diagnostics: Diagnostic[],
): LoadedProject | undefined {
  const tsconfigs = readTsconfigs(request.tsconfig, inputs, diagnostics);
  const [entry, ...referenced] = tsconfigs.values();
  if (!entry) return undefined;
  const { scanned, ambient, owners } = selectFiles([entry, ...referenced], request.globs, inputs, diagnostics);
  if (diagnostics.some(({ severity }) => severity === "error")) return undefined;

  const [owner, ...otherOwners] = owners;
  const root = path.posix.dirname(entry.file);
  const modulePath = request.placeModule(rootDirOf(owner, entry));
  const overlay = { file: compilerPath(modulePath), text: request.moduleStub };
  const convertersPath = request.converters === undefined ? [] : [compilerPath(request.converters)];
  const names = scanned.filter((file) => file !== overlay.file);
  const options = combinedOptions(
    owner.options,
    otherOwners.map((other) => other.options),
  );
  const program = ts.createProgram({
    rootNames: [...ambient.filter((file) => file !== overlay.file), ...names, ...convertersPath],
    options,
    projectReferences: entry.projectReferences ?? [],
    host: createHost({ root, options, tsconfigs, inputs, cache, overlay }),
  });
  cache.prune(program);
  diagnostics.push(...syntaxErrors(program));

  const context = { program, checker: program.getTypeChecker(), root, diagnostics };
  const files = names.flatMap((file) => program.getSourceFile(file) ?? []);
  const [source] = convertersPath.flatMap((file) => program.getSourceFile(file) ?? []);
  if (!source) return { context, files, modulePath };
  const isModulePackage = nearestManifest(inputs, path.dirname(modulePath)).get("type") === "module";
  const style = { options, examples: [source, ...files], isModulePackage };
  return {
    context,
    files,
    modulePath,
    converters: { source, specifier: importSpecifier(modulePath, source.fileName, style) },
  };
}

function rootDirOf(owner: Tsconfig, entry: Tsconfig): string | undefined {
  return owner.options.rootDir ?? (owner === entry ? undefined : path.dirname(owner.file));
}

/** The first of each file, since the rest mostly follow from it. */
function syntaxErrors(program: ts.Program): Diagnostic[] {
  return program
    .getSourceFiles()
    .filter((source) => !isInstalled(source.fileName) && /\.[cm]?tsx?$/.test(source.fileName))
    .flatMap((source) => program.getSyntacticDiagnostics(source).slice(0, 1))
    .map((finding) => fromCompiler(finding, projectProblems.syntaxError));
}
