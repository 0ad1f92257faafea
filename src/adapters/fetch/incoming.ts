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

/** Deno prints a warning once a request's own signal has been read. That of a copy follows it, and leaves the body alone. */
function signalOf(request: Request): AbortSignal {
  try {
    return ("Deno" in globalThis ? new Request(request, { method: "POST", body: "" }) : request).signal;
  } catch {
    return request.signal;
  }
}

export class FetchIncoming implements Incoming<Request> {
  readonly native: Request;
  /** Some servers abort the request's signal after a response that was sent whole, too. */
  isAnswered = false;
  readonly #query: string;
  #signal: AbortSignal | undefined;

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
    if (this.isAnswered) return;
    const signal = (this.#signal ??= signalOf(this.native));
    const check = (): void => {
      if (!this.isAnswered) listener();
    };
    if (signal.aborted) check();
    else signal.addEventListener("abort", check, { once: true });
  }
}
