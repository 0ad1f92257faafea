import { chmodSync, existsSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Problem } from "../diagnostics/diagnostic.js";
import { projectProblems } from "../diagnostics/project-problems.js";
import { systemReason } from "../scan/project/read-text.js";

/** Writes every file beside its place before it moves any, so that no reader meets half a file or half a run. */
export function writeFiles(files: readonly { path: string; content: string }[]): Problem | undefined {
  const staged: { draft: string; target: string }[] = [];
  let current = "";
  try {
    for (const file of files) {
      current = file.path;
      const exists = existsSync(file.path);
      const target = exists ? realpathSync(file.path) : file.path;
      const draft = path.join(path.dirname(target), `.${path.basename(target)}.${process.pid}.tmp`);
      mkdirSync(path.dirname(target), { recursive: true });
      staged.push({ draft, target });
      writeFileSync(draft, file.content);
      if (exists) chmodSync(draft, statSync(target).mode);
    }
    for (const { draft, target } of staged) {
      current = target;
      renameSync(draft, target);
    }
    return undefined;
  } catch (error) {
    for (const { draft } of staged) if (existsSync(draft)) rmSync(draft);
    return projectProblems.writeFailed(current, systemReason(error));
  }
}
