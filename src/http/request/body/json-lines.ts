import type { ItemsInput } from "../../../runtime/api.js";
import type { Codec } from "../../../runtime/codec.js";
import { ByteCollector } from "../../bytes.js";
import type { Exchange } from "../../exchange.js";
import { isCodecError } from "../../is-codec-error.js";
import type { Limits } from "../../limits.js";
import { isAmong } from "../../media-type.js";
import { InvalidRequest, tooLarge } from "../../problem.js";
import { startingWith } from "./limited-body.js";
import { bodyChunks, requireEmpty, requireUtf8 } from "./sent-body.js";
import { Upload } from "./upload.js";

const mediaTypes = ["application/jsonl", "application/x-ndjson"];
const lineFeed = 0x0a;

function isSpace(byte: number | undefined): boolean {
  return byte === lineFeed || byte === 0x0d || byte === 0x20 || byte === 0x09;
}

async function* itemsOf(upload: Upload, codec: Codec<unknown>, limit: number): AsyncGenerator {
  let index = 0;
  /** The start of a line that an earlier chunk left unfinished. */
  let begun: ByteCollector | undefined;
  try {
    for (let chunk = await upload.next(); chunk; chunk = await upload.next()) {
      for (let start = 0; ;) {
        if (!begun) while (start < chunk.length && isSpace(chunk[start])) start++;
        if (start === chunk.length) break;
        const end = chunk.indexOf(lineFeed, start);
        const piece = chunk.subarray(start, end < 0 ? undefined : end);
        if ((begun?.size ?? 0) + piece.length > limit) throw tooLarge(`Item ${index}`, limit);
        if (end < 0) begun ??= new ByteCollector();
        begun?.add(piece);
        if (end < 0) break;
        yield codec.parse(begun ? begun.whole() : piece);
        begun = undefined;
        start = end;
        index++;
      }
    }
    if (begun) yield codec.parse(begun.whole());
  } catch (error) {
    if (!isCodecError(error)) throw upload.fail(error);
    const issues = error.issues.map(({ pointer, message }) => ({ pointer: `/${index}${pointer}`, message }));
    throw upload.fail(new InvalidRequest(issues.map((issue) => ({ in: "body", ...issue }))));
  } finally {
    upload.cancel();
  }
}

/** https://jsonlines.org. A blank line is no item, and an empty body is an empty list. */
export async function readJsonLines(exchange: Exchange, { codec }: ItemsInput, limits: Limits): Promise<unknown> {
  const { incoming } = exchange;
  const contentType = incoming.header("content-type") ?? "";
  const isLines = isAmong(contentType, mediaTypes);
  if (isLines) requireUtf8(contentType);
  else await requireEmpty(incoming, mediaTypes);
  exchange.upload = new Upload(isLines ? bodyChunks(incoming, limits.streamBytes) : startingWith(new Uint8Array()));
  return itemsOf(exchange.upload, codec, limits.bodyBytes);
}
