import * as buffer from "./buffer.js";
import { room } from "./output.js";
import { writeQuoted } from "./write-string.js";

const { bytes } = buffer;

/** Writes `{` or `,`, whichever `mark` is, then the name and its colon. */
export function writeName(mark: number, name: string, p: number): number {
  p = room(p);
  bytes[p] = mark;
  p = writeQuoted(name, p + 1);
  bytes[p] = 0x3a;
  return room(p + 1);
}

/** Ends an object. A `mark` that is still `{` means that nothing of it has been written. */
export function closeObject(mark: number, p: number): number {
  if (mark === 0x7b) bytes[p++] = mark;
  bytes[p] = 0x7d;
  return room(p + 1);
}
