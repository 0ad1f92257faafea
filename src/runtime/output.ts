/**
 * All writers fill one small buffer that is never replaced, so the engine compiles its address and size into the
 * code. When it is nearly full its content moves to a list of chunks. A writer takes the position and returns the next.
 */
const capacity = 1 << 16;

/** What a writer may add after calling `room` without calling it again. Generated modules rely on it never shrinking. */
export const headroom = 4096;
export const limit = capacity - headroom;

/** `Uint8Array<ArrayBuffer>`, which `Response` asks for, spelled so that TypeScript before 5.7 reads it too. */
export type OwnBytes = ReturnType<Uint8Array["slice"]>;

export const bytes: OwnBytes = new Uint8Array(capacity);
export const view: DataView = new DataView(bytes.buffer);

let chunks: Uint8Array[] | undefined;
let busy = false;

/** Empties the buffer, and returns the position to go on from. */
export function spill(p: number): number {
  (chunks ??= []).push(bytes.slice(0, p));
  return 0;
}

export function room(p: number): number {
  return p > limit ? spill(p) : p;
}

/** Adds bytes that nobody else holds to the output, without copying them into the buffer. */
export function adopt(p: number, chunk: Uint8Array): number {
  (chunks ??= []).push(bytes.slice(0, p), chunk);
  return 0;
}

/** Writes text that is known to be short and ASCII. */
export function writeAscii(text: string, p: number): number {
  for (let index = 0; index < text.length; index++) bytes[p + index] = text.charCodeAt(index);
  return p + text.length;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** Writes well-formed text of any length as it is. */
export function writeText(text: string, p: number): number {
  if (text.length * 3 > limit) return adopt(p, encoder.encode(text));
  if (p + text.length * 3 > limit) p = spill(p);
  return p + encoder.encodeInto(text, bytes.subarray(p)).written;
}

/** Ends a write with a copy of the output, which shares its memory with nothing. */
export function takeBytes(p: number): OwnBytes {
  if (!chunks) return bytes.slice(0, p);
  chunks.push(bytes.subarray(0, p));
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

export function takeText(p: number): string {
  return decoder.decode(chunks ? takeBytes(p) : bytes.subarray(0, p));
}

/** A write that another began in the middle of: a getter or a converter called a codec. */
interface Suspended {
  readonly content: Uint8Array;
  readonly chunks: Uint8Array[] | undefined;
}

/** Claims the buffer. `used` is how much of it an unfinished write holds, where the caller knows. */
export function beginOutput(used: number = capacity): Suspended | undefined {
  const suspended = busy ? { content: bytes.slice(0, used), chunks } : undefined;
  busy = true;
  chunks = undefined;
  return suspended;
}

export function endOutput(suspended: Suspended | undefined): void {
  busy = suspended !== undefined;
  chunks = suspended?.chunks;
  if (suspended) bytes.set(suspended.content);
}
