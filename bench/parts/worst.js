import { readFileSync } from "node:fs";
import { join } from "node:path";
import { worstInputs } from "../subject/worst-inputs.js";
import { count, duration, table } from "../support/format.js";
import { generateAndCompile } from "../support/projects.js";
import { bench, ours, runScript, writeProject } from "../support/workspace.js";

/** Each input has a process of its own, and one that runs out of memory fails the part. */
export function worst() {
  const types = readFileSync(join(bench, "subject/worst-types.ts"));
  const project = generateAndCompile(writeProject(join(ours, "worst"), { "types.ts": types }));
  const rows = worstInputs.map(([title], position) => {
    const words = ["--max-old-space-size=256", join(bench, "processes/worst.js"), project, String(position)];
    const { first, smallTime, largeTime, errorSize } = JSON.parse(runScript(words));
    const growth = `${(largeTime / smallTime).toFixed(1)}×`;
    const outcome = errorSize === 0 ? "read" : `${count(errorSize)} B`;
    return [title, duration(smallTime), duration(largeTime), growth, duration(first), outcome];
  });
  return { tables: [table(["Input", "100 KB", "1 MB", "Growth", "First 1 MB", "Error"], rows)] };
}
