import { CodecError, mostIssues } from "./codec-error.js";
import { encoder, type Write } from "./write/encoder.js";
import type { OwnBytes } from "./write/output.js";
import { onePass, type Take } from "./one-pass/input.js";
import { errorOf, startWalk, surprise, type Read } from "./place.js";

/**
 * Writes and reads one type exactly as the document describes it. Each function throws a `CodecError` for what does
 * not fit, and can be passed around on its own.
 *
 * @example
 * operations.TripController_get.response.stringify([5, 4]); // {"speed":5,"distance":4}
 * operations.TripController_get.response.parse('{"speed":5,"distance":4}'); // [5, 4]
 */
export interface Codec<T> {
  /** UTF-8 JSON in a new array. This is the fast path. */
  encode(value: T): OwnBytes;
  stringify(value: T, options?: { readonly indent?: number | string }): string;
  /** Plain data, for `res.json` and the like. */
  toJSON(value: T): unknown;
  parse(json: string | Uint8Array): T;
  /** Checks and converts data that has been parsed already. */
  fromJSON(data: unknown): T;
}

export type Reader<T> = (data: unknown) => T;

export type { Read, Write };

const decoder = new TextDecoder("utf-8", { fatal: true });

function textOf(json: string | Uint8Array): string {
  if (typeof json === "string") return json.charCodeAt(0) === 0xfeff ? json.slice(1) : json;
  try {
    return decoder.decode(json);
  } catch {
    throw new CodecError([{ pointer: "", message: "must be UTF-8 text" }]);
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The engine's message quotes the text, so only its position is passed on.
    const position = / JSON at position (\d+)(?: \(line \d+ column \d+\))?$/.exec(String(error))?.[1];
    const where = position === undefined ? "" : ` at position ${position}`;
    throw new CodecError([{ pointer: "", message: `is not valid JSON${where}` }]);
  }
}

export function reader<T>(read: Read, maxDepth: number): Reader<T> {
  return (data) => {
    const root = startWalk(maxDepth, mostIssues);
    const value = read(data, root, "");
    if (root.walk.issues) throw errorOf(root.walk);
    return value as T;
  };
}

/** `take` is the one-pass reader, where the type has one. */
export function codec<T>(write: Write, read: Read, maxDepth: number, take?: Take): Codec<T> {
  const fromJSON = reader<T>(read, maxDepth);
  const takeWhole = onePass(take, maxDepth);
  return {
    ...encoder<T>(write, maxDepth),
    parse(json) {
      const value = takeWhole(json);
      return value === surprise ? fromJSON(parseJson(textOf(json))) : (value as T);
    },
    fromJSON,
  };
}
