import type { Brand } from "./brands.js";

/** Marks what `reply` makes. It is a registered symbol, so that two copies of the package know each other's replies. */
export const replyMark: unique symbol = Symbol.for("tuplewire.reply");

/**
 * A response with a status of its own, and headers if it declares any. `reply` makes one.
 *
 * @example
 * get(id: Int): Trip | Reply<404, [message: string]>
 */
export interface Reply<Status extends number, Body = undefined, Headers = undefined> extends Brand<"reply"> {
  readonly [replyMark]: true;
  readonly status: Status;
  readonly body: Body;
  readonly headers: Headers;
}

/**
 * A file of a multipart form: a standard `File`, held in memory. Its `name` and `type` are what the client claimed.
 *
 * @example
 * async upload(form: { track: UploadedFile }): Promise<void> {
 *   await store.save(await form.track.text());
 * }
 */
export interface UploadedFile extends File, Brand<"file"> {}

export type Awaitable<Value> = Value | PromiseLike<Value>;

/** What a handler may return as bytes. A `Blob` and a stream go by their form, as the DOM's and Node's types differ. */
export type Bytes =
  | Uint8Array
  | ArrayBuffer
  | string
  | AsyncIterable<Uint8Array | string>
  | { getReader(): unknown }
  | { arrayBuffer(): unknown };
