import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { buildProject } from "../support/project.js";
import { repository } from "../support/workspace.js";

export const decorators = { experimentalDecorators: true, emitDecoratorMetadata: true };

const folder = join(repository, "test/fixtures/nest-app");

export const appFiles = Object.fromEntries(
  ["tuplewire.config.json", ...readdirSync(join(folder, "src")).map((name) => `src/${name}`)].map((name) => [
    name,
    readFileSync(join(folder, name), "utf8"),
  ]),
);

/** Generates a project and loads its main.ts. tsx writes no decorator metadata, so TypeScript goes first. */
export async function loadApp(files = appFiles) {
  const project = await buildProject(files, { compilerOptions: decorators });
  const compilerOptions = { ...decorators, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  for (const [name, text] of Object.entries(files).filter(([name]) => name.endsWith(".ts"))) {
    writeFileSync(join(project.directory, name), ts.transpileModule(text, { compilerOptions }).outputText);
  }
  const { start } = await project.load("src/main.ts");
  return { project, start };
}
