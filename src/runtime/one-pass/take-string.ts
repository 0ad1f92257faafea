import { giveUp, type Input } from "./input.js";
import { takeEscaped, takeWide } from "./decode-string.js";
import { firstMarked, specialBytes } from "./words.js";

/**
 * Cutting a string from another is far quicker than making it of bytes, but the part keeps the whole alive. So the
 * whole is never longer than this.
 */
const windowSize = 1024;

function moveWindow(input: Input, start: number, end: number): string {
  if (end - start > windowSize / 4) return input.bytes.toString("latin1", start, end);
  input.windowStart = start;
  input.windowEnd = Math.min(start + windowSize, input.end);
  input.window = input.bytes.toString("latin1", start, input.windowEnd);
  return input.window.substring(0, end - start);
}

/** The text of bytes that are known to be ASCII. */
export function asciiText(input: Input, start: number, end: number): string {
  const { windowStart } = input;
  if (end > input.windowEnd || start < windowStart) return moveWindow(input, start, end);
  return input.window.substring(start - windowStart, end - windowStart);
}

export function takeString(input: Input): string {
  const { bytes, view } = input;
  if (bytes[input.p] !== 0x22) giveUp();
  const start = input.p + 1;
  let p = start;
  let marks: number;
  while ((marks = specialBytes(view.getInt32(p, true))) === 0) p += 4;
  p += firstMarked(marks);
  if (bytes[p] !== 0x22) return bytes[p] === 0x5c ? takeEscaped(input, start) : takeWide(input, start);
  input.p = p + 1;
  return asciiText(input, start, p);
}
