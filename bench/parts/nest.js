import { readFileSync } from "node:fs";
import { join } from "node:path";
import autocannon from "autocannon";
import { table } from "../support/format.js";
import { compare, headOf } from "../support/load.js";
import { generateAndCompile } from "../support/projects.js";
import { startServer } from "../support/servers.js";
import { bench, ours, writeProject } from "../support/workspace.js";

/** Without the module, a handler must return objects. Those are made once, so Nest alone is not charged for a mapping. */
const cases = [
  ["One small tuple", "/tuples/104", "/objects/104"],
  ["1,000 rows as tuples", "/tuples", "/objects"],
  ["1,000 rows as objects", "/objects", "/objects"],
];

export async function nest() {
  const files = ["types.ts", "nest.ts"].map((name) => [name, readFileSync(join(bench, "subject", name))]);
  const folder = writeProject(join(ours, "nest"), Object.fromEntries(files), { experimentalDecorators: true });
  const project = generateAndCompile(folder);
  const rows = [];
  for (const platform of ["Express", "Fastify"]) {
    const servers = await Promise.all(
      ["module", "alone"].map((way) => startServer([project, platform, way], [], "serve-nest.js")),
    );
    for (const [name, ...paths] of cases) {
      const targets = servers.map((server, index) => [server, paths[index]]);
      // Nest's chain of calls takes some thousand requests to be optimized, however long they take.
      for (const [{ origin }, path] of targets) await autocannon({ url: origin + path, amount: 3000, sampleInt: 100 });
      rows.push(await compare(`${name}, on ${platform}`, targets));
    }
    for (const server of servers) server.stop();
  }
  return { tables: [table(headOf("With the module", "Without"), rows)] };
}
