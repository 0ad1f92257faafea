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

/** A reader such as `head` may close the pipe early, which is no fault of the run. */
export function tolerateClosedPipes(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") throw error;
    });
  }
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  const color = usesColor(process.stderr);
  for (const diagnostic of diagnostics) console.error(`${formatDiagnostic(diagnostic, { color })}\n`);
}
