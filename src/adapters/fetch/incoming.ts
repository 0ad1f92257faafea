import { isHttpError } from "../../http/http-error.js";
import type { Incoming } from "../../http/messages.js";
import { invalidBody, unsupportedEncoding } from "../../http/problem.js";
import { byteCounter, collectBody, contentEncoding, type BodyFeed } from "../../http/request/limited-body.js";
import { readMultipart } from "./multipart.js";

/** A decompressor may expand a whole chunk before it heeds backpressure, so it is fed in small slices. */
const compressedSliceBytes = 4096;

function decompressed(body: ReadableStream<Uint8Array>, encoding: string, limit: number): ReadableStream<Uint8Array> {
  if (encoding === "identity") return body;
  if (encoding !== "gzip" && encoding !== "deflate") throw unsupportedEncoding();
  const count = byteCounter(limit);
  const slicer = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      count(chunk);
      for (let start = 0; start < chunk.length; start += compressedSliceBytes) {
        controller.enqueue(chunk.subarray(start, start + compressedSliceBytes));
      }
    },
  });
  return body.pipeThrough(slicer, { preventCancel: true }).pipeThrough<Uint8Array>(new DecompressionStream(encoding));
}

function feedOf(request: Request): BodyFeed {
  return async (limit, consume) => {
    if (request.bodyUsed) throw new Error("The request's body was read before it reached tuplewire. Pass a clone.");
    if (!request.body || request.headers.get("content-length") === "0") return;
    const encoding = contentEncoding(request.headers.get("content-encoding") ?? undefined);
    const reader = decompressed(request.body, encoding, limit).getReader();
    const count = byteCounter(limit);
    try {
      for (let step = await reader.read(); !step.done; step = await reader.read()) {
        count(step.value);
        consume(step.value);
      }
    } catch (error) {
      // Cancelling the request's own stream would close the connection on some servers before the answer is out.
      if (encoding === "identity") reader.releaseLock();
      else await reader.cancel().catch(() => undefined);
      if (isHttpError(error)) throw error;
      throw invalidBody(encoding === "identity" ? "ended early" : "cannot be decompressed");
    }
  };
}

export function fetchIncoming(request: Request, query: string): Incoming<Request> {
  return {
    native: request,
    query: () => query,
    header: (name) => request.headers.get(name) ?? undefined,
    knownBody: () => undefined,
    readBody: (limit) => collectBody(feedOf(request), limit),
    readMultipart: (contentType, form) => readMultipart(feedOf(request), contentType, form),
    onLeave(listener) {
      if (request.signal.aborted) listener();
      else request.signal.addEventListener("abort", listener, { once: true });
    },
  };
}
