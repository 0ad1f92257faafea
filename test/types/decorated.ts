import { writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { buildProject } from "../support/project.js";

const decorators = { experimentalDecorators: true, useDefineForClassFields: false };

/** Generates sources that have decorators of the older kind, and makes them loadable: tsx would run the newer kind. */
export async function buildDecorated(sources: Record<string, string>) {
  const project = await buildProject(sources, { compilerOptions: decorators });
  const compilerOptions = { ...decorators, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  for (const [name, text] of Object.entries(sources))
    writeFileSync(join(project.directory, name), ts.transpileModule(text, { compilerOptions }).outputText);
  return project;
}
