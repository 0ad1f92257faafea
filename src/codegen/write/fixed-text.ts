import { code, type Code } from "../code.js";
import type { Emitter } from "../emitter.js";

/** Longer text is not worth its stores. */
const longestStored = 40;

/**
 * An expression that writes text that is known now, such as `,"speed":`, and gives the position after it. Eight bytes
 * go in as the double that has those bits; no UTF-8 text is a NaN or an infinity. A store may run past the text.
 */
export function storeText({ use }: Emitter, text: string, position: Code): Code {
  const size = Buffer.byteLength(text);
  if (size > longestStored) return code`${use("writeText")}(${text}, ${position})`;
  const padded = Buffer.from(text + " ".repeat(8));
  for (let start = 0; start < size; start += 8) {
    position = code`${use("put")}(${position}, ${padded.readDoubleLE(start)}, ${Math.min(8, size - start)})`;
  }
  return position;
}

/**
 * Keeps a writer inside the buffer. `room` leaves some kilobytes free, any writer may be called with half of that used,
 * and none returns with more used than before, give or take a scalar. So a run of fields needs a check only now and then.
 */
export function createBudget({ use }: Emitter): (text: string) => Code[] {
  let used = 0;
  return (text) => {
    used += Math.min(Buffer.byteLength(text), longestStored) + 64;
    if (used <= 1536) return [];
    used = 128;
    return [code`p = ${use("room")}(p);`];
  };
}
