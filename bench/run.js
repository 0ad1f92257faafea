import { execSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { subjectNodes } from "./support/nodes.js";
import { record } from "./support/record.js";
import { bench, importFile, installPackage } from "./support/workspace.js";

if (!existsSync(join(bench, "node_modules"))) execSync("npm ci --no-audit --no-fund", { cwd: bench, stdio: "inherit" });

// A part measures the Node that runs it, unless it starts others itself.
const nodes = subjectNodes().map(({ node }) => realpathSync(node));
if (!nodes.includes(realpathSync(process.execPath))) {
  process.exit(spawnSync(nodes[0], process.argv.slice(1), { stdio: "inherit" }).status ?? 1);
}
installPackage();

// Each export of a file in parts/ is a part. They are imported late, because some import the peers.
const modules = await Promise.all(readdirSync(join(bench, "parts")).map((file) => importFile(bench, `parts/${file}`)));
const parts = new Map(modules.flatMap(Object.entries));

const { values, positionals } = parseArgs({ options: { record: { type: "boolean" } }, allowPositionals: true });
if (!positionals.every((name) => parts.has(name))) {
  console.error(`Usage: npm run bench -- [${[...parts.keys()].join("|")}]... [--record]`);
  process.exit(2);
}

for (const name of positionals.length > 0 ? positionals : parts.keys()) {
  console.log(`\n## ${name}\n`);
  const result = await parts.get(name)();
  console.log(result.tables.join("\n\n"));
  if (values.record) record(name, result);
}
