import { CodecError } from "../../runtime/codec-error.js";
import type { Codec } from "../../runtime/codec.js";
import { encodeWith, type Allocate } from "../../runtime/write/encoder.js";
import { concatenate } from "../bytes.js";
import { isCodecError } from "../is-codec-error.js";
import type { Framing } from "./framing.js";
import type { Source } from "./source.js";

const batchBytes = 32 * 1024;

/**
 * Encodes items and gathers them into chunks. A chunk is handed over when it is full or as soon as the source has to
 * wait, and the source is never more than one chunk ahead of the reader.
 */
export class ItemBatches {
  readonly #source: Source;
  readonly #codec: Codec<unknown>;
  readonly #framing: Framing;
  readonly #allocate: Allocate<Uint8Array> | undefined;
  #pieces: Uint8Array[] = [];
  #size = 0;
  #count = 0;
  #state: "resting" | "filling" | "ended" = "resting";
  #failure: { readonly error: unknown } | undefined;
  #wake: (() => void) | undefined;

  constructor(source: Source, codec: Codec<unknown>, framing: Framing, allocate?: Allocate<Uint8Array>) {
    this.#source = source;
    this.#codec = codec;
    this.#framing = framing;
    this.#allocate = allocate;
  }

  /** The items before a failure are still delivered. */
  async next(): Promise<Uint8Array | undefined> {
    if (this.#state === "resting") void this.#fill();
    while (this.#state === "filling" && this.#size === 0) await this.#change();
    if (this.#state === "filling") {
      const timer = setTimeout(() => this.#wake?.(), 0);
      await this.#change();
      clearTimeout(timer);
    }
    if (this.#size === 0) {
      if (this.#failure) throw this.#failure.error;
      return undefined;
    }
    const chunk = concatenate(this.#pieces, this.#size);
    this.#pieces = [];
    this.#size = 0;
    return chunk;
  }

  stop(): void {
    this.#state = "ended";
    this.#wake?.();
  }

  #change(): Promise<void> {
    return new Promise((resolve) => (this.#wake = resolve));
  }

  #isFilling(): boolean {
    return this.#state === "filling";
  }

  async #fill(): Promise<void> {
    this.#state = "filling";
    try {
      while (this.#isFilling()) {
        const step = await this.#source.next();
        if (this.#isFilling()) this.#take(step);
      }
    } catch (error) {
      this.#failure = { error };
      this.#state = "ended";
    }
    this.#wake?.();
  }

  #take({ done, value }: Awaited<ReturnType<Source["next"]>>): void {
    const framing = this.#framing;
    if (done) {
      this.#add(this.#count === 0 ? framing.empty : framing.end);
      this.#state = "ended";
      return;
    }
    const item = this.#encode(value);
    if (this.#size === 0) this.#wake?.();
    this.#add(this.#count++ === 0 ? framing.beforeFirst : framing.beforeOthers);
    this.#add(item);
    this.#add(framing.afterEach);
    if (this.#size >= batchBytes) this.#state = "resting";
  }

  #encode(value: unknown): Uint8Array {
    try {
      return this.#allocate ? encodeWith(this.#codec, value, this.#allocate) : this.#codec.encode(value);
    } catch (error) {
      if (!isCodecError(error)) throw error;
      const issues = error.issues.map((issue) => ({ ...issue, pointer: `/${String(this.#count)}${issue.pointer}` }));
      throw new CodecError(issues, { cause: error.cause });
    }
  }

  #add(piece: Uint8Array): void {
    if (piece.length === 0) return;
    this.#pieces.push(piece);
    this.#size += piece.length;
  }
}
