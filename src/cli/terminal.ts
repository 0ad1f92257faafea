import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { formatDiagnostic } from "../diagnostics/format.js";

interface Stream {
  readonly isTTY?: boolean;
}

function isInteractive(stream: Stream, environment: NodeJS.ProcessEnv): boolean {
  return stream.isTTY === true && environment.TERM !== "dumb";
}

export function usesColor(stream: Stream, environment = process.env): boolean {
  return isInteractive(stream, environment) && !environment.NO_COLOR;
}

/** Shows a line on a terminal until the returned function is called. */
export function showProgress(text: string): () => void {
  if (!isInteractive(process.stderr, process.env)) return () => undefined;
  process.stderr.write(text);
  return () => process.stderr.write(`\r${" ".repeat(text.length)}\r`);
}

/** Through the console, which takes no offence when a reader such as `head` closes the pipe. */
export function printLine(stream: Stream, text: string): void {
  console[stream === process.stdout ? "log" : "error"](text);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  const color = usesColor(process.stderr);
  for (const diagnostic of diagnostics) console.error(`${formatDiagnostic(diagnostic, { color })}\n`);
}
