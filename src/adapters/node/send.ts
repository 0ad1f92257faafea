import type { ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Chunks } from "../../http/messages.js";
import { hasLeft, onLeave } from "./leaving.js";

export function asBuffer(bytes: Uint8Array): Buffer {
  if (Buffer.isBuffer(bytes)) return bytes;
  // V8 keeps up to 64 bytes inside the array, and asking for their `buffer` costs more than a copy.
  return bytes.length <= 64 ? Buffer.from(bytes) : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Without chunks, as in HTTP/1.0, an orderly close would pass for the end of the body. */
function cutConnection(response: ServerResponse): void {
  // HTTP/2 marks a stream as failed only if it is given an error, and its connection serves other requests too.
  if (response.req.httpVersionMajor > 1) return void response.destroy(new Error("The response failed midway."));
  try {
    if (!response.chunkedEncoding) response.socket?.resetAndDestroy();
  } catch {
    // Only a plain TCP socket can be reset.
  }
  response.destroy();
}

/** Hands each chunk to `write` until the body ends or the client leaves. Gives whether the body is complete. */
async function pump(response: ServerResponse, chunks: Chunks, write: (chunk: Uint8Array) => unknown): Promise<boolean> {
  try {
    for (let chunk = await chunks.next(); chunk && !hasLeft(response); chunk = await chunks.next()) {
      await write(chunk);
      // A source and a reader that never wait would otherwise starve every other request.
      await nextTurn();
    }
    return !hasLeft(response);
  } catch {
    cutConnection(response);
    return false;
  } finally {
    chunks.cancel();
  }
}

/** Sends the headers, and then a body at the reader's pace. It never rejects. */
export async function sendChunks(response: ServerResponse & { flush?: () => void }, chunks: Chunks): Promise<void> {
  let wake: (() => void) | undefined;
  // One listener for the whole response: compression middleware moves it to a stream of its own, and cannot remove it.
  response.on("drain", () => wake?.());
  onLeave(response, () => wake?.());
  response.flushHeaders();
  const isComplete = await pump(response, chunks, async (chunk) => {
    if (!response.write(chunk) && !hasLeft(response)) await new Promise<void>((resolve) => (wake = resolve));
    // Compression middleware holds bytes back until it is told otherwise.
    response.flush?.();
  });
  if (isComplete) response.end();
}

/** For a framework that pipes a body to the response itself. A failure cuts the connection, as in `sendChunks`. */
export function toReadable(chunks: Chunks, response: ServerResponse): Readable {
  let wake: (() => void) | undefined;
  const start = async (): Promise<void> => {
    const isComplete = await pump(response, chunks, async (chunk) => {
      if (stream.destroyed) return;
      if (!stream.push(chunk)) await new Promise<void>((resolve) => (wake = resolve));
    });
    if (isComplete) stream.push(null);
    else stream.destroy();
  };
  let pumping: Promise<void> | undefined;
  const stream = new Readable({
    read() {
      pumping ??= start();
      wake?.();
    },
    destroy(error, done) {
      chunks.cancel();
      wake?.();
      done(error);
    },
  });
  onLeave(response, () => stream.destroy());
  // The client of an event stream waits for the headers, which the framework has set by then.
  response.once("pipe", () => response.flushHeaders());
  return stream;
}
