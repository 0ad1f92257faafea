import type { Context } from "./context.js";
import type { Header, Incoming } from "./messages.js";
import type { Upload } from "./request/body/upload.js";
import { checkedHeader } from "./response/headers.js";

/** The state of one request on its way through a route. What few handlers need is made only when it is asked for. */
export class Exchange<Request = unknown> {
  readonly incoming: Incoming<Request>;
  readonly pathValues: readonly string[];
  /** Set through the `Context`. */
  readonly headers: Header[] = [];
  principal: unknown;
  principals: Readonly<Record<string, unknown>> | undefined;
  /** The body, where the handler reads it as a stream. */
  upload: Upload | undefined;
  #controller: AbortController | undefined;

  constructor(incoming: Incoming<Request>, pathValues: readonly string[]) {
    this.incoming = incoming;
    this.pathValues = pathValues;
  }

  get signal(): AbortSignal {
    if (!this.#controller) {
      this.#controller = new AbortController();
      this.incoming.onLeave(() => {
        this.abort();
      });
    }
    return this.#controller.signal;
  }

  abort(): void {
    (this.#controller ??= new AbortController()).abort();
  }

  /** Whether an error is only the handler's way of stopping once the client had left. */
  isAbort(error: unknown): boolean {
    const signal = this.#controller?.signal;
    if (!signal?.aborted) return false;
    return error === signal.reason || (error instanceof Error && error.cause === signal.reason);
  }

  context(): Context<unknown, Request> {
    const signal = (): AbortSignal => this.signal;
    return {
      get signal() {
        return signal();
      },
      principal: this.principal,
      principals: this.principals ?? {},
      request: this.incoming.native,
      setHeader: (name, value) => {
        this.headers.push(checkedHeader(name, value));
      },
    };
  }
}
