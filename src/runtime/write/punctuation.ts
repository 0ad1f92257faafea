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

/** Begins an object whose first property is not known. The `{` is still in the buffer when that comes. */
export function beginObject(p: number): number {
  if (p >= limit) p = spill(p);
  bytes[p] = 0x7b;
  return p + 1;
}

/** Writes a comma, unless the object has only begun: no value ends in `{`. */
export function comma(p: number): number {
  if (p > 0 && bytes[p - 1] === 0x7b) return p;
  bytes[p] = 0x2c;
  return p + 1;
}

/** Writes what comes before the value of a property whose name is not known until now. */
export function beginEntry(name: string, p: number): number {
  p = writeQuoted(name, comma(p));
  bytes[p] = 0x3a;
  return room(p + 1);
}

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
