import { ts } from "ts-morph";
import type { Diagnostic, Problem } from "../../diagnostics/diagnostic.js";
import { diagnose, locateInText } from "../../diagnostics/text-location.js";

/** One of the compiler's findings as one of ours, in the same place. */
export function fromCompiler(finding: ts.Diagnostic, problem: (reason: string) => Problem): Diagnostic {
  const { file, start, length = 1 } = finding;
  const location = file && start !== undefined ? locateInText(file.fileName, file.text, start, length) : undefined;
  return diagnose(problem(ts.flattenDiagnosticMessageText(finding.messageText, " ")), location);
}
