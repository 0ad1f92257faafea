import type { FormCollector } from "./request/form-collector.js";

export type Header = readonly [name: string, value: string | readonly string[]];

/** A body that has been read already: its bytes, or the data that a parser made of them. */
export type KnownBody = { readonly bytes: Uint8Array } | { readonly data: unknown };

/** A request, as an adapter presents it. */
export interface Incoming<Request = unknown> {
  readonly native: Request;
  /** The query string as it was sent, without the question mark. */
  query(): string;
  /** Takes a name in lower case. */
  header(name: string): string | undefined;
  knownBody(): KnownBody | undefined;
  /** The decompressed body. Reading stops with a 413 as soon as more than `limit` bytes have come. */
  readBody(limit: number): Promise<Uint8Array>;
  readMultipart(contentType: string, form: FormCollector): Promise<void>;
  /** Calls back if the client leaves before the response is complete, at once if it has left. */
  onLeave(listener: () => void): void;
}

/** A body that is pulled piece by piece. */
export interface Chunks {
  /** Gives `undefined` at the end. When it rejects, the connection must be cut. */
  next(): Promise<Uint8Array | undefined>;
  /** Ends the source early. */
  cancel(): void;
}

/** A response, for an adapter to send. */
export interface Outgoing {
  readonly status: number;
  readonly contentType?: string;
  /** They win over `contentType`. */
  readonly headers: readonly Header[];
  readonly body?: Uint8Array | Chunks;
}
