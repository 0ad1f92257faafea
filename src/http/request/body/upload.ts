import { isChunks, type Chunks, type Outgoing } from "../../messages.js";

const deepestCause = 8;

/** A body that the handler reads at its own pace, for as long as the response lasts. */
export class Upload implements Chunks {
  readonly #chunks: Chunks;
  #state: "open" | "complete" | "cancelled" = "open";
  #failure: unknown;

  constructor(chunks: Chunks) {
    this.#chunks = chunks;
  }

  async next(): Promise<Uint8Array | undefined> {
    try {
      const chunk = this.#state === "open" ? await this.#chunks.next() : undefined;
      this.#requireUncut();
      if (!chunk) this.#state = "complete";
      return chunk;
    } catch (error) {
      this.#requireUncut();
      throw this.fail(error);
    }
  }

  cancel(): void {
    if (this.#state !== "open") return;
    this.#state = "cancelled";
    this.#chunks.cancel();
  }

  /** Notes what is wrong with the body, and gives it back to be thrown at the handler. */
  fail(error: unknown): unknown {
    this.#failure = error;
    this.cancel();
    return error;
  }

  /** What was wrong with the body, where `error` only wraps it, as `fetch` and storage clients do. Else `error`. */
  unwrap(error: unknown): unknown {
    for (let link = error, depth = 0; link instanceof Error && depth < deepestCause; link = link.cause, depth++) {
      if (link === this.#failure) return link;
    }
    return error;
  }

  /** Stops reading once the response is complete. */
  endWith(outgoing: Outgoing): Outgoing {
    const { body } = outgoing;
    if (!isChunks(body)) {
      this.cancel();
      return outgoing;
    }
    const next = async (): Promise<Uint8Array | undefined> => {
      let chunk: Uint8Array | undefined;
      try {
        return (chunk = await body.next());
      } finally {
        if (!chunk) this.cancel();
      }
    };
    const cancel = (): void => {
      body.cancel();
      this.cancel();
    };
    return { ...outgoing, body: { next, cancel } };
  }

  /** Whoever still reads must not take a part for the whole. */
  #requireUncut(): void {
    if (this.#state !== "cancelled") return;
    throw new Error("The request's body is closed. Read it before the response is complete.");
  }
}
