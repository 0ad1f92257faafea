import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeLargeApi } from "../subject/large-api.js";
import { duration, ratio, table } from "../support/format.js";
import { interleave, mapValues, median } from "../support/rounds.js";
import { cli, ours, root, runScript, writeProject } from "../support/workspace.js";

const tsc = join(root, "node_modules/typescript/bin/tsc");

/** All that the project needs in order to compile without the module. */
const declarationOnly = 'import type { Api } from "tuplewire/runtime";\nexport declare const api: Api<{}>;\n';

function sizeRow(name, cwd) {
  runScript([cli, "generate"], { cwd });
  const sizes = ["api.ts", "openapi.json"].map((file) => statSync(join(cwd, "openapi", file)).size);
  return [name, ...sizes.map((size) => `${(size / 1e6).toFixed(2)} MB`), ratio(sizes[0] / sizes[1])];
}

/** The size of the generated module, and what it adds to the time of the user's compiler. */
export async function module() {
  const cwd = writeLargeApi("compiled", 100);
  const patient = "/** @route POST /patients */\nexport const add = (body: fhir.Patient): fhir.Patient => body;\n";
  const sizes = [
    sizeRow("1,000 operations", cwd),
    sizeRow("FHIR's `Patient`", writeProject(join(ours, "fhir"), { "api.ts": patient }, { types: ["fhir"] })),
  ];

  const file = join(cwd, "openapi/api.ts");
  const generated = readFileSync(file, "utf8");
  const compiling = (text, flags) => () => {
    writeFileSync(file, text);
    const start = performance.now();
    runScript([tsc, ...flags], { cwd });
    return (performance.now() - start) * 1e6;
  };
  const times = [];
  for (const flags of [["--noEmit"], []]) {
    const measures = { without: compiling(declarationOnly, flags), within: compiling(generated, flags) };
    const { without, within } = mapValues(await interleave(5, measures), median);
    times.push([`\`${["tsc", ...flags].join(" ")}\``, duration(without), duration(within), ratio(within / without)]);
  }
  return {
    tables: [
      table(["API", "Module", "openapi.json", "Of the document"], sizes),
      table(["1,000 operations", "Without the module", "With it", "Slower by"], times),
    ],
  };
}
