import * as buffer from "./buffer.js";

const { bytes, unitsPerPass } = buffer;

/** From this length on, the native encoder makes up for the cost of calling it. */
export const longText = 24;

/**
 * Once a place in the code has seen five of the engine's kinds of string, as it has in any server, looking this up on
 * the string costs several times the call.
 */
export const { charCodeAt } = String.prototype as { readonly charCodeAt: (this: string, index: number) => number };

/** The methods behind `Buffer`'s `write` and `toString`. They take a position, where the standard ones need a new view. */
interface Utf8Methods {
  utf8Write(text: string, position: number, most: number): number;
  utf8Slice(start: number, end: number): string;
}

function nativeMethods(): Utf8Methods | undefined {
  const host = globalThis as { Buffer?: { from(memory: ArrayBufferLike): object } };
  const found: Partial<Utf8Methods> | undefined = host.Buffer?.from(bytes.buffer);
  // A bundler's stand-in for `Buffer` has neither.
  return found?.utf8Write && found.utf8Slice ? (found as Utf8Methods) : undefined;
}

function standardMethods(): Utf8Methods {
  const encoder = new TextEncoder();
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return {
    utf8Write: (text, position) => encoder.encodeInto(text, bytes.subarray(position)).written,
    utf8Slice: (start, end) => decoder.decode(bytes.subarray(start, end)),
  };
}

/** Moves text into the buffer and out of it. The caller sees to it that the text fits. */
export const utf8: Utf8Methods = nativeMethods() ?? standardMethods();

/** Where the pass that begins at `start` ends, which is never inside a surrogate pair. */
export function endOfPass(text: string, start: number): number {
  const end = start + unitsPerPass;
  if (end >= text.length) return text.length;
  return (text.charCodeAt(end - 1) & 0xfc00) === 0xd800 ? end - 1 : end;
}

/** The double that has the bytes of a short ASCII text, so that one store writes it. */
export function eightBytes(text: string): number {
  return new DataView(Uint8Array.from(text.padEnd(8), (mark) => mark.charCodeAt(0)).buffer).getFloat64(0, true);
}
