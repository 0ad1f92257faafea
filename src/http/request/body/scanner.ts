import { concatenate } from "../../bytes.js";
import type { Chunks } from "../../messages.js";

/** Where the delimiter begins, or as much of it as the bytes have room for. Else their length. */
function find(bytes: Uint8Array, delimiter: Uint8Array): number {
  const first = delimiter[0] ?? 0;
  for (let start = bytes.indexOf(first); start >= 0; start = bytes.indexOf(first, start)) {
    let matched = 1;
    while (matched < delimiter.length && bytes[start + matched] === delimiter[matched]) matched++;
    if (matched === delimiter.length || start + matched === bytes.length) return start;
    // A run of the first byte would otherwise cost a native call for each.
    do start++;
    while (bytes[start] === first && bytes[start + 1] === first && delimiter[1] !== first);
  }
  return bytes.length;
}

/** Cuts a body at delimiters, wherever its chunks happen to end. It holds one chunk at a time. */
export class Scanner {
  readonly #chunks: Chunks;
  #rest: Uint8Array = new Uint8Array();

  constructor(chunks: Chunks) {
    this.#chunks = chunks;
  }

  /** Hands over all that comes before the delimiter, and moves past it. Gives false if the body ends first. */
  async until(delimiter: Uint8Array, take?: (piece: Uint8Array) => void): Promise<boolean> {
    do {
      const bytes = this.#rest;
      const start = find(bytes, delimiter);
      const isFound = start + delimiter.length <= bytes.length;
      this.#rest = bytes.subarray(isFound ? start + delimiter.length : start);
      if (start > 0) take?.(bytes.subarray(0, start));
      if (isFound) return true;
    } while (await this.#readMore());
    return false;
  }

  /** Moves past the bytes that pass the test. Gives false if no other follows. */
  async skip(test: (byte: number) => boolean): Promise<boolean> {
    do {
      const bytes = this.#rest;
      let start = 0;
      while (start < bytes.length && test(bytes[start] ?? 0)) start++;
      if (start > 0) this.#rest = bytes.subarray(start);
      if (start < bytes.length) return true;
    } while (await this.#readMore());
    return false;
  }

  async startsWith(expected: Uint8Array): Promise<boolean> {
    while (this.#rest.length < expected.length) if (!(await this.#readMore())) return false;
    return expected.every((byte, index) => this.#rest[index] === byte);
  }

  async #readMore(): Promise<boolean> {
    const chunk = await this.#chunks.next();
    if (!chunk) return false;
    const rest = this.#rest;
    this.#rest = rest.length === 0 ? chunk : concatenate([rest, chunk], rest.length + chunk.length);
    return true;
  }
}
