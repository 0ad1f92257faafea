import type { Response } from "express";
import { isChunks, isRepeatable, type Outgoing } from "../../http/messages.js";
import { asBuffer, sendChunks } from "../node/send.js";
import { closingIfUnread } from "../node/unread-body.js";

export function send(response: Response, outgoing: Outgoing): void {
  // A timeout middleware, or the handler through the raw request, may have answered meanwhile.
  if (response.headersSent) {
    if (isChunks(outgoing.body)) outgoing.body.cancel();
    return;
  }
  const { status, contentType, headers, body } = closingIfUnread(response.req, outgoing);
  response.statusCode = status;
  if (contentType !== undefined) response.setHeader("Content-Type", contentType);
  for (const [name, value] of headers) {
    if (isRepeatable(name)) response.append(name, [value].flat());
    else response.setHeader(name, value);
  }

  if (body === undefined) {
    response.end();
  } else if (!isChunks(body)) {
    response.send(asBuffer(body));
  } else if (response.req.method === "HEAD") {
    body.cancel();
    response.end();
  } else {
    void sendChunks(response, body);
  }
}
