import path from "node:path";
import type { Diagnostic, SourceLocation } from "./diagnostic.js";
import { palette, type Palette } from "./palette.js";

export interface FormatOptions {
  /** The folder that paths are shown relative to; by default the working folder. */
  readonly cwd?: string | undefined;
  /** Whether to use terminal colours; by default not. */
  readonly color?: boolean | undefined;
}

const frameWidth = 160;

/**
 * Gives a diagnostic as the command prints it: place, code, message, code frame and hint.
 *
 * @example
 * for (const diagnostic of result.diagnostics) console.error(formatDiagnostic(diagnostic));
 */
export function formatDiagnostic(diagnostic: Diagnostic, options: FormatOptions = {}): string {
  const { cwd = process.cwd(), color = false } = options;
  const { location, related, severity, trail = [] } = diagnostic;
  const paint = palette(color);
  const accent = severity === "error" ? paint.red : paint.yellow;
  const place = (at: SourceLocation): string => paint.cyan(`${displayPath(at.file, cwd)}:${at.line}:${at.column}`);

  const headline = `${accent(severity)} ${paint.dim(`${diagnostic.code}:`)} ${printable(diagnostic.message)}`;
  const lines = location ? [`${place(location)} - ${headline}`, "", ...frame(location, paint, accent)] : [headline];
  if (trail.length > 0) lines.push(`  in ${printable(trail.join(" → "))}`);
  if (related) lines.push(`  ${printable(related.label)}: ${place(related.location)}`);
  if (diagnostic.hint) lines.push(`  ${printable(diagnostic.hint).replaceAll("\n", "\n  ")}`);
  return lines.join("\n");
}

/** A path as messages show it: relative, with forward slashes. */
export function displayPath(file: string, from: string): string {
  return path.relative(from, file).replaceAll(path.sep, "/") || ".";
}

function frame(location: SourceLocation, paint: Palette, accent: Palette["red"]): string[] {
  const { lineText, column } = location;
  const start = lineText.length > frameWidth && column > frameWidth / 2 ? column - frameWidth / 4 : 0;
  const shown = printable(lineText.slice(start, start + frameWidth));
  const offset = column - 1 - start;
  const number = String(location.line);
  // Tabs stay tabs, so that the underline lines up at any tab width.
  const indent = shown.slice(0, offset).replace(/[^\t]/g, " ").padEnd(offset);
  const underline = "~".repeat(Math.max(1, Math.min(location.length, shown.length - offset)));
  return [`${paint.dim(number)} ${shown}`, `${" ".repeat(number.length)} ${indent}${accent(underline)}`];
}

/** Keeps control characters in users' text from acting on the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, "\uFFFD");
}
