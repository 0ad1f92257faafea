import { existsSync } from "node:fs";
import { join } from "node:path";
import { bench, runScript } from "./workspace.js";

/** Node 24 and 26, where their packages could be installed, or else the Node that is running. */
export function subjectNodes() {
  const installed = ["node24", "node26"]
    .map((name) => join(bench, "node_modules", name, "bin/node"))
    .filter(existsSync);
  return (installed.length > 0 ? installed : [process.execPath]).map((node) => ({
    node,
    title: `Node ${runScript(["--print", "process.versions.node"], { node }).trim()}`,
  }));
}
