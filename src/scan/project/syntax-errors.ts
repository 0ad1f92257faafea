import type { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { projectProblems } from "../../diagnostics/project-problems.js";
import { fromCompiler } from "./compiler-diagnostic.js";
import { isDeclarationFile, isInstalled, isSourceFile } from "./file-kinds.js";

/** Errs on the wide side: any decorator, a tag of ours, or a declaration that needs no import to take effect. */
const mayShapeApi = /(^|[\s*])@(route\b|schema\b|[\w.]+\()|\bdeclare\s/;
const mayHoldExpressRoutes = /["']express[\w-]*["']|\bRouter\s*\(/;

/**
 * The first syntax error of each file, since the rest mostly follow from it. It is only a warning in a file that
 * neither holds routes nor is imported by one that does, which `parse` tells by following their imports.
 */
export function syntaxErrors(
  program: ts.Program,
  parse: (roots: readonly string[]) => ts.Program,
  discover: boolean,
): Diagnostic[] {
  const own = program
    .getSourceFiles()
    .filter(({ fileName }) => !isInstalled(fileName) && (isSourceFile(fileName) || isDeclarationFile(fileName)));
  const findings = own.flatMap((source) => program.getSyntacticDiagnostics(source).slice(0, 1));
  if (findings.length === 0) return [];
  const reached = parse(
    own
      .filter(
        ({ text, isDeclarationFile }) =>
          isDeclarationFile || mayShapeApi.test(text) || (discover && mayHoldExpressRoutes.test(text)),
      )
      .map(({ fileName }) => fileName),
  );
  return findings.map((finding) =>
    fromCompiler(
      finding,
      reached.getSourceFile(finding.file.fileName) ? projectProblems.syntaxError : projectProblems.unreachedSyntaxError,
    ),
  );
}
