import { writeBase64 } from "../base64.js";
import * as buffer from "./buffer.js";
import { isUri } from "../checks/formats.js";
import { isBytes, isUrl } from "../checks/kinds.js";
import { refuse, type Key, type Place } from "../place.js";
import { miswritten } from "./miswritten.js";
import { writeQuoted } from "./write-string.js";

const { bytes, view } = buffer;

export function writeNull(p: number): number {
  view.setUint32(p, 0x6c6c756e, true);
  return p + 4;
}

export function writeBoolean(value: unknown, p: number, at: Place, key: Key): number {
  if (value === true) {
    view.setUint32(p, 0x65757274, true);
    return p + 4;
  }
  if (value !== false) return miswritten(value, at, key, "a boolean");
  view.setUint32(p, 0x736c6166, true);
  bytes[p + 4] = 0x65;
  return p + 5;
}

export function writeBigint(value: unknown, p: number, at: Place, key: Key): number {
  return typeof value === "bigint" ? writeQuoted(value.toString(), p) : miswritten(value, at, key, "a bigint");
}

export function writeBytes(value: unknown, p: number, at: Place, key: Key): number {
  if (!isBytes(value)) return miswritten(value, at, key, "a Uint8Array");
  bytes[p] = 0x22;
  p = writeBase64(value, p + 1);
  bytes[p] = 0x22;
  return p + 1;
}

/** A `URL` leaves some characters bare that RFC 3986, and so the `uri` format, wants escaped. */
function escapeUri(href: string): string {
  const escape = (mark: string): string => `%${mark.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  const authority = /^[^:]+:(?:\/\/[^/?#]*)?/.exec(href)?.[0] ?? "";
  const rest = href.slice(authority.length);
  return authority + rest.replace(/[ "<>[\\\]^`{|}]|%(?![\da-f]{2})|(?<=#.*)#/gi, escape);
}

export function writeUrl(value: unknown, p: number, at: Place, key: Key): number {
  if (!isUrl(value)) return miswritten(value, at, key, "a URL");
  const text = isUri(value.href) ? value.href : escapeUri(value.href);
  return isUri(text) ? writeQuoted(text, p) : refuse(at, key, "must be a URI as RFC 3986 defines it");
}

export function writeNever(_value: unknown, _p: number, at: Place, key: Key): number {
  return refuse(at, key, "is not allowed");
}
