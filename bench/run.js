import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { record } from "./support/record.js";
import { bench, installPackage } from "./support/workspace.js";

/** Each part, and the module that exports it. They are imported late, because some import the peers. */
const parts = new Map([
  ["serializer", "./parts/codecs.js"],
  ["parser", "./parts/codecs.js"],
  ["server", "./parts/server.js"],
  ["stream", "./parts/stream.js"],
  ["generator", "./parts/generator.js"],
  ["watch", "./parts/generator.js"],
]);

const { values, positionals } = parseArgs({ options: { record: { type: "boolean" } }, allowPositionals: true });
if (!positionals.every((name) => parts.has(name))) {
  console.error(`Usage: npm run bench -- [${[...parts.keys()].join("|")}]... [--record]`);
  process.exit(2);
}

if (!existsSync(join(bench, "node_modules"))) execSync("npm ci --no-audit --no-fund", { cwd: bench, stdio: "inherit" });
installPackage();

for (const name of positionals.length > 0 ? positionals : parts.keys()) {
  console.log(`\n## ${name}\n`);
  const result = await (await import(parts.get(name)))[name]();
  console.log(result.tables.join("\n\n"));
  if (values.record) record(name, result);
}
