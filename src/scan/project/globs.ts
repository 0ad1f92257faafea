import path from "node:path";
import { globSync, isDynamicPattern } from "tinyglobby";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { projectProblems } from "../../diagnostics/project-problems.js";
import { diagnose } from "../../diagnostics/text-location.js";
import { isSourceFile, isTestFile } from "./file-kinds.js";
import type { Inputs } from "./inputs.js";
import { compilerPath } from "./tsconfig.js";

/** Patterns of files to scan, and the folder that they are relative to. */
export interface Globs {
  readonly patterns: readonly string[];
  readonly folder: string;
}

export function matchGlobs({ patterns, folder }: Globs, inputs: Inputs, diagnostics: Diagnostic[]): Set<string> {
  const normalized = patterns.map((pattern) => pattern.replaceAll("\\", "/"));
  const included = normalized.filter((pattern) => !pattern.startsWith("!"));
  const exclusions = normalized.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1));
  // These also hold for matches outside the folder.
  const everywhere = exclusions.filter((pattern) => pattern.startsWith("**/"));
  const excluded = new Set(exclusions.flatMap((pattern) => expand(pattern, folder, [], inputs)));
  const matches = (included.length > 0 ? included : ["**"]).flatMap((pattern) => {
    const found = expand(pattern, folder, everywhere, inputs);
    if (found.length === 0) diagnostics.push(diagnose(projectProblems.unmatchedGlob(pattern, folder)));
    return found.filter((file) => !excluded.has(file));
  });
  const withoutTests = matches.filter((file) => !isTestFile(file, folder));
  return new Set(withoutTests.length > 0 ? withoutTests : matches);
}

/** As much of a pattern as exists on disk is taken as it stands, whatever brackets its folders have in their names. */
function expand(pattern: string, folder: string, ignore: readonly string[], inputs: Inputs): readonly string[] {
  const whole = compilerPath(path.resolve(folder, pattern));
  if (inputs.isFile(whole)) return [whole];
  let cwd = whole;
  while (inputs.kindOf(cwd) !== "folder" && path.dirname(cwd) !== cwd) cwd = path.dirname(cwd);
  const rest = compilerPath(path.relative(cwd, whole)) || "**";
  if (!isDynamicPattern(rest)) return [];
  const options = { cwd, absolute: true, ignore: ["**/node_modules/**", ...ignore] };
  return inputs.list(() => globSync(rest, options).filter(isSourceFile));
}
