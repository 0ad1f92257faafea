import * as buffer from "./buffer.js";
import type { OwnBytes } from "./buffer.js";
import * as encoding from "./utf8.js";

export { bytes, view, type OwnBytes } from "./buffer.js";

const { bytes, capacity, limit, passBytes } = buffer;
const { charCodeAt, endOfPass, longText, utf8 } = encoding;

/** Up to this size, Node sends text sooner than bytes, since it joins text to the headers in one write. */
const longestAsText = 8192;

/** What a write ends in. */
export type Form = "bytes" | "text";

/** That of the write that holds the buffer. */
let form: Form | undefined;

/** What has left the buffer so far: views of pages as large as the buffer, or else text. */
let chunks: Uint8Array[] | undefined;
let earlierText = "";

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

/** Empties the buffer between two characters. Like every writer, it takes the position and returns the next. */
export function spill(p: number): number {
  if (form === "text") earlierText += utf8.utf8Slice(0, p);
  else (chunks ??= []).push(copyToPage(p));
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

/** Writes well-formed text of any length as it is. */
export function writeText(text: string, p: number): number {
  const { length } = text;
  if (length >= longText || p > limit) return encodeText(text, p);
  for (let index = 0; index < length; index++) {
    const unit = charCodeAt.call(text, index);
    if (unit > 0x7f) return encodeText(text, p);
    bytes[p + index] = unit;
  }
  return p + length;
}

function encodeText(text: string, p: number): number {
  for (let start = 0, end; start < text.length; start = end) {
    end = endOfPass(text, start);
    if (p + (end - start) * 3 > limit) p = spill(p);
    p += utf8.utf8Write(text.slice(start, end), p, passBytes);
  }
  return p;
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

/** Ends a write as text if it is short, and else like `takeInto`. */
export function takeShortAsText(p: number, allocate: (size: number) => Uint8Array): string | Uint8Array {
  return chunks || p > longestAsText ? takeInto(p, allocate) : utf8.utf8Slice(0, p);
}

export function takeText(p: number): string {
  return earlierText + utf8.utf8Slice(0, p);
}

/** A write that another began in the middle of: a getter or a converter called a codec. */
interface Suspended {
  readonly form: Form;
  readonly content: Uint8Array;
  readonly chunks: Uint8Array[] | undefined;
  readonly earlierText: string;
}

/** Claims the buffer. `used` is how much of it an unfinished write holds, where the caller knows. */
export function beginOutput(wanted: Form, used: number = capacity): Suspended | undefined {
  const suspended = form && suspend(form, used);
  form = wanted;
  return suspended;
}

function suspend(outer: Form, used: number): Suspended {
  const suspended = { form: outer, content: copyToPage(used), chunks, earlierText };
  chunks = undefined;
  earlierText = "";
  return suspended;
}

/** Forgets what has left the buffer. */
export function discardOutput(): void {
  chunks?.forEach(releasePage);
  chunks = undefined;
  earlierText = "";
}

export function endOutput(suspended: Suspended | undefined): void {
  discardOutput();
  form = undefined;
  if (suspended) resume(suspended);
}

function resume(suspended: Suspended): void {
  ({ form, chunks, earlierText } = suspended);
  bytes.set(suspended.content);
  releasePage(suspended.content);
}
