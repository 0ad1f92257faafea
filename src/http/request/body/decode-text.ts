import { HttpError } from "../../http-error.js";
import { charsetOf, isUtf8 } from "../../media-type.js";
import { InvalidRequest } from "../../problem.js";

function decoderFor(charset: string, keepsMark: boolean): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(charset, { fatal: true, ignoreBOM: keepsMark });
  } catch {
    throw new HttpError(415, "The charset is not supported. Send UTF-8.");
  }
}

/**
 * Decodes a body, or the field of a form at `pointer`, by the charset of its media type. A byte order mark is dropped
 * from a body alone, since a field is no file.
 */
export function decodeText(bytes: Uint8Array, contentType: string, pointer = ""): string {
  const named = charsetOf(contentType);
  const charset = named === undefined || isUtf8(named) ? "utf-8" : named;
  const decoder = decoderFor(charset, pointer !== "");
  try {
    // Without `stream`, some versions of Node take windows-1252 for Latin-1, and so lose the euro sign.
    return decoder.decode(bytes, { stream: charset !== "utf-8" }) + decoder.decode();
  } catch {
    throw new InvalidRequest([{ in: "body", pointer, message: `is not valid ${decoder.encoding.toUpperCase()}` }]);
  }
}
