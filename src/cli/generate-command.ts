import { setFlagsFromString } from "node:v8";
import { palette } from "../diagnostics/palette.js";
import { isUsageProblem } from "../diagnostics/project-problems.js";
import type { GenerateOptions, GenerateResult } from "../generator/index.js";
import { useCompileCache } from "./compile-cache.js";
import { exitStatus, type ExitStatus } from "./exit-status.js";
import { summarize } from "./summary.js";
import { printDiagnostics, showProgress, usesColor } from "./terminal.js";

export interface GenerateFlags extends Pick<
  GenerateOptions,
  "project" | "config" | "out" | "module" | "openapi" | "yaml" | "discover" | "check"
> {
  readonly watch?: boolean;
}

export async function runGenerate(globs: readonly string[], { watch, ...flags }: GenerateFlags): Promise<ExitStatus> {
  // Node 20 has only its slow optimizer, which falls far behind the compiler's code unless it is spared the inlining.
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--no-turbo-inlining");
  const options = { ...flags, ...(globs.length > 0 && { controllers: globs }) };
  if (watch) return runWatch(options);
  const finish = startRun();
  useCompileCache();
  const { generate } = await import("./generator-bundle.js");
  const result = await generate(options);
  finish(result);
  if (result.ok) return exitStatus.done;
  return result.diagnostics.some(isUsageProblem) ? exitStatus.wrongUsage : exitStatus.failed;
}

async function runWatch(options: GenerateOptions): Promise<ExitStatus> {
  useCompileCache();
  const { watchProject } = await import("./generator-bundle.js");
  console.log("Watching for changes. Press Ctrl+C to stop.");
  let finish: (result: GenerateResult) => void;
  await watchProject(options, {
    onStart: () => (finish = startRun()),
    onResult: (result) => finish(result),
    onCrash: (error) => console.error(error),
  });
  return exitStatus.done;
}

/** Shows progress, and gives the function that prints the run's result. */
function startRun(): (result: GenerateResult) => void {
  const start = performance.now();
  const hideProgress = showProgress("Reading the project…");
  return (result) => {
    hideProgress();
    printDiagnostics(result.diagnostics);
    const stream = result.files.length > 0 ? process.stdout : process.stderr;
    stream.write(`${summarize(result, performance.now() - start, palette(usesColor(stream)))}\n`);
  };
}
