// Gets a body from the connection, or from what a middleware has left of it.
import { encodeUtf8 } from "../../bytes.js";
import { HttpError } from "../../http-error.js";
import { charsetOf, isUtf8 } from "../../media-type.js";
import type { Chunks, Incoming, KnownBody } from "../../messages.js";
import { tooLarge } from "../../problem.js";
import { startingWith } from "./limited-body.js";

function checkDeclaredLength(incoming: Incoming, limit: number): void {
  if (Number(incoming.header("content-length")) > limit) throw tooLarge("The body", limit);
}

export function requireUtf8(contentType: string): void {
  if (!isUtf8(charsetOf(contentType))) throw new HttpError(415, "The charset must be UTF-8.");
}

/** Gives nothing for an empty body. */
export async function wholeBody(incoming: Incoming, limit: number): Promise<KnownBody | undefined> {
  checkDeclaredLength(incoming, limit);
  const body = incoming.knownBody() ?? { bytes: await incoming.readBody(limit) };
  if ("data" in body) return body;
  const { length } = "bytes" in body ? body.bytes : encodeUtf8(body.text);
  if (length > limit) throw tooLarge("The body", limit);
  return length === 0 ? undefined : body;
}

/** Clients label an empty body in all sorts of ways, so the media type matters only once there is a byte. */
export async function requireEmpty(incoming: Incoming, mediaTypes: readonly string[]): Promise<void> {
  try {
    if (!(await wholeBody(incoming, 0))) return;
  } catch (error) {
    if (!(error instanceof HttpError)) throw error;
  }
  throw new HttpError(415, `The Content-Type must be ${mediaTypes.join(" or ")}.`);
}

/** Decoding replaces what is not UTF-8 and drops a byte order mark, so text does not always give the bytes back. */
function restoredBytes(incoming: Incoming, text: string): Uint8Array | undefined {
  if (text.includes("\ufffd") || !isUtf8(charsetOf(incoming.header("content-type") ?? ""))) return undefined;
  const bytes = encodeUtf8(text);
  const length = incoming.header("content-encoding") === undefined ? incoming.header("content-length") : undefined;
  return length === undefined || Number(length) === bytes.length ? bytes : undefined;
}

/** Bytes that were made again from parsed data would fail a signature, or worse, pass for the file that was sent. */
export function exactBytes(incoming: Incoming, body: KnownBody): Uint8Array {
  const bytes = "bytes" in body ? body.bytes : "text" in body ? restoredBytes(incoming, body.text) : body.kept;
  if (bytes) return bytes;
  throw new Error(
    "This route needs the body's own bytes, but a middleware has parsed them already. Mount tuplewire before that " +
      "middleware, or have it keep the bytes in req.rawBody.",
  );
}

export function bodyChunks(incoming: Incoming, limit: number): Chunks {
  checkDeclaredLength(incoming, limit);
  const known = incoming.knownBody();
  if (!known) return incoming.openBody(limit);
  const bytes = exactBytes(incoming, known);
  if (bytes.length > limit) throw tooLarge("The body", limit);
  return startingWith(bytes);
}
