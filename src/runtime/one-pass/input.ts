import { isBytes } from "../checks/kinds.js";
import { surprise } from "../place.js";
import { skipSpace } from "./words.js";

/**
 * JSON that is being read in one pass. It is a copy with a zero after it, which no token has, so nothing needs to
 * look out for the end. Whatever leads up to a value also skips the white space before it.
 */
export interface Input {
  /** A `Buffer`, spelled for projects that lack Node's types. */
  readonly bytes: Uint8Array & { toString(encoding: "latin1" | "utf8", start: number, end: number): string };
  readonly view: DataView;
  p: number;
  end: number;
  /** How many more levels of arrays and objects are allowed. */
  depth: number;
  /** How many more bytes may be looked at twice. */
  lookahead: number;
  /** The bytes from `windowStart` to `windowEnd`, one character each. */
  window: string;
  windowStart: number;
  windowEnd: number;
  /** The bytes up to `end` as UTF-8, if they are. The one at `p` became the unit at `index`. */
  readonly wide: { text: string | undefined; end: number; p: number; index: number };
}

/** Makes the program's value of the JSON at `input.p` and moves past it, or gives up. */
export type Take = (input: Input) => unknown;

/** Strings are cut from bytes by Node's `Buffer`. A bundler's stand-in for it, which lacks this method, is too slow. */
export const hasBuffer: boolean = typeof Buffer === "function" && "latin1Slice" in Buffer.prototype;

/** Words are read up to this far past the zero. */
const padding = 8;
const leastCapacity = 1 << 14;
const mostKept = 1 << 21;

const encoder = new TextEncoder();
let spare: Input | undefined;

function inputFor(size: number): Input {
  if (spare && spare.bytes.length >= size + padding) return spare;
  const isKept = size < mostKept / 2;
  const bytes = Buffer.allocUnsafeSlow(isKept ? Math.max(leastCapacity, size * 2) : size + padding);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const wide = { text: "", end: 0, p: 0, index: 0 };
  const input = { bytes, view, p: 0, end: 0, depth: 0, lookahead: 0, window: "", windowStart: 0, windowEnd: 0, wide };
  if (isKept) spare = input;
  return input;
}

function copyOf(json: string | Uint8Array): Input | undefined {
  if (typeof json !== "string") {
    if (!isBytes(json)) return undefined;
    const input = inputFor(json.length);
    input.bytes.set(json);
    input.end = json.length;
    return input;
  }
  // Wider text would cost more to encode and decode again than one pass saves.
  if (/[\u0100-\uffff]/.test(json)) return undefined;
  const input = inputFor(json.length * 2);
  input.end = encoder.encodeInto(json, input.bytes).written;
  return input;
}

export function giveUp(): never {
  throw surprise;
}

/**
 * The value of the JSON, or `surprise` where the pass gave up. It gives up on every fault, and says nothing of it:
 * errors come from the ordinary reader alone. None of the user's code runs in a pass, so one never starts in another.
 */
function takeWhole(take: Take, json: string | Uint8Array, maxDepth: number): unknown {
  const input = copyOf(json);
  if (!input) return surprise;
  const { bytes, end } = input;
  bytes[end] = 0;
  input.p = skipSpace(bytes, 0);
  input.depth = maxDepth;
  input.lookahead = end * 2 + 4096;
  input.windowEnd = input.wide.end = 0;
  try {
    const value = take(input);
    return skipSpace(bytes, input.p) === end ? value : surprise;
  } catch {
    return surprise;
  }
}

/** After this many surprises in a row, only every eighth input is tried, until one is taken. */
const patience = 4;

/** Like `takeWhole`. A pass that gives up is wasted, so a client that always surprises it is soon spared most. */
export function onePass(take: Take | undefined, maxDepth: number): (json: string | Uint8Array) => unknown {
  if (!take || !hasBuffer) return () => surprise;
  let misses = 0;
  return (json) => {
    const value = misses < patience || misses % 8 === 0 ? takeWhole(take, json, maxDepth) : surprise;
    misses = value === surprise ? misses + 1 : 0;
    return value;
  };
}
