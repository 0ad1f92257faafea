import type { Diagnostic, Problem, SourceLocation } from "./diagnostic.js";

/** The place of a stretch of a file's text, whose lines end in a line feed. */
export function locateInText(file: string, text: string, offset: number, length: number): SourceLocation {
  const before = text.slice(0, offset).split("\n");
  const column = (before.at(-1)?.length ?? 0) + 1;
  const [lineText = ""] = text.slice(offset - column + 1).split("\n", 1);
  const underlined = Math.max(1, Math.min(length, lineText.length - column + 1));
  return { file, line: before.length, column, length: underlined, lineText: lineText.trimEnd() };
}

export function diagnose(problem: Problem, location?: SourceLocation): Diagnostic {
  return { severity: "error", ...problem, ...(location && { location }) };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}
