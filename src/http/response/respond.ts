import type { Result } from "../../runtime/api.js";
import { CodecError } from "../../runtime/codec-error.js";
import type { Endpoint } from "../endpoint.js";
import type { Exchange } from "../exchange.js";
import type { Header, Outgoing } from "../messages.js";
import { isReply } from "../reply.js";
import { declaredHeaders } from "./headers.js";
import { isStreamable, openSource } from "./source.js";
import { streamBytes, streamItems, withCharset, type StreamSetting } from "./streams.js";

export const jsonContentType = "application/json; charset=utf-8";

function broken(message: string): CodecError {
  return new CodecError([{ pointer: "", message }]);
}

function kindsFor(body: unknown): readonly Result["kind"][] {
  if (body === undefined) return ["empty"];
  if (body instanceof Uint8Array || body instanceof ArrayBuffer || body instanceof Blob) return ["bytes"];
  if (isStreamable(body)) return ["stream", "bytes"];
  return typeof body === "string" ? ["json", "bytes"] : ["json"];
}

function resultAt(results: readonly Result[], status: number, body: unknown): Result | undefined {
  const declared = results.filter((result) => result.status === status);
  if (declared.length < 2) return declared[0];
  return kindsFor(body).flatMap((kind) => declared.filter((result) => result.kind === kind))[0] ?? declared[0];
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

/** Makes the response for what a handler returned. It throws, before any byte is sent, if that breaks its type. */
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
  if (result.kind === "json") return { status, contentType: jsonContentType, headers, body: result.codec.encode(body) };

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
    return { status, contentType: withCharset(contentType), headers, body: new TextEncoder().encode(body) };
  }
  if (body instanceof ArrayBuffer) return { status, contentType, headers, body: new Uint8Array(body) };
  if (body instanceof Blob)
    return streamBytes(streamed(body.stream(), ["Content-Length", String(body.size)]), contentType);
  return streamBytes(streamed(body), contentType);
}
