import type { Readable, Transform } from "node:stream";
import { createBrotliDecompress, createGunzip, createInflate } from "node:zlib";
import type { Chunks } from "../../http/messages.js";
import { invalidBody } from "../../http/problem.js";
import type { Decompressors } from "../../http/request/body/limited-body.js";

/** Pulls from a stream. Unlike its iterator, this leaves it whole when cancelled, so a request can still be answered. */
export function chunksOf(stream: Readable, failure: () => unknown, onCancel: () => void): Chunks {
  let wake: (() => void) | undefined;
  let isCancelled = false;
  const onChange = (): void => wake?.();
  stream.on("readable", onChange).on("end", onChange).on("close", onChange).on("error", onChange);
  return {
    async next() {
      while (!isCancelled) {
        const chunk = stream.read() as Uint8Array | string | null;
        if (chunk !== null) return typeof chunk === "string" ? Buffer.from(chunk) : chunk;
        if (stream.readableEnded) return undefined;
        if (stream.destroyed) break;
        await new Promise<void>((resolve) => (wake = resolve));
      }
      throw failure();
    },
    cancel() {
      if (isCancelled) return;
      isCancelled = true;
      stream.off("readable", onChange);
      onCancel();
      onChange();
    },
  };
}

function through(create: () => Transform): (compressed: Chunks) => Chunks {
  return (compressed) => {
    const decompressor = create();
    let failure: unknown;
    const feed = async (): Promise<void> => {
      for (let chunk = await compressed.next(); chunk; chunk = await compressed.next()) {
        await new Promise((resolve) => decompressor.write(chunk, resolve));
      }
      decompressor.end();
    };
    feed().catch((error: unknown) => {
      failure = error;
      decompressor.destroy();
    });
    // Bytes may follow the end of the compressed data, and nobody would read them.
    decompressor.once("close", () => compressed.cancel());
    const brokenData = (): unknown =>
      (decompressor.errored ? undefined : failure) ?? invalidBody("cannot be decompressed");
    return chunksOf(decompressor, brokenData, () => {
      decompressor.destroy();
      compressed.cancel();
    });
  };
}

export const decompressors: Decompressors = new Map([
  ["gzip", through(createGunzip)],
  ["deflate", through(createInflate)],
  ["br", through(createBrotliDecompress)],
]);
