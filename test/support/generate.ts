import { expect } from "chai";
import { formatDiagnostic, type GenerateOptions } from "tuplewire/generator";
import { createGenerator } from "../../src/generator/generator.js";
import type { Workspace } from "./workspace.js";

const generate = createGenerator();

export function generateIn(workspace: Workspace, options: GenerateOptions = {}) {
  return generate({ cwd: workspace.folder, ...options });
}

/** Generates, and fails on any diagnostic. */
export async function outputOf(workspace: Workspace, options: GenerateOptions = {}) {
  const { diagnostics, files } = await generateIn(workspace, options);
  expect(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join("\n")).to.equal("");
  const [document, module] = files;
  return { document: JSON.parse(document.content), module: module.content, files };
}

/** Generates, and gives each diagnostic as the command would print it. */
export async function problemsOf(workspace: Workspace, options: GenerateOptions = {}) {
  const { diagnostics } = await generateIn(workspace, options);
  return diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, { cwd: workspace.folder }));
}
