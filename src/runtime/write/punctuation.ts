import * as buffer from "./buffer.js";
import * as output from "./output.js";
import { writeQuoted } from "./write-string.js";

const { bytes, limit, view } = buffer;
const { room, spill } = output;

const store = view.setFloat64.bind(view);

/** Writes up to eight bytes, given as the double that has their bits. It is short enough always to be inlined. */
export function put(p: number, eight: number, size: number): number {
  store(p, eight, true);
  return p + size;
}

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
  return endObject(p);
}

/** Ends an object that has a property. */
export function endObject(p: number): number {
  bytes[p] = 0x7d;
  return p < limit ? p + 1 : spill(p + 1);
}

/** Writes the `[` or `,` before an item. */
export function beginItem(p: number, index: number): number {
  bytes[p] = index === 0 ? 0x5b : 0x2c;
  return p < limit ? p + 1 : spill(p + 1);
}

export function endArray(p: number, count: number): number {
  if (count === 0) bytes[p++] = 0x5b;
  bytes[p] = 0x5d;
  return p < limit ? p + 1 : spill(p + 1);
}
