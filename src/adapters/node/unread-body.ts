import type { IncomingMessage, ServerResponse } from "node:http";
import { finished } from "node:stream";
import { isChunks, type Chunks, type Header, type Outgoing } from "../../http/messages.js";
import { startingWith } from "../../http/request/body/limited-body.js";

const lingerMilliseconds = 2000;
const lingerBytes = 1024 * 1024;

/** Throws the rest of a body away in order to keep the connection, which only a short one is worth. */
export function discardRest(request: IncomingMessage, response?: ServerResponse): void {
  if (request.readableEnded) return;
  let discarded = 0;
  const discard = (chunk: Uint8Array): void => {
    discarded += chunk.length;
    if (discarded <= lingerBytes) return;
    request.off("data", discard).pause();
    if (response && request.httpVersionMajor === 1) finished(response, () => request.complete || request.socket.end());
  };
  request.unpipe().on("data", discard).resume();
}

function hasMuchUnread(request: IncomingMessage, status: number): boolean {
  // A success whose handler took no body is left to Node.
  if (request.complete || (status < 400 && request.readableFlowing === null) || request.readableEnded) return false;
  if (request.httpVersionMajor !== 1) return false;
  const { "content-length": length, "transfer-encoding": chunked } = request.headers;
  return chunked !== undefined || Number(length) > lingerBytes || (length !== undefined && status === 413);
}

/** A body with no bytes, which ends when the request does, or a little later. */
function lingering(request: IncomingMessage): Chunks {
  let end: (() => void) | undefined;
  const ended = new Promise<undefined>((resolve) => {
    const timer = setTimeout(() => end?.(), lingerMilliseconds);
    end = () => {
      clearTimeout(timer);
      resolve(undefined);
    };
    request.once("end", end).once("close", end);
  });
  discardRest(request);
  return { next: () => ended, cancel: () => end?.() };
}

/**
 * Makes a response fit for a request whose body will not be read to its end. Closing at once would reset the
 * connection, and the client would lose the answer, so the whole answer goes out first and the close follows later.
 */
export function closingIfUnread(request: IncomingMessage, outgoing: Outgoing): Outgoing {
  const { status, body } = outgoing;
  if (!hasMuchUnread(request, status) || isChunks(body)) return outgoing;
  const bytes = body ?? new Uint8Array();
  const headers: Header[] = [...outgoing.headers, ["Connection", "close"]];
  if (status !== 204 && status !== 304) headers.push(["Content-Length", String(bytes.length)]);
  return { ...outgoing, headers, body: startingWith(bytes, lingering(request)) };
}
