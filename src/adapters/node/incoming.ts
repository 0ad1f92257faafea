import type { IncomingMessage, ServerResponse } from "node:http";
import type { Readable } from "node:stream";
import type { Chunks, Incoming, KnownBody } from "../../http/messages.js";
import { invalidBody } from "../../http/problem.js";
import { collectBody, decodedBody } from "../../http/request/body/limited-body.js";
import { chunksOf, decompressors } from "./body-chunks.js";
import { onLeave } from "./leaving.js";
import { discardRest } from "./unread-body.js";

/** A slice of Node's pool is never used again, so a middleware may keep the response for as long as it likes. */
export function allocate(size: number): Buffer {
  return Buffer.allocUnsafe(size);
}

function endedEarly(): Error {
  return invalidBody("ended early");
}

/** A request to any framework on `node:http`. `payload` is its body, where a hook has put another stream in its place. */
export class NodeIncoming<Request> implements Incoming<Request> {
  readonly native: Request;
  readonly allocate = allocate;
  readonly #request: IncomingMessage;
  readonly #response: ServerResponse;
  readonly #payload: Readable;

  constructor(native: Request, request: IncomingMessage, response: ServerResponse, payload: Readable = request) {
    this.native = native;
    this.#request = request;
    this.#response = response;
    this.#payload = payload;
  }

  query(): string {
    const { url = "" } = this.#request;
    const [start, fragment] = [url.indexOf("?"), url.indexOf("#")];
    return start < 0 ? "" : url.slice(start + 1, fragment < 0 ? undefined : fragment);
  }

  header(name: string): string | undefined {
    const value = this.#request.headers[name];
    return Array.isArray(value) ? value.join(", ") : typeof value === "string" ? value : undefined;
  }

  knownBody(): KnownBody | undefined {
    return undefined;
  }

  openBody(limit: number): Chunks {
    const open = (): Chunks => chunksOf(this.#payload, endedEarly, () => discardRest(this.#request, this.#response));
    // That property is the mark of a stream that decodes the body.
    const isPlain = this.header("content-length") === "0" || "receivedEncodedLength" in this.#payload;
    const encoding = isPlain ? undefined : this.header("content-encoding");
    return decodedBody(open, limit, decompressors, encoding);
  }

  async readBody(limit: number): Promise<Uint8Array> {
    return collectBody(this.openBody(limit));
  }

  onLeave(listener: () => void): void {
    onLeave(this.#response, listener);
  }
}
