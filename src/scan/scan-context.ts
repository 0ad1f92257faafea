import type { ts } from "ts-morph";
import type { Diagnostic, Problem, SourceLocation } from "../diagnostics/diagnostic.js";

/** One compiled project, and the list that collects its problems. */
export interface ScanContext {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  /** The folder that paths in names and messages are relative to. */
  readonly root: string;
  readonly diagnostics: Diagnostic[];
}

/** A node, or any other stretch of a file, such as a tag in a comment. */
export type Place = Pick<ts.Node, "getSourceFile" | "getStart" | "end">;

export function locate(node: Place): SourceLocation {
  const source = node.getSourceFile();
  const start = node.getStart(source);
  const { line, character } = source.getLineAndCharacterOfPosition(start);
  const lineEnd = source.getLineEndOfPosition(start);
  return {
    file: source.fileName,
    line: line + 1,
    column: character + 1,
    length: Math.max(1, source.text.slice(start, Math.min(node.end, lineEnd)).trimEnd().length),
    lineText: source.text.slice(start - character, lineEnd).trimEnd(),
  };
}

/** Records a problem at a node, once however many routes lead to it. */
export function report(
  context: ScanContext,
  problem: Problem,
  node: Place,
  details: Pick<Diagnostic, "trail" | "related"> = {},
): void {
  record(context, { severity: "error", ...problem, location: locate(node), ...details });
}

export function record({ diagnostics }: ScanContext, diagnostic: Diagnostic): void {
  const { message, location, related } = diagnostic;
  const isAt = (first: SourceLocation | undefined, second: SourceLocation | undefined): boolean =>
    first?.file === second?.file && first?.line === second?.line && first?.column === second?.column;
  const known = diagnostics.some(
    (other) =>
      other.message === message && isAt(other.location, location) && isAt(other.related?.location, related?.location),
  );
  if (!known) diagnostics.push(diagnostic);
}
