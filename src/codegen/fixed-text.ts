import { code, comment, literal, type Code } from "./code.js";
import type { Emitter } from "./emitter.js";

const encoder = new TextEncoder();

/** Longer text is not worth its stores. */
export const longestStored = 40;

export function byteLength(text: string): number {
  return encoder.encode(text).length;
}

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
  const encoded = encoder.encode(text);
  if (encoded.length > longestStored) {
    return { statements: [code`p = ${use("writeText")}(${text}, ${at(offset)});`], end: code`p` };
  }
  const padded = new Uint8Array(encoded.length + 8).fill(0x20);
  padded.set(encoded);
  const view = new DataView(padded.buffer);
  let line = code``;
  for (let start = 0; start < encoded.length; start += 8) {
    const [left, place] = [encoded.length - start, at(offset + start)];
    if (left === 1) line = code`${line}${use("bytes")}[${place}] = ${view.getUint8(start)}; `;
    else if (left <= 4) line = code`${line}${use("view")}.setInt32(${place}, ${view.getInt32(start, true)}, true); `;
    else line = code`${line}${use("view")}.setFloat64(${place}, ${literal(view.getFloat64(start, true))}, true); `;
  }
  return { statements: [code`${line}${comment(text)}`], end: at(offset + encoded.length) };
}

/**
 * Keeps a writer inside the buffer. `room` leaves some kilobytes free, any writer may be called with half of that used,
 * and none returns with more used than before, give or take a scalar. So a run of fields needs a check only now and then.
 */
export function createBudget({ use }: Emitter): (text: string) => Code[] {
  let used = 0;
  return (text) => {
    used += Math.min(byteLength(text), longestStored) + 64;
    if (used <= 1536) return [];
    used = 128;
    return [code`p = ${use("room")}(p);`];
  };
}
