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
  const runs = worstInputs.map(([title], position) => {
    const words = ["--max-old-space-size=256", join(bench, "processes/worst.js"), project, String(position)];
    const run = JSON.parse(runScript(words));
    return { title, growth: run.largeTime / run.smallTime, ...run };
  });
  const tableOf = (chosen) =>
    table(
      ["Input", "100 KB", "1 MB", "Growth", "First 1 MB", "Error"],
      chosen.map(({ title, smallTime, largeTime, growth, first, errorSize }) => [
        title,
        duration(smallTime),
        duration(largeTime),
        `${growth.toFixed(1)}×`,
        duration(first),
        errorSize === 0 ? "read" : `${count(errorSize)} B`,
      ]),
    );
  const most = (figure, number) => runs.toSorted((one, other) => other[figure] - one[figure]).slice(0, number);
  const extremes = new Set([
    ...most("first", 2),
    ...most("largeTime", 2),
    ...most("growth", 2),
    ...most("errorSize", 1),
  ]);
  return { tables: [tableOf(runs)], summary: tableOf([...extremes]) };
}
