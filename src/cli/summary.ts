import { displayPath, printable } from "../diagnostics/format.js";
import type { Palette } from "../diagnostics/palette.js";
import type { ApiChange, GeneratedFile, GenerateResult } from "../generator/result.js";

/** What the command prints after the diagnostics. */
export function summarize(result: GenerateResult, milliseconds: number, paint: Palette): string {
  const { files, diagnostics, operationCount, schemaCount, discovered } = result;
  if (files.length === 0) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    return `${paint.red(`Found ${count(errors.length, "error")}.`)} Nothing was written.`;
  }
  const outdated = files.filter(({ status }) => status === "outdated");
  if (outdated.length > 0) {
    const command = discovered ? "tuplewire generate --discover" : "tuplewire generate";
    const verdict = paint.red(`${subject(outdated)} out of date.`);
    return [...changeLines(result.changes, paint), `${verdict} Run "${command}".`].join("\n");
  }
  const written = files.filter(({ status }) => status === "written");
  const contents = [count(operationCount, "operation"), ...(schemaCount > 0 ? [count(schemaCount, "schema")] : [])];
  const details = paint.dim(`(${contents.join(", ")}, ${Math.round(milliseconds)} ms)`);
  const verdict = `${written.length > 0 ? `${paint.green("Wrote")} ${names(written)}` : `${subject(files)} up to date`} ${details}`;
  return [...(discovered ? [discoveryLine(discovered)] : []), verdict].join("\n");
}

function discoveryLine({ routes, typed }: NonNullable<GenerateResult["discovered"]>): string {
  return `Found ${count(routes, "Express route")}, ${typed} with ${typed === 1 ? "a typed response" : "typed responses"}.`;
}

/** One line for each place: `GET /trips/{id} 200: "speed" removed, "velocity" added (breaking)`. */
function changeLines(changes: readonly ApiChange[], paint: Palette): string[] {
  const places = new Map<string, ApiChange[]>();
  for (const change of changes) places.set(change.where, [...(places.get(change.where) ?? []), change]);
  return [...places].map(([where, group]) => {
    const line = printable(`${where}: ${group.map(({ what }) => what).join(", ")}`);
    return group.some(({ breaking }) => breaking) ? `${line} ${paint.red("(breaking)")}` : line;
  });
}

function names(files: readonly GeneratedFile[]): string {
  return files.map(({ path }) => displayPath(path, process.cwd())).join(" and ");
}

function subject(files: readonly GeneratedFile[]): string {
  return `${names(files)} ${files.length === 1 ? "is" : "are"}`;
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
