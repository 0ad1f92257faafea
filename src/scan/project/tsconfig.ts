import path from "node:path";
import { ts } from "ts-morph";
import type { Diagnostic, Problem } from "../../diagnostics/diagnostic.js";
import { projectProblems } from "../../diagnostics/project-problems.js";
import { diagnose } from "../../diagnostics/text-location.js";
import { fromCompiler } from "./compiler-diagnostic.js";
import { scanningOptions } from "./compiler-options.js";
import type { Inputs } from "./inputs.js";

export interface Tsconfig extends ts.ParsedCommandLine {
  readonly file: string;
}

/** An option of a later compiler, and an empty list of files, which "no-routes" explains better. */
const harmlessCodes = [5023, 17010, 5078, 18002, 18003];
/** A misspelt option, or a value that this compiler does not know. */
const ignoredOptionCodes = [5024, 5025, 6046, 6266, 17018, 5079];

/** A tsconfig and all that it refers to, directly or not, by path and with the given one first. */
export function readTsconfigs(entry: string, inputs: Inputs, diagnostics: Diagnostic[]): Map<string, Tsconfig> {
  const tsconfigs = new Map<string, Tsconfig>();
  const visit = (file: string): void => {
    if (tsconfigs.has(file)) return;
    const tsconfig = readTsconfig(file, inputs, diagnostics);
    tsconfigs.set(file, tsconfig);
    for (const reference of tsconfig.projectReferences ?? []) {
      const target = ts.resolveProjectReferencePath(reference);
      if (inputs.isFile(target)) visit(target);
      else
        diagnostics.push(diagnose(projectProblems.invalidTsconfig(`${file} refers to ${target}, which is missing.`)));
    }
  };
  visit(compilerPath(entry));
  return tsconfigs;
}

/** The compiler writes paths with forward slashes on every system. */
export function compilerPath(file: string): string {
  return file.replaceAll(path.sep, "/");
}

function readTsconfig(file: string, inputs: Inputs, diagnostics: Diagnostic[]): Tsconfig {
  const host: ts.ParseConfigHost = {
    useCaseSensitiveFileNames: ts.sys.useCaseSensitiveFileNames,
    fileExists: (name) => inputs.isFile(name),
    readFile: (name) => inputs.read(name),
    readDirectory: (...query) => inputs.list(() => ts.sys.readDirectory(...query)),
  };
  const folder = path.dirname(file);
  const source = ts.readJsonConfigFile(file, (name) => inputs.read(name));
  const parsed = ts.parseJsonSourceFileConfigFileContent(source, host, folder, undefined, file);
  const findings = ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !harmlessCodes.includes(code));
  const isIgnored = ({ code }: ts.Diagnostic): boolean => ignoredOptionCodes.includes(code);
  // One slip in JSON sets off many findings, of which the first names the cause.
  const fatal = findings.find((finding) => !isIgnored(finding));
  const ignored = (reason: string): Problem =>
    // The list of every `lib` would fill the screen.
    projectProblems.ignoredOption(reason.replace(/must be: .{200,}/, "is not known."), ts.versionMajorMinor);
  if (fatal) diagnostics.push(fromCompiler(fatal, projectProblems.invalidTsconfig));
  else diagnostics.push(...findings.map((finding) => fromCompiler(finding, ignored)));
  // The compiler keeps hidden properties on the options, so they are changed in place.
  Object.assign(parsed.options, scanningOptions(parsed.options, inputs, folder));
  return { ...parsed, file };
}
