import { code, comment, type Code } from "../code.js";
import type { Emitter } from "../emitter.js";

/** Longer text is not worth its stores. */
const longestStored = 40;

export interface Stored {
  readonly statements: readonly Code[];
  /** The position after the text. */
  readonly end: Code;
}

/**
 * Writes text that is known now, such as `,"speed":`, with as few stores as it takes: eight bytes go in as the double
 * that has those bits. No UTF-8 text is a NaN or an infinity. A store may run past the text, to be overwritten later.
 */
export function storeText({ use }: Emitter, text: string, offset = 0): Stored {
  const at = (position: number): Code => (position === 0 ? code`p` : code`p + ${position}`);
  const size = Buffer.byteLength(text);
  if (size > longestStored) {
    return { statements: [code`p = ${use("writeText")}(${text}, ${at(offset)});`], end: code`p` };
  }
  const padded = Buffer.from(text + " ".repeat(8));
  let line = code``;
  for (let start = 0; start < size; start += 8) {
    const [left, place] = [size - start, at(offset + start)];
    if (left === 1) line = code`${line}${use("bytes")}[${place}] = ${padded.readUInt8(start)}; `;
    else if (left <= 4) line = code`${line}${use("view")}.setInt32(${place}, ${padded.readInt32LE(start)}, true); `;
    else line = code`${line}${use("view")}.setFloat64(${place}, ${padded.readDoubleLE(start)}, true); `;
  }
  return { statements: [code`${line}${comment(text)}`], end: at(offset + size) };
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
