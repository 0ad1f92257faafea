import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem, type } from "node:os";
import { join } from "node:path";
import { bench, root } from "./workspace.js";

const page = join(root, "docs/performance.md");

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->` on the page. */
function fillIn(name, text) {
  const [before, old, after] = readFileSync(page, "utf8").split(new RegExp(`<!-- /?${name} -->`));
  assert.ok(old !== undefined && after !== undefined, `${page} has no place for "${name}".`);
  writeFileSync(page, `${before}<!-- ${name} -->\n\n${text}\n\n<!-- /${name} -->${after}`);
}

function versions(folder, names) {
  const versionOf = (name) => JSON.parse(readFileSync(join(folder, "node_modules", name, "package.json"))).version;
  return names.map((name) => `${name} ${versionOf(name)}`);
}

function describeMachine() {
  const hardware = `${availableParallelism()} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const peers = versions(bench, ["fast-json-stringify", "typia", "ajv", "tsoa", "autocannon"]);
  return [
    `- Machine: ${hardware}, ${type()} ${process.arch}, Node ${process.versions.node}.`,
    `- Peers: ${[...peers, ...versions(root, ["express", "fastify", "@nestjs/core"])].join(", ")}.`,
  ].join("\n");
}

export function record(part, { tables, summary, chart }) {
  fillIn("machine", describeMachine());
  fillIn(part, summary ?? tables.join("\n\n"));
  if (chart) writeFileSync(join(root, "docs/performance.svg"), chart);
}
