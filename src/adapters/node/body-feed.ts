import type { IncomingMessage } from "node:http";
import type { Transform } from "node:stream";
import { createBrotliDecompress, createGunzip, createInflate } from "node:zlib";
import { invalidBody, unsupportedEncoding } from "../../http/problem.js";
import { byteCounter, contentEncoding } from "../../http/request/limited-body.js";

function decompressorFor(request: IncomingMessage): Transform | undefined {
  if (request.headers["content-length"] === "0") return undefined;
  switch (contentEncoding(request.headers["content-encoding"])) {
    case "identity":
      return undefined;
    case "gzip":
      return createGunzip();
    case "deflate":
      return createInflate();
    case "br":
      return createBrotliDecompress();
    default:
      throw unsupportedEncoding();
  }
}

/** A `BodyFeed` for Node. On a failure the request is left paused, not destroyed, so that it can still be answered. */
export function feedBody(request: IncomingMessage, limit: number, consume: (chunk: Uint8Array) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    const decompressor = decompressorFor(request);
    const [countSent, countRead] = [byteCounter(limit), byteCounter(limit)];

    const fail = (error: Error): void => {
      request.off("data", onSent).off("end", onEnd).off("close", onClose).pause();
      decompressor?.destroy();
      reject(error);
    };
    const guarded = (take: (chunk: Uint8Array) => void) => (chunk: Uint8Array) => {
      try {
        take(chunk);
      } catch (error) {
        fail(error as Error);
      }
    };
    const onRead = guarded((chunk) => {
      countRead(chunk);
      consume(chunk);
    });
    const onSent = !decompressor
      ? onRead
      : guarded((chunk) => {
          countSent(chunk);
          decompressor.write(chunk);
        });
    const onEnd = (): void => {
      if (decompressor) decompressor.end();
      else resolve();
    };
    const onClose = (): void => {
      if (!request.readableEnded) fail(invalidBody("ended early"));
    };

    decompressor
      ?.on("data", onRead)
      .on("end", resolve)
      .on("error", () => {
        fail(invalidBody("cannot be decompressed"));
      });
    if (request.destroyed) onClose();
    else request.on("data", onSent).on("end", onEnd).on("close", onClose).resume();
  });
}
