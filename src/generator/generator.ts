import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { Inputs } from "../scan/project/inputs.js";
import { SourceCache } from "../scan/project/source-cache.js";
import { checkBuild, writeBuild } from "./deliver.js";
import { build } from "./pipeline.js";
import type { GenerateResult } from "./result.js";
import { planRun } from "./settings/plan.js";
import type { GenerateOptions } from "./settings/settings.js";

/** `generate`, which also hands `observe` all that the run read. */
export type Generate = (options?: GenerateOptions, observe?: (inputs: Inputs) => void) => Promise<GenerateResult>;

/** A generator that keeps parsed files from one run to the next. */
export function createGenerator(): Generate {
  const cache = new SourceCache();
  return async (options = {}, observe) => {
    const found: Diagnostic[] = [];
    const inputs = new Inputs(found);
    observe?.(inputs);
    const plan = planRun(options, inputs, found);
    const built = plan && (await build(plan, inputs, cache, found));
    const delivery = built && (options.check ? await checkBuild(built, found) : writeBuild(built, found));
    if (built) for (const { path } of [built.document, built.module]) inputs.addOutput(path);
    const { files = [], changes = [] } = delivery ?? {};
    return {
      ok: delivery !== undefined && files.every(({ status }) => status !== "outdated"),
      diagnostics: found.toSorted(byPlace),
      files,
      changes,
      operationCount: built?.operationCount ?? 0,
      schemaCount: built?.schemaCount ?? 0,
      ...(built?.discovered && { discovered: built.discovered }),
    };
  };
}

function byPlace({ location: a }: Diagnostic, { location: b }: Diagnostic): number {
  if (!a || !b) return Number(!a) - Number(!b);
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}
