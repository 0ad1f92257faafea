import type { ItemsInput } from "../../../runtime/api.js";
import type { Codec } from "../../../runtime/codec.js";
import { ByteCollector } from "../../bytes.js";
import type { Exchange } from "../../exchange.js";
import { isCodecError } from "../../is-codec-error.js";
import type { Limits } from "../../limits.js";
import { isAmong } from "../../media-type.js";
import { InvalidRequest, tooLarge } from "../../problem.js";
import { startingWith } from "./limited-body.js";
import { Scanner } from "./scanner.js";
import { bodyChunks, requireEmpty, requireUtf8 } from "./sent-body.js";
import { Upload } from "./upload.js";

const mediaTypes = ["application/jsonl", "application/x-ndjson"];
const lineFeed = Uint8Array.of(0x0a);

function isSpace(byte: number): boolean {
  return byte === 0x0a || byte === 0x0d || byte === 0x20 || byte === 0x09;
}

async function* itemsOf(upload: Upload, codec: Codec<unknown>, limit: number): AsyncGenerator {
  const scanner = new Scanner(upload);
  let index = 0;
  try {
    for (; await scanner.skip(isSpace); index++) {
      const line = new ByteCollector();
      await scanner.until(lineFeed, (piece) => {
        line.add(piece);
        if (line.size > limit) throw tooLarge(`Item ${index}`, limit);
      });
      yield codec.parse(line.whole());
    }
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
