import path from "node:path";
import { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { hasErrors } from "../../diagnostics/text-location.js";
import type { ScanContext } from "../scan-context.js";
import { createHost } from "./compiler-host.js";
import { combinedOptions } from "./compiler-options.js";
import type { Globs } from "./globs.js";
import { importSpecifier } from "./import-specifier.js";
import type { Inputs } from "./inputs.js";
import { nearestManifest } from "./manifest.js";
import { placeModule } from "./module-place.js";
import { checkerHasStumbled, isPlatformFile, mayExtendPlatform } from "./platform.js";
import { selectFiles } from "./select-files.js";
import type { SourceCache } from "./source-cache.js";
import { syntaxErrors } from "./syntax-errors.js";
import { compilerPath, readTsconfigs } from "./tsconfig.js";

export interface ProjectRequest {
  readonly tsconfig: string;
  readonly globs?: Globs | undefined;
  readonly converters?: string | undefined;
  /** Whether routes need no mark of ours. */
  readonly discover?: boolean | undefined;
  /** Where the generated module goes, given the folder that the project's sources must be in, if there is one. */
  readonly placeModule: (rootDir: string | undefined) => string;
  /** What the compiler sees in the generated module's place. */
  readonly moduleStub: string;
}

export interface ParsedProject {
  readonly context: ScanContext;
  /** The files to search for routes. */
  readonly files: readonly ts.SourceFile[];
  readonly converters: ts.SourceFile | undefined;
}

export interface ScannedProject<Result> {
  readonly result: Result;
  readonly fileCount: number;
  readonly modulePath: string;
  /** The specifier by which the generated module imports the converters. */
  readonly convertersImport: string | undefined;
}

/**
 * Parses a project without checking it, and runs `scan` on it, perhaps twice (see platform.ts).
 * Gives nothing if the tsconfig, the globs or the syntax are at fault.
 */
export function scanProject<Result>(
  request: ProjectRequest,
  inputs: Inputs,
  cache: SourceCache,
  diagnostics: Diagnostic[],
  scan: (project: ParsedProject) => Result,
): ScannedProject<Result> | undefined {
  const tsconfigs = readTsconfigs(request.tsconfig, inputs, diagnostics);
  const [entry, ...referenced] = tsconfigs.values();
  if (!entry) return undefined;
  const selection = selectFiles([entry, ...referenced], request, inputs, diagnostics);
  const { scanned, ambient, owners } = selection;
  if (hasErrors(diagnostics)) return undefined;

  const root = path.posix.dirname(entry.file);
  const options = combinedOptions(owners);
  const modulePath = placeModule(request.placeModule, owners[0], entry, inputs);
  const overlay = { file: compilerPath(modulePath), text: request.moduleStub };
  const convertersPath = request.converters === undefined ? [] : [compilerPath(request.converters)];
  const isSource = (file: string): boolean => file !== overlay.file;
  const createProgram = (roots: readonly string[], withPlatform: boolean): ts.Program =>
    ts.createProgram({
      rootNames: [...roots, ...convertersPath].filter(isSource),
      options,
      projectReferences: entry.projectReferences ?? [],
      host: createHost({ root, options, tsconfigs, inputs, cache, withPlatform, overlay }),
    });
  const parse = (withPlatform: boolean): ParsedProject => {
    const program = createProgram([...ambient, ...scanned], withPlatform);
    cache.prune(program);
    const sourcesOf = (files: readonly string[]): ts.SourceFile[] =>
      files.flatMap((file) => program.getSourceFile(file) ?? []);
    const context = { program, checker: program.getTypeChecker(), root, diagnostics: [] };
    const files = sourcesOf([...scanned, ...selection.importedIn(program)].filter(isSource));
    return { context, files, converters: sourcesOf(convertersPath)[0] };
  };

  // Discovery looks into function bodies, where the platform's globals are sure to come up. Nest's libraries add to them.
  const usesNest = (): boolean => scanned.some((file) => /from ["']@nestjs\//.test(inputs.read(file) ?? ""));
  const first = parse(cache.holdsPlatform || request.discover === true || usesNest());
  diagnostics.push(
    ...syntaxErrors(first.context.program, (roots) => createProgram(roots, false), request.discover === true),
  );
  if (hasErrors(diagnostics)) return undefined;
  const { project, result } = scanWithPlatformIfNeeded(first, () => parse(true), scan);
  diagnostics.push(...project.context.diagnostics);

  const { files, converters } = project;
  const isModulePackage = nearestManifest(inputs, path.dirname(modulePath)).get("type") === "module";
  const convertersImport =
    converters &&
    importSpecifier(modulePath, converters.fileName, { options, examples: [converters, ...files], isModulePackage });
  return { result, fileCount: files.length, modulePath, convertersImport };
}

function scanWithPlatformIfNeeded<Result>(
  first: ParsedProject,
  parseInFull: () => ParsedProject,
  scan: (project: ParsedProject) => Result,
): { project: ParsedProject; result: Result } {
  const { program, checker, diagnostics } = first.context;
  const isComplete = !program.getSourceFiles().some(({ fileName, text }) => text === "" && isPlatformFile(fileName));
  if (isComplete || !mayExtendPlatform(program)) {
    const result = scan(first);
    // The platform's types cannot cure a type of being too large, and to find that out again would take as long.
    const isSettled = diagnostics.every(({ code }) => code === "too-many-types");
    if (isComplete || (isSettled && !checkerHasStumbled(checker))) return { project: first, result };
  }
  const project = parseInFull();
  return { project, result: scan(project) };
}
