import * as buffer from "./write/buffer.js";
import { room } from "./write/output.js";

const { bytes } = buffer;

const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const padding = 0x3d;
const sextets = new Uint8Array(0x80).map((_, unit) => Math.max(0, alphabet.indexOf(String.fromCharCode(unit))));

/** For the document. `isBase64` accepts the same texts, with no risk to the stack on a long one. */
export const base64Pattern = "^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$";

export function isBase64(text: string): boolean {
  return text.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(text);
}

export function writeBase64(source: Uint8Array, p: number): number {
  for (let index = 0; index < source.length; index += 3) {
    const group = ((source[index] ?? 0) << 16) | ((source[index + 1] ?? 0) << 8) | (source[index + 2] ?? 0);
    p = room(p);
    bytes[p++] = alphabet.charCodeAt(group >> 18);
    bytes[p++] = alphabet.charCodeAt((group >> 12) & 0x3f);
    bytes[p++] = index + 1 < source.length ? alphabet.charCodeAt((group >> 6) & 0x3f) : padding;
    bytes[p++] = index + 2 < source.length ? alphabet.charCodeAt(group & 0x3f) : padding;
  }
  return p;
}

export function decodeBase64(text: string): Uint8Array {
  const padded = text.endsWith("==") ? 2 : Number(text.endsWith("="));
  const result = new Uint8Array((text.length / 4) * 3 - padded);
  const sextet = (index: number): number => sextets[text.charCodeAt(index)] ?? 0;
  for (let index = 0, offset = 0; index < text.length; index += 4, offset += 3) {
    const group = (sextet(index) << 18) | (sextet(index + 1) << 12) | (sextet(index + 2) << 6) | sextet(index + 3);
    result[offset] = group >> 16;
    result[offset + 1] = group >> 8;
    result[offset + 2] = group;
  }
  return result;
}
