import { setImmediate as nextTurn } from "node:timers/promises";
import type { Request, Response } from "express";
import type { Chunks, Outgoing } from "../../http/messages.js";

const lingerMilliseconds = 2000;
const lingerBytes = 1024 * 1024;

export function asBuffer(bytes: Uint8Array): Buffer {
  // V8 keeps up to 64 bytes inside the array, and asking for their `buffer` costs more than a copy.
  return bytes.length <= 64 ? Buffer.from(bytes) : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Node reads any body to its end in order to keep the connection, which only a short one is worth. */
function hasMuchUnread(request: Request, status: number): boolean {
  if (request.complete) return false;
  const { "content-length": length, "transfer-encoding": chunked } = request.headers;
  if (chunked !== undefined || Number(length) > lingerBytes) return true;
  return length !== undefined && (status === 413 || request.isPaused());
}

/**
 * Answers a request whose body will not be read to its end. Closing at once would reset the connection, and the client
 * would lose the answer, so the whole answer goes out first and the close follows a little later.
 */
function refuseUpload(response: Response, body: Uint8Array): void {
  const request = response.req;
  response.setHeader("Connection", "close").setHeader("Content-Length", body.length).write(body);
  const timer = setTimeout(() => response.end(), lingerMilliseconds);
  response.once("close", () => {
    clearTimeout(timer);
  });
  let discarded = 0;
  request.on("data", (chunk: Uint8Array) => {
    discarded += chunk.length;
    if (discarded > lingerBytes) request.pause();
  });
  request.once("end", () => response.end()).resume();
}

function drained(response: Response): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      response.off("close", done);
      resolve();
    };
    response.once("drain", done).once("close", done);
  });
}

/** Without chunks, as in HTTP/1.0, an orderly close would pass for the end of the body. */
function cutConnection(response: Response): void {
  try {
    if (!response.chunkedEncoding) response.socket?.resetAndDestroy();
  } catch {
    // Only a plain TCP socket can be reset.
  }
  response.destroy();
}

async function pump(response: Response, chunks: Chunks): Promise<void> {
  const isOpen = (): boolean => !response.destroyed;
  try {
    response.flushHeaders();
    for (let chunk = await chunks.next(); chunk && isOpen(); chunk = await chunks.next()) {
      if (!response.write(chunk) && isOpen()) await drained(response);
      // Compression middleware holds bytes back until it is told otherwise.
      (response as { flush?: () => void }).flush?.();
      // A source and a reader that never wait would otherwise starve every other request.
      await nextTurn();
    }
    if (isOpen()) response.end();
  } catch {
    cutConnection(response);
  } finally {
    chunks.cancel();
  }
}

export function send(response: Response, { status, contentType, headers, body }: Outgoing): void {
  const isStream = body !== undefined && !(body instanceof Uint8Array);
  // A timeout middleware, or the handler through the raw request, may have answered meanwhile.
  if (response.headersSent) {
    if (isStream) body.cancel();
    return;
  }
  response.statusCode = status;
  if (contentType !== undefined) response.setHeader("Content-Type", contentType);
  for (const [name, value] of headers) {
    if (/^(?:set-cookie|vary)$/i.test(name)) response.append(name, [value].flat());
    else response.setHeader(name, value);
  }

  const request = response.req;
  if (body === undefined) {
    response.end();
  } else if (!isStream) {
    if (status >= 400 && hasMuchUnread(request, status)) refuseUpload(response, body);
    else response.send(asBuffer(body));
  } else if (request.method === "HEAD") {
    body.cancel();
    response.end();
  } else {
    void pump(response, body);
  }
}
