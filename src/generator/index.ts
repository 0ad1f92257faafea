import { createGenerator } from "./generator.js";
import type { GenerateResult } from "./result.js";
import type { GenerateOptions } from "./settings/settings.js";

export type { Diagnostic, SourceLocation } from "../diagnostics/diagnostic.js";
export { formatDiagnostic } from "../diagnostics/format.js";
export type { ApiChange, GeneratedFile, GenerateResult } from "./result.js";
export type { GenerateOptions } from "./settings/settings.js";

/**
 * Does what `tuplewire generate` does, and prints nothing. Mistakes in the source or the settings
 * come back as diagnostics, not as exceptions.
 *
 * @example
 * const result = await generate({ project: "tsconfig.json", naming: "snake_case" });
 * for (const diagnostic of result.diagnostics) console.error(formatDiagnostic(diagnostic));
 * if (!result.ok) process.exitCode = 1;
 */
export function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  return createGenerator()(options);
}
