import type { Result } from "../../runtime/api.js";
import { CodecError } from "../../runtime/codec-error.js";
import type { Codec } from "../../runtime/codec.js";
import { encodeShortAsText, encodeWith } from "../../runtime/write/encoder.js";
import { encodeUtf8 } from "../bytes.js";
import type { Endpoint } from "../endpoint.js";
import type { Exchange } from "../exchange.js";
import { isCodecError } from "../is-codec-error.js";
import { withCharset } from "../media-type.js";
import type { Header, Incoming, Outgoing } from "../messages.js";
import { jsonContentType } from "../problem.js";
import { isReply } from "../reply.js";
import { attachment } from "./disposition.js";
import { declaredHeaders } from "./headers.js";
import { isStreamable, openSource } from "./source.js";
import { streamBytes, streamItems, type StreamSetting } from "./streams.js";

function broken(message: string): CodecError {
  return new CodecError([{ pointer: "", message }]);
}

function kindsFor(body: unknown): readonly Result["kind"][] {
  if (body === undefined) return ["empty"];
  if (body instanceof Uint8Array || body instanceof ArrayBuffer || body instanceof Blob) return ["bytes"];
  if (isStreamable(body)) return ["stream", "bytes"];
  return typeof body === "string" ? ["json", "bytes"] : ["json"];
}

function fits(codec: Codec<unknown>, value: unknown): boolean {
  try {
    codec.encode(value);
    return true;
  } catch {
    return false;
  }
}

function resultAt(results: readonly Result[], status: number, body: unknown): Result | undefined {
  if (results.length === 1) return results[0]?.status === status ? results[0] : undefined;
  const declared = results.filter((result) => result.status === status);
  if (declared.length < 2) return declared[0];
  const [best = declared[0], other] = kindsFor(body).flatMap((kind) =>
    declared.filter((result) => result.kind === kind),
  );
  // Text is JSON only where the JSON has a string: beside a list, it is the CSV.
  return other && best?.kind === "json" && !fits(best.codec, body) ? other : best;
}

/** A `void` function may return anything, so where nothing else is declared, any value is the 204. */
function plainResult(results: readonly Result[], value: unknown): Result | undefined {
  if (value === undefined) return resultAt(results, 204, value) ?? resultAt(results, 200, value);
  return resultAt(results, 200, value) ?? resultAt(results, 204, undefined);
}

function bytesType(declared: string, body: unknown): string {
  if (!declared.includes("*")) return declared;
  return body instanceof Blob && body.type !== "" ? body.type : "application/octet-stream";
}

function nameOf(blob: Blob): string {
  return "name" in blob && typeof blob.name === "string" ? blob.name : "";
}

function encodeFor(incoming: Incoming, codec: Codec<unknown>, value: unknown, mayBeText: boolean): string | Uint8Array {
  const { allocate, prefersText } = incoming;
  if (!allocate) return codec.encode(value);
  return prefersText && mayBeText ? encodeShortAsText(codec, value, allocate) : encodeWith(codec, value, allocate);
}

function isContentType([name]: Header): boolean {
  return name.toLowerCase() === "content-type";
}

/** Without a charset, a browser would guess at one. */
function asText(header: Header): Header {
  const [name, value] = header;
  return isContentType(header) && typeof value === "string" ? [name, withCharset(value)] : header;
}

/** Makes the response for what a handler returned: a 500, before any byte is sent, if that breaks its type. */
export function respond<Request>(
  endpoint: Endpoint<Request>,
  returned: unknown,
  exchange: Exchange<Request>,
): Outgoing | Promise<Outgoing> {
  try {
    return outgoingOf(endpoint, returned, exchange);
  } catch (error) {
    // A stream that nobody will read may hold a file open.
    const body = isReply(returned) ? returned.body : returned;
    if (isStreamable(body))
      openSource(body)
        .close()
        .catch(() => undefined);
    // This is no error of the app's own, so `mapError` must not pass it off as the client's.
    if (isCodecError(error)) return endpoint.crash(error, exchange);
    throw error;
  }
}

function outgoingOf<Request>(
  endpoint: Endpoint<Request>,
  returned: unknown,
  exchange: Exchange<Request>,
): Outgoing | Promise<Outgoing> {
  const { results } = endpoint.route;
  const reply = isReply(returned) ? returned : undefined;
  const body = reply ? reply.body : returned;
  const result = reply ? resultAt(results, reply.status, body) : plainResult(results, body);
  if (!result) throw broken(reply ? `has the undeclared status ${String(reply.status)}` : "must be made by reply()");

  const { status } = result;
  const given = reply?.headers ?? (result.needsHeaders && {});
  const declared = result.headers && given ? declaredHeaders(result.headers, given) : undefined;
  const headers = declared ? [...exchange.headers, ...declared] : exchange.headers;
  if (result.kind === "empty") return { status, headers };
  if (result.kind === "json") {
    const contentType = result.mediaType ?? jsonContentType;
    // A framework would add a charset to another media type of text.
    const mayBeText = result.mediaType === undefined && !headers.some(isContentType);
    const json = encodeFor(exchange.incoming, result.codec, body, mayBeText);
    return typeof json === "string"
      ? { status, contentType, headers, text: json }
      : { status, contentType, headers, body: json };
  }

  const streamed = (stream: unknown, ...more: Header[]): StreamSetting => {
    if (!isStreamable(stream)) throw broken(result.kind === "bytes" ? "must be bytes" : "must be an async iterable");
    const report = (error: unknown): void => {
      endpoint.report(error, exchange);
    };
    return { status, source: openSource(stream), exchange, headers: [...(declared ?? []), ...more], report };
  };
  if (result.kind === "stream") return streamItems(streamed(body), result.codec);

  const contentType = bytesType(result.mediaType, body);
  if (body instanceof Uint8Array) return { status, contentType, headers, body };
  if (typeof body === "string") {
    return { status, contentType: withCharset(contentType), headers: headers.map(asText), body: encodeUtf8(body) };
  }
  if (body instanceof ArrayBuffer) return { status, contentType, headers, body: new Uint8Array(body) };
  if (!(body instanceof Blob)) return streamBytes(streamed(body), contentType);
  const isNamed = headers.some(([name]) => name.toLowerCase() === "content-disposition");
  const naming: Header[] = result.download && !isNamed ? [["Content-Disposition", attachment(nameOf(body))]] : [];
  return streamBytes(streamed(body.stream(), ["Content-Length", String(body.size)], ...naming), contentType);
}
