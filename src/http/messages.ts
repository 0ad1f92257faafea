import type { Allocate } from "../runtime/write/encoder.js";

export type Header = readonly [name: string, value: string | readonly string[]];

/** A body that has been read already: its bytes, their text, or what a parser made of it and any bytes that it kept. */
export type KnownBody =
  | { readonly bytes: Uint8Array }
  | { readonly text: string }
  | { readonly data: unknown; readonly kept?: Uint8Array | undefined };

/** A request, as an adapter presents it. */
export interface Incoming<Request = unknown> {
  readonly native: Request;
  /** Cheaper memory for the response than a new array, where the platform has any. */
  readonly allocate?: Allocate<Uint8Array>;
  /** The adapter would rather have short JSON as `text`, and gives `allocate` for the rest. */
  readonly prefersText?: boolean;
  /** The query string as it was sent, without the question mark. */
  query(): string;
  /** Takes a name in lower case. */
  header(name: string): string | undefined;
  knownBody(): KnownBody | undefined;
  /** The decompressed body, where none is known. Reading stops with a 413 once more than `limit` bytes have come. */
  openBody(limit: number): Chunks;
  /** All of `openBody`. */
  readBody(limit: number): Promise<Uint8Array>;
  /** Calls back if the client leaves before the response is complete, at once if it has left. */
  onLeave(listener: () => void): void;
}

/** A body that is pulled piece by piece. */
export interface Chunks {
  /** Gives `undefined` at the end. When that of a response rejects, the connection must be cut. */
  next(): Promise<Uint8Array | undefined>;
  /** Ends the source early. After the end it does nothing. */
  cancel(): void;
}

/** A response, for an adapter to send. */
export interface Outgoing {
  readonly status: number;
  readonly contentType?: string;
  /** They win over `contentType`. */
  readonly headers: readonly Header[];
  readonly body?: Uint8Array | Chunks;
  /** In place of `body`, for an adapter that prefers it. */
  readonly text?: string;
}

export function isChunks(body: Outgoing["body"]): body is Chunks {
  return body !== undefined && !(body instanceof Uint8Array);
}

/** Whether a header is added to those of its name, where any other replaces them. */
export function isRepeatable(name: string): boolean {
  return /^(?:set-cookie|vary)$/i.test(name);
}
