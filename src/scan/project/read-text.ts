import { isAscii, isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { getSystemErrorMap } from "node:util";

export interface FileText {
  /** Without a byte-order mark, and with every line ending in a line feed. */
  readonly text: string;
  /** The offset of the first character that could not be decoded. */
  readonly damagedAt?: number;
}

/** Reads UTF-8 or UTF-16, so that how an editor saved a file never shows in the output. */
export function readText(file: string): FileText {
  const bytes = readFileSync(file);
  const encoding = encodingOf(bytes);
  // Node 20 decodes Latin-1 several times as fast as UTF-8, and for ASCII they are the same.
  const decoded =
    encoding === "utf-8" ? bytes.toString(isAscii(bytes) ? "latin1" : "utf8") : new TextDecoder(encoding).decode(bytes);
  const unmarked = decoded.replace(/^\uFEFF+/, "");
  const text = unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked;
  return encoding === "utf-8" && !isUtf8(bytes) ? { text, damagedAt: text.indexOf("\uFFFD") } : { text };
}

/** Source and JSON begin with an ASCII character, whose zero byte shows UTF-16 that has no mark. */
function encodingOf([first, second]: Buffer): "utf-8" | "utf-16le" | "utf-16be" {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

/** Why a system call failed, such as "permission denied". Any other error is a bug, and is thrown on. */
export function systemReason(error: unknown): string {
  if (!(error instanceof Error) || !("errno" in error) || typeof error.errno !== "number") throw error;
  return getSystemErrorMap().get(error.errno)?.[1] ?? error.message;
}
