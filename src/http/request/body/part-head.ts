import type { HttpError } from "../../http-error.js";
import { invalidBody } from "../../problem.js";
import { decodePercents, undecodable } from "../fields.js";

/** What the headers of one part of a form say. */
export interface PartHead {
  readonly name: string;
  readonly fileName: string | undefined;
  readonly contentType: string;
  readonly isBase64: boolean;
}

export function malformedMultipart(): HttpError {
  return invalidBody("is not a well-formed multipart form");
}

// Browsers leave a backslash as it is, and other clients escape quotes with it. So the second form, in which a quote
// closes the value if nothing but the next parameter follows, is for a value that ends in a backslash.
const parameter = /;\s*([\w*-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"(?=\s*(?:;|$))|"([^"]*)"|([^";]*))\s*/gsy;

/** https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#multipart-form-data */
function parametersOf(written: string): Map<string, string> {
  const parameters = new Map<string, string>();
  let end = 0;
  for (const [whole, key = "", escaped, literal, bare = ""] of written.matchAll(parameter)) {
    parameters.set(key.toLowerCase(), escaped?.replace(/\\(["\\])/g, "$1") ?? literal ?? bare.trim());
    end += whole.length;
  }
  if (!["", ";"].includes(written.slice(end).trim())) throw malformedMultipart();
  return parameters;
}

function unescaped(name: string): string {
  return name.replace(/%(?:22|0D|0A)/g, decodeURIComponent);
}

/** https://www.rfc-editor.org/rfc/rfc8187 */
function extendedValue(written = ""): string | undefined {
  const [, charset = "", text = ""] = /^([\w-]+)'[\w-]*'(.*)$/.exec(written) ?? [];
  if (/^iso-8859-1$/i.test(charset)) {
    return text.replace(/%([\da-f]{2})/gi, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
  }
  const decoded = /^utf-8$/i.test(charset) ? decodePercents(text) : undecodable;
  return decoded === undecodable ? undefined : decoded;
}

/** `text` is all from the end of a boundary to the blank line. */
export function parsePartHead(text: string): PartHead {
  const [padding = "", ...lines] = text.split(/\r\n(?![ \t])/);
  if (padding.trim() !== "") throw malformedMultipart();
  const headers = new Map<string, string>();
  for (const line of lines) {
    const [, name, value = ""] = /^([\w!#$%&'*+.^`|~-]+):(.*)$/s.exec(line) ?? [];
    if (name === undefined) throw malformedMultipart();
    headers.set(name.toLowerCase(), value.replaceAll("\r\n", "").trim());
  }
  const [, written] = /^form-data\s*(;.*)$/is.exec(headers.get("content-disposition") ?? "") ?? [];
  const parameters = parametersOf(written ?? "");
  const [name, plain, extended] = ["name", "filename", "filename*"].map((key) => parameters.get(key));
  const fileName = extendedValue(extended) ?? (plain === undefined ? undefined : unescaped(plain));
  if (name === undefined || (extended !== undefined && fileName === undefined)) throw malformedMultipart();
  return {
    name: unescaped(name),
    fileName,
    contentType: headers.get("content-type") ?? "text/plain",
    isBase64: headers.get("content-transfer-encoding")?.toLowerCase() === "base64",
  };
}
