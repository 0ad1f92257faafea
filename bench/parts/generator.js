import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { writeLargeApi, writeNestApi, writeTsoaApi } from "../subject/large-api.js";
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
  const names = (schema) => {
    const { items, properties, oneOf, anyOf, allOf } = schema;
    // The tools spell a union and a nullable reference differently, so only the members' names are compared.
    const members = oneOf ?? anyOf ?? allOf;
    if (members) return Object.assign({}, ...members.map(names));
    return items ? [names(items)] : mapValues(properties ?? {}, names);
  };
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
  const [project, larger, nestProject, tsoaProject] = [
    writeLargeApi("large", 100),
    writeLargeApi("larger", 1000),
    writeNestApi(100),
    writeTsoaApi(100),
  ];
  const measures = {
    ours: () => coldRun(generate, project),
    uncached: () => coldRun(generate, project, { NODE_DISABLE_COMPILE_CACHE: "1" }),
    nest: () => coldRun(generate, nestProject),
    tsoa: () => coldRun(specAndRoutes, tsoaProject),
  };
  await interleave(1, measures);
  assert.deepEqual(outlineOf(project), outlineOf(tsoaProject));
  assert.equal(Object.values(readDocument(nestProject).paths).flatMap(Object.keys).length, 1000);
  const runs = mapValues(await interleave(7, measures), medians);
  runs.larger = coldRun(generate, larger);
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
    row("the same, without Node's compile cache", runs.uncached, join(project, "openapi/api.ts")),
    row("tsoa, 1,000 operations", runs.tsoa, join(tsoaProject, "openapi/routes.ts")),
    row("tuplewire, the same API in Nest", runs.nest, join(nestProject, "openapi/api.ts")),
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

  let edits = 0;
  function renaming(name, original, schema) {
    const file = join(watched, name);
    const source = readFileSync(file, "utf8");
    return async () => {
      const label = `renamed${++edits}`;
      await sleep(1000);
      const start = performance.now();
      writeFileSync(file, source.replace(original, label));
      await nextWrite();
      const time = (performance.now() - start) * 1e6;
      assert.ok(label in readDocument(watched).components.schemas[schema].properties);
      return time;
    };
  }

  try {
    await nextWrite();
    const measures = {
      cold: () => coldRun(generate, project).time,
      "One controller's file": renaming("src/resource50.ts", "pinned", "Note50"),
      "A file that every controller imports": renaming("src/shared.ts", "total", "Page_Note50"),
    };
    const { cold, ...rebuilds } = mapValues(await interleave(9, measures), median);
    const rows = Object.entries(rebuilds).map(([name, time]) => [
      name,
      duration(cold),
      duration(time),
      ratio(time / cold),
    ]);
    return { tables: [table(["Edited, of 1,000 operations", "Cold run", "Rebuild", "Of the cold run"], rows)] };
  } finally {
    child.kill();
  }
}
