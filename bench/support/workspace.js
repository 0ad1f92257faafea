import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const bench = fileURLToPath(new URL("..", import.meta.url));
export const root = join(bench, "..");

/** Projects here resolve the package's dependencies, and those in `theirs` resolve the peers. */
export const ours = join(root, ".tmp/bench");
export const theirs = join(bench, ".tmp");

const installed = join(ours, "node_modules/tuplewire");
export const cli = join(installed, "dist/cli/main.js");

/** Puts the built package where a user's project would find it. */
export function installPackage() {
  rmSync(installed, { recursive: true, force: true });
  for (const name of ["package.json", "config.schema.json", "dist"])
    cpSync(join(root, name), join(installed, name), { recursive: true });
}

export function writeProject(folder, files, compilerOptions = {}) {
  const common = { strict: true, target: "es2022", module: "nodenext", skipLibCheck: true, types: ["node"] };
  const tsconfig = { compilerOptions: { ...common, rootDir: ".", outDir: "out", ...compilerOptions } };
  const settings = {
    "package.json": JSON.stringify({ name: "subject", version: "1.0.0", type: "module" }),
    "tsconfig.json": JSON.stringify(tsconfig),
  };
  rmSync(folder, { recursive: true, force: true });
  for (const [name, content] of Object.entries({ ...settings, ...files })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs a script to its end and gives what it printed. */
export function runScript(words, { cwd = root, node = process.execPath, env } = {}) {
  return execFileSync(node, words, {
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
}

export function importFile(folder, name) {
  return import(pathToFileURL(join(folder, name)).href);
}
