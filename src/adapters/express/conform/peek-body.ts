import type { IncomingMessage, ServerResponse } from "node:http";
import type { Request, Response } from "express";
import { ByteCollector } from "../../../http/bytes.js";
import { invalidBody, tooLarge } from "../../../http/problem.js";
import { collectBody, decodedBody, startingWith } from "../../../http/request/body/limited-body.js";
import { decompressors } from "../../node/body-chunks.js";
import { ExpressIncoming } from "../incoming.js";

type Chunk = Uint8Array | string;

function bytesOf(chunk: Chunk): Uint8Array {
  return typeof chunk === "string" ? Buffer.from(chunk) : chunk;
}

/**
 * The bytes of a body, which all stay in the stream for a parser that may come later. Reading and putting them back
 * would end an empty stream, so they are held on their way in, and passed on in one piece.
 */
function peek(request: IncomingMessage, response: ServerResponse, limit: number): Promise<Uint8Array> {
  const { readableBuffer } = request as IncomingMessage & { readableBuffer: Iterable<Chunk | null> };
  const buffered = Buffer.concat([...readableBuffer].flatMap((chunk) => (chunk ? bytesOf(chunk) : [])));
  const isAnnounced = Number(request.headers["content-length"]) > buffered.length;
  if (!isAnnounced && (request.complete || !request.headers["transfer-encoding"])) return Promise.resolve(buffered);
  if (request.destroyed) return Promise.reject(invalidBody("ended early"));

  return new Promise((resolve, reject) => {
    const held = new ByteCollector();
    const own = Object.getOwnPropertyDescriptor(request, "push");
    const wasFlowing = request.readableFlowing;
    const release = (): Uint8Array => {
      if (own) Object.defineProperty(request, "push", own);
      else Reflect.deleteProperty(request, "push");
      request.off("close", leave);
      // A listener that was there before gets the bytes once the next parser has had its chance to listen too.
      if (wasFlowing) setImmediate(() => request.resume());
      const bytes = held.whole();
      if (bytes.length > 0) request.push(bytes);
      return bytes;
    };
    const leave = (): void => {
      release();
      reject(invalidBody("ended early"));
    };
    const hold = (chunk: Chunk | null): boolean => {
      if (chunk === null) {
        resolve(Buffer.concat([buffered, release()]));
        return request.push(null);
      }
      held.add(bytesOf(chunk));
      const size = buffered.length + held.size;
      if (size <= limit) queueMicrotask(pull);
      else {
        release();
        reject(tooLarge("The body", limit));
      }
      return size <= limit;
    };
    const pull = (): void => {
      if (request.push === hold) request._read(0);
    };
    if (wasFlowing) request.pause();
    request.push = hold;
    request.once("close", leave);
    // Node drains only a request that nobody has begun to read.
    response.once("finish", () => request.resume());
    pull();
  });
}

/** A request whose body is looked at and not taken. */
export class PeekingIncoming extends ExpressIncoming {
  readonly #response: Response;

  constructor(request: Request, response: Response) {
    super(request, response);
    this.#response = response;
  }

  override async readBody(limit: number): Promise<Uint8Array> {
    const sent = await peek(this.native, this.#response, limit);
    if (sent.length === 0) return sent;
    return collectBody(decodedBody(() => startingWith(sent), limit, decompressors, this.header("content-encoding")));
  }
}
