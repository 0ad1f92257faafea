import { Readable } from "node:stream";
import type { FastifyReply } from "fastify";
import { isChunks, type Outgoing } from "../../http/messages.js";
import { asBuffer, toReadable } from "../node/send.js";
import { closingIfUnread } from "../node/unread-body.js";

/** Sends through `reply`, so that the app's headers and its `onSend` hooks apply. */
export function send(reply: FastifyReply, outgoing: Outgoing): void {
  // A timeout may have answered meanwhile.
  if (reply.sent) {
    if (isChunks(outgoing.body)) outgoing.body.cancel();
    return;
  }
  const { status, contentType, headers, body, text } = closingIfUnread(reply.request.raw, outgoing);
  reply.code(status);
  if (contentType !== undefined) reply.type(contentType);
  for (const [name, value] of headers) {
    // Fastify adds to `Set-Cookie` itself.
    const earlier = name.toLowerCase() === "vary" ? reply.getHeader(name) : undefined;
    reply.header(name, earlier === undefined ? value : [earlier, value].flat().join(", "));
  }

  if (body === undefined) {
    reply.send(text);
  } else if (!isChunks(body)) {
    reply.send(asBuffer(body));
  } else if (reply.request.method === "HEAD") {
    body.cancel();
    // With no payload at all, Fastify would state a length of zero.
    reply.send(Readable.from([]));
  } else {
    reply.send(toReadable(body, reply.raw));
  }
}
