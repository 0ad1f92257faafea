import type { RawBodyInput } from "../../../runtime/api.js";
import type { Exchange } from "../../exchange.js";
import type { Limits } from "../../limits.js";
import { isAmong } from "../../media-type.js";
import type { Chunks, Incoming } from "../../messages.js";
import { invalidBody } from "../../problem.js";
import { decodeText } from "./decode-text.js";
import { startingWith } from "./limited-body.js";
import { bodyChunks, exactBytes, requireEmpty, wholeBody } from "./sent-body.js";
import { Upload } from "./upload.js";

/** Node's chunks are slices of memory that holds other requests too, and a handler may ask for their `buffer`. */
function ownBytes(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const { buffer } = bytes;
  return buffer instanceof ArrayBuffer && buffer.byteLength === bytes.length
    ? new Uint8Array(buffer)
    : new Uint8Array(bytes);
}

function readableOf(chunks: Chunks): ReadableStream<Uint8Array> {
  return new ReadableStream<Uint8Array>(
    {
      async pull(controller): Promise<void> {
        const chunk = await chunks.next();
        if (chunk) controller.enqueue(ownBytes(chunk));
        else controller.close();
      },
      cancel: () => chunks.cancel(),
    },
    { highWaterMark: 0 },
  );
}

async function readStream(exchange: Exchange, limit: number, mayBeEmpty: boolean): Promise<unknown> {
  const upload = (exchange.upload = new Upload(bodyChunks(exchange.incoming, limit)));
  if (mayBeEmpty) return readableOf(upload);
  const first = await upload.next();
  return first && readableOf(startingWith(first, upload));
}

async function readWhole(
  incoming: Incoming,
  input: RawBodyInput,
  limit: number,
  mayBeEmpty: boolean,
): Promise<unknown> {
  const body = (await wholeBody(incoming, limit)) ?? (mayBeEmpty ? { bytes: new Uint8Array() } : undefined);
  if (!body) return undefined;
  const type = incoming.header("content-type") ?? "";
  if (input.as === "text") {
    const text = "text" in body ? body.text : decodeText(exactBytes(incoming, body), type);
    return input.read ? input.read(text) : text;
  }
  const bytes = ownBytes(exactBytes(incoming, body));
  if (input.as === "blob") return new Blob([bytes], { type });
  return input.as === "buffer" ? globalThis.Buffer.from(bytes.buffer) : bytes;
}

export async function readRawBody(exchange: Exchange, input: RawBodyInput, limits: Limits): Promise<unknown> {
  const { incoming } = exchange;
  const contentType = incoming.header("content-type");
  // A file may be empty. Only the media type tells that from a request that has no body.
  const mayBeEmpty = contentType !== undefined && !input.optional;
  let value: unknown;
  if (!isAmong(contentType ?? "application/octet-stream", input.mediaTypes)) {
    await requireEmpty(incoming, input.mediaTypes);
  } else if (input.as === "stream") {
    value = await readStream(exchange, limits.streamBytes, mayBeEmpty);
  } else {
    value = await readWhole(incoming, input, limits.bodyBytes, mayBeEmpty);
  }
  if (value === undefined && !input.optional) throw invalidBody("is required");
  return value;
}
