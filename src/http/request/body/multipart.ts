// One parser serves every platform: theirs disagree on names, and most hold the whole body before a limit is checked.
import { ByteCollector, decodeUtf8, encodeUtf8 } from "../../bytes.js";
import type { Chunks } from "../../messages.js";
import { invalidBody } from "../../problem.js";
import type { FormCollector } from "./form-collector.js";
import { startingWith } from "./limited-body.js";
import { malformedMultipart, parsePartHead, type PartHead } from "./part-head.js";
import { Scanner } from "./scanner.js";

const longestHead = 16 * 1024;
const longestBoundary = 256;

const lineBreak = encodeUtf8("\r\n");
const blankLine = encodeUtf8("\r\n\r\n");
const closingDashes = encodeUtf8("--");

function delimiterOf(contentType: string): Uint8Array {
  const [, quoted, bare] = /;\s*boundary=(?:"([^"]+)"|([^\s;]+))/i.exec(contentType) ?? [];
  const boundary = quoted ?? bare;
  if (boundary === undefined || boundary.length > longestBoundary) throw malformedMultipart();
  return encodeUtf8(`\r\n--${boundary}`);
}

async function readHead(scanner: Scanner): Promise<PartHead> {
  const head = new ByteCollector();
  const isWhole = await scanner.until(blankLine, (piece) => {
    head.add(piece);
    if (head.size > longestHead) throw malformedMultipart();
  });
  if (!isWhole) throw malformedMultipart();
  const text = decodeUtf8(head.whole());
  if (text === undefined) throw invalidBody("has a part whose name or file name is not valid UTF-8");
  return parsePartHead(text);
}

/** https://www.rfc-editor.org/rfc/rfc7578 */
export async function readMultipart(chunks: Chunks, contentType: string, form: FormCollector): Promise<void> {
  // The first boundary needs no line before it.
  const scanner = new Scanner(startingWith(lineBreak, chunks));
  try {
    const delimiter = delimiterOf(contentType);
    if (!(await scanner.until(delimiter))) throw malformedMultipart();
    while (!(await scanner.startsWith(closingDashes))) {
      const part = form.beginPart(await readHead(scanner));
      if (!(await scanner.until(delimiter, part.add))) throw malformedMultipart();
      part.end();
    }
    await scanner.skip(() => true);
  } finally {
    chunks.cancel();
  }
}
