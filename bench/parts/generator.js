import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { writeLargeApi, writeTsoaApi } from "../subject/large-api.js";
import { duration, megabytes, ratio, table } from "../support/format.js";
import { inlineSchema, readDocument } from "../support/projects.js";
import { interleave, mapValues, median } from "../support/rounds.js";
import { bench, cli, runScript } from "../support/workspace.js";

const generate = [cli, "generate"];
const specAndRoutes = [join(bench, "node_modules/tsoa/dist/cli.js"), "spec-and-routes"];

/** A new process on a project with no earlier output. */
function coldRun(words, cwd, env) {
  rmSync(join(cwd, "openapi"), { recursive: true, force: true });
  const start = performance.now();
  const output = runScript(["--require", join(bench, "processes/peak-memory.cjs"), ...words], { cwd, env });
  return { time: (performance.now() - start) * 1e6, peak: Number(/^peak (\d+)$/m.exec(output)[1]) };
}

const medians = (runs) => mapValues(runs[0], (_, figure) => median(runs.map((run) => run[figure])));

/** What both tools must agree on: each operation's parameters, and the names in its body and its response. */
function outlineOf(project) {
  const document = readDocument(project);
  const names = ({ items, properties }) => (items ? [names(items)] : mapValues(properties ?? {}, names));
  const namesIn = (holder) => holder && names(inlineSchema(document, holder.content["application/json"].schema));
  return mapValues(document.paths, (path) =>
    mapValues(path, ({ parameters = [], requestBody, responses }) => ({
      parameters: parameters.map((parameter) => `${parameter.in} ${parameter.name}`),
      body: namesIn(requestBody),
      response: namesIn(responses[200]),
    })),
  );
}

export async function generator() {
  const [project, larger, tsoaProject] = [
    writeLargeApi("large", 100),
    writeLargeApi("larger", 1000),
    writeTsoaApi(100),
  ];
  const measures = {
    ours: () => coldRun(generate, project),
    uncached: () => coldRun(generate, project, { NODE_DISABLE_COMPILE_CACHE: "1" }),
    tsoa: () => coldRun(specAndRoutes, tsoaProject),
  };
  await interleave(1, measures);
  assert.deepEqual(outlineOf(project), outlineOf(tsoaProject));
  const runs = mapValues(await interleave(5, { ...measures, larger: () => coldRun(generate, larger) }), medians);
  assert.equal(Object.values(readDocument(larger).paths).flatMap(Object.keys).length, 10_000);

  const row = (name, { time, peak }, file) => [
    name,
    duration(time),
    ratio(time / runs.ours.time),
    megabytes(peak),
    ratio(peak / runs.ours.peak),
    `${(statSync(file).size / 1e6).toFixed(2)} MB`,
  ];
  const rows = [
    row("tuplewire, 1,000 operations", runs.ours, join(project, "openapi/api.ts")),
    row("the same, without the bytecode cache", runs.uncached, join(project, "openapi/api.ts")),
    row("tsoa, 1,000 operations", runs.tsoa, join(tsoaProject, "openapi/routes.ts")),
    row("tuplewire, 10,000 operations", runs.larger, join(larger, "openapi/api.ts")),
  ];
  return { tables: [table(["Cold run", "Time", "Of the first", "Peak memory", "Of the first", "Code"], rows)] };
}

export async function watch() {
  const [watched, project] = [writeLargeApi("watched", 100), writeLargeApi("large", 100)];
  const child = spawn(process.execPath, [...generate, "--watch"], { cwd: watched, stdio: ["ignore", "pipe", "pipe"] });
  // A run that fails says so only here, and the watch would go on for ever.
  child.stderr.once("data", () => child.kill()).pipe(process.stderr);
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  async function nextWrite() {
    const { done, value } = await lines.next();
    assert.ok(!done, "The watch has ended.");
    if (!value.startsWith("Wrote")) await nextWrite();
  }

  const file = join(watched, "src/resource50.ts");
  const source = readFileSync(file, "utf8");
  let edits = 0;
  async function rebuild() {
    const label = `renamed${++edits}`;
    await sleep(1000);
    const start = performance.now();
    writeFileSync(file, source.replace("pinned", label));
    await nextWrite();
    const time = (performance.now() - start) * 1e6;
    assert.ok(label in readDocument(watched).components.schemas.Note50.properties);
    return time;
  }

  try {
    await nextWrite();
    const times = mapValues(await interleave(9, { cold: () => coldRun(generate, project).time, rebuild }), median);
    const row = ["1,000 operations", duration(times.cold), duration(times.rebuild), ratio(times.rebuild / times.cold)];
    return { tables: [table(["Watch", "Cold run", "Rebuild", "Of the cold run"], [row])] };
  } finally {
    child.kill();
  }
}
