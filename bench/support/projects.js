import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bench, cli, ours, root, runScript, theirs, writeProject } from "./workspace.js";

export const subjectProject = join(ours, "subject");
export const typiaProject = join(theirs, "typia");

const subjectFiles = (...names) =>
  Object.fromEntries(names.map((name) => [name, readFileSync(join(bench, "subject", name))]));

export function generateAndCompile(cwd) {
  runScript([cli, "generate"], { cwd });
  runScript([join(root, "node_modules/typescript/bin/tsc"), "--noCheck"], { cwd });
  return cwd;
}

export function buildSubject() {
  return generateAndCompile(writeProject(subjectProject, subjectFiles("types.ts", "trips.ts")));
}

export function buildTypia() {
  const plugins = [{ transform: "typia/lib/transform" }];
  const cwd = writeProject(typiaProject, subjectFiles("typia.ts"), { plugins, types: [] });
  runScript([join(bench, "node_modules/ts-patch/bin/tspc.js")], { cwd });
}

export function readDocument(project) {
  return JSON.parse(readFileSync(join(project, "openapi/openapi.json"), "utf8"));
}

/** A schema of the document with its references filled in. */
export function inlineSchema({ components }, schema) {
  return JSON.parse(JSON.stringify(schema), (key, value) => {
    if (key === "mapping") return undefined;
    return value?.$ref ? inlineSchema({ components }, components.schemas[value.$ref.split("/").at(-1)]) : value;
  });
}
