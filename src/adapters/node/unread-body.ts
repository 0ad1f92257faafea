import type { IncomingMessage, ServerResponse } from "node:http";
import { Socket } from "node:net";
import { finished } from "node:stream";
import { isChunks, type Outgoing } from "../../http/messages.js";

const lingerMilliseconds = 2000;
const lingerBytes = 1024 * 1024;

/** Closes the connection when the request has ended, or after a while. */
function closeLater(request: IncomingMessage): void {
  const { socket } = request;
  const close = (): void => Socket.prototype.destroySoon.call(socket);
  const timer = setTimeout(close, request.complete ? 0 : lingerMilliseconds).unref();
  request.once("end", close);
  socket.once("close", () => clearTimeout(timer));
}

/** Throws the rest of a body away in order to keep the connection, which only a short one is worth. */
export function discardRest(request: IncomingMessage, response?: ServerResponse): void {
  if (request.readableEnded) return;
  let discarded = 0;
  const discard = (chunk: Uint8Array): void => {
    discarded += chunk.length;
    if (discarded <= lingerBytes) return;
    request.off("data", discard).pause();
    if (!response || request.httpVersionMajor !== 1) return;
    finished(response, () => {
      if (!request.complete && request.socket instanceof Socket) closeLater(request);
    });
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

/**
 * Makes a response fit for a request whose body will not be read to its end. Closing at once would reset the
 * connection, and the client would lose the answer, so the whole answer goes out first and the close follows later.
 */
export function closingIfUnread(request: IncomingMessage, outgoing: Outgoing): Outgoing {
  if (!hasMuchUnread(request, outgoing.status) || isChunks(outgoing.body)) return outgoing;
  discardRest(request);
  // Node calls this once a connection's last response is out.
  request.socket.destroySoon = () => closeLater(request);
  return { ...outgoing, headers: [...outgoing.headers, ["Connection", "close"]] };
}
