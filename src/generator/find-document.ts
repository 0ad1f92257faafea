import { existsSync, statSync } from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { Inputs } from "../scan/project/inputs.js";
import { readText } from "../scan/project/read-text.js";
import { parseDocument } from "./document-text.js";
import { objectOf } from "./drift/json.js";
import { planRun } from "./settings/plan.js";

/** The folder where `generate` would write the document, or nothing if the settings are at fault. */
export function documentFolder(cwd: string, diagnostics: Diagnostic[]): string | undefined {
  const found: Diagnostic[] = [];
  const plan = planRun({ cwd }, new Inputs(found), found);
  if (plan) return path.dirname(plan.documentPath);
  if (found.every(({ code }) => code === "no-tsconfig")) return path.join(cwd, "openapi");
  diagnostics.push(...found);
  return undefined;
}

/** The document that a path stands for: the file itself, or of those in a folder the one written last. */
export function documentAt(place: string): string | undefined {
  if (!existsSync(place)) return undefined;
  if (!statSync(place).isDirectory()) return place;
  return ["openapi.json", "openapi.yaml", "openapi.yml"]
    .map((name) => path.join(place, name))
    .filter((file) => existsSync(file))
    .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs)[0];
}

/** A JSON or YAML document as JSON text. Throws if it is unreadable, malformed or no OpenAPI document. */
export async function readDocumentAsJson(file: string): Promise<string> {
  const document = objectOf(await parseDocument(readText(file).text, file));
  if (!("openapi" in document || "swagger" in document)) throw new Error('it has no "openapi" key');
  return JSON.stringify(document);
}
