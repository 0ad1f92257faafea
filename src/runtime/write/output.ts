import * as buffer from "./buffer.js";
import type { OwnBytes } from "./buffer.js";

export { bytes, view, type OwnBytes } from "./buffer.js";

const { bytes, capacity, limit, longText } = buffer;

/** What has left the buffer so far: views of pages as large as the buffer. */
let chunks: Uint8Array[] | undefined;
let busy = false;

/** Allocating a page costs more than filling it, so a few are kept from one write to the next. */
const sparePages: ArrayBufferLike[] = [];
const maxSparePages = 16;

function copyToPage(size: number): Uint8Array {
  const chunk = new Uint8Array(sparePages.pop() ?? new ArrayBuffer(capacity), 0, size);
  chunk.set(bytes.subarray(0, size));
  return chunk;
}

function releasePage(chunk: Uint8Array): void {
  if (sparePages.length < maxSparePages) sparePages.push(chunk.buffer);
}

/** Empties the buffer. Like every writer, it takes the position in the buffer and returns the next. */
export function spill(p: number): number {
  (chunks ??= []).push(copyToPage(p));
  return 0;
}

export function room(p: number): number {
  return p > limit ? spill(p) : p;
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
  if (text.length >= longText || p > limit) return encodeText(text, p);
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 0x7f) return encodeText(text, p);
    bytes[p + index] = unit;
  }
  return p + text.length;
}

function encodeText(text: string, p: number): number {
  if (p + text.length * 3 <= limit) return p + encoder.encodeInto(text, bytes.subarray(p)).written;
  for (let rest = encoder.encode(text); ; p = spill(limit)) {
    p = room(p);
    const piece = rest.subarray(0, limit - p);
    bytes.set(piece, p);
    rest = rest.subarray(piece.length);
    if (rest.length === 0) return p + piece.length;
  }
}

/** Ends a write with a copy of the output, which shares its memory with nothing. */
export function takeBytes(p: number): OwnBytes {
  return chunks ? takeInto(p, (size) => new Uint8Array(size)) : bytes.slice(0, p);
}

/** Ends a write with a copy of the output in the caller's memory. */
export function takeInto<Bytes extends Uint8Array>(p: number, allocate: (size: number) => Bytes): Bytes {
  const whole = allocate(chunks?.reduce((size, chunk) => size + chunk.length, p) ?? p);
  let offset = 0;
  for (const chunk of chunks ?? []) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  whole.set(bytes.subarray(0, p), offset);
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
  const suspended = busy ? { content: copyToPage(used), chunks } : undefined;
  busy = true;
  chunks = undefined;
  return suspended;
}

/** Forgets what has left the buffer. */
export function discardOutput(): void {
  chunks?.forEach(releasePage);
  chunks = undefined;
}

export function endOutput(suspended: Suspended | undefined): void {
  discardOutput();
  busy = suspended !== undefined;
  chunks = suspended?.chunks;
  if (!suspended) return;
  bytes.set(suspended.content);
  releasePage(suspended.content);
}
