import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { formatDiagnostic, generate } from "tuplewire/generator";

export const root = fileURLToPath(new URL("../../..", import.meta.url));

/** A folder that can resolve the project's packages. It is removed when the process ends. */
export function scratchFolder() {
  mkdirSync(join(root, ".tmp"), { recursive: true });
  const folder = mkdtempSync(join(root, ".tmp", "http-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

async function generateAndImport(name: string) {
  const out = scratchFolder();
  const module = join(out, "api.ts");
  const result = await generate({ cwd: join(root, "test/http/fixtures", name), out, module });
  if (!result.ok) throw new Error(result.diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join("\n"));
  const { api } = await import(pathToFileURL(module).href);
  return { api, module, document: JSON.parse(api.document) };
}

const generated = new Map<string, ReturnType<typeof generateAndImport>>();

/** Runs the real generator on a folder of test/http/fixtures, once for all tests. */
export function loadFixture(name: string) {
  if (!generated.has(name)) generated.set(name, generateAndImport(name));
  return generated.get(name)!;
}
