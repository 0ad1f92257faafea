import type { Chunks, Incoming } from "../../http/messages.js";
import { invalidBody } from "../../http/problem.js";
import { collectBody, decodedBody, startingWith } from "../../http/request/body/limited-body.js";
import { decompressors } from "./decompress.js";

function chunksOf(body: ReadableStream<Uint8Array>): Chunks {
  const reader = body.getReader();
  return {
    async next() {
      try {
        let step = await reader.read();
        while (step.value?.length === 0) step = await reader.read();
        return step.value;
      } catch {
        throw invalidBody("ended early");
      }
    },
    // Cancelling the request's own stream would close the connection on some servers before the answer is out.
    cancel() {
      try {
        reader.releaseLock();
      } catch {
        // Some platforms refuse while a read is pending.
      }
    },
  };
}

/**
 * Deno prints a warning once a request's signal has been read, and cancels a response's stream anyway when the client
 * leaves. So there the signal is consulted only if the response is this long in coming.
 */
const denoPatienceMilliseconds = 1000;

export class FetchIncoming implements Incoming<Request> {
  readonly native: Request;
  readonly #query: string;
  #stage: "waiting" | "streaming" | "answered" = "waiting";
  #timers: ReturnType<typeof setTimeout>[] | undefined;

  constructor(request: Request, query: string) {
    this.native = request;
    this.#query = query;
  }

  query(): string {
    return this.#query;
  }

  header(name: string): string | undefined {
    return this.native.headers.get(name) ?? undefined;
  }

  knownBody(): undefined {
    return undefined;
  }

  openBody(limit: number): Chunks {
    const { body, bodyUsed } = this.native;
    if (bodyUsed) throw new Error("The request's body was read before it reached tuplewire. Pass a clone.");
    if (!body || this.header("content-length") === "0") return startingWith(new Uint8Array());
    return decodedBody(() => chunksOf(body), limit, decompressors, this.header("content-encoding"));
  }

  async readBody(limit: number): Promise<Uint8Array> {
    return collectBody(this.openBody(limit));
  }

  onLeave(listener: () => void): void {
    if (!("Deno" in globalThis)) this.#listen(listener);
    else if (this.#stage === "waiting") {
      (this.#timers ??= []).push(setTimeout(() => this.#listen(listener), denoPatienceMilliseconds));
    }
  }

  /** Notes how far the response has come. */
  reach(stage: "streaming" | "answered"): void {
    this.#stage = stage;
    this.#timers?.forEach((timer) => clearTimeout(timer));
  }

  #listen(listener: () => void): void {
    const { signal } = this.native;
    // Some servers abort the signal after a response that was sent whole, too.
    const check = (): void => {
      if (this.#stage !== "answered") listener();
    };
    if (signal.aborted) check();
    else signal.addEventListener("abort", check, { once: true });
  }
}
