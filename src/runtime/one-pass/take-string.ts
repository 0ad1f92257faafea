import { takeEscaped, takeUnits } from "./decode-string.js";
import { giveUp, type Input } from "./input.js";
import * as words from "./words.js";

const { firstMarked, specialBytes, syntaxBytes, unitsBetween } = words;

/**
 * Cutting a string from another is far quicker than making it of bytes, but the part keeps the whole alive. So the
 * whole is never made of more bytes than this.
 */
const windowSize = 1024;

function moveWindow(input: Input, start: number, end: number): string {
  if (end - start > windowSize / 2) return input.bytes.toString("latin1", start, end);
  input.windowStart = start;
  input.windowEnd = Math.min(start + windowSize, input.end);
  input.window = input.bytes.toString("latin1", start, input.windowEnd);
  return input.window.substring(0, end - start);
}

/** The text of bytes that are known to be ASCII. */
export function asciiText(input: Input, start: number, end: number): string {
  const { windowStart } = input;
  if (end > input.windowEnd || start < windowStart) return moveWindow(input, start, end);
  return input.window.substring(start - windowStart, end - windowStart);
}

/** Nothing where the bytes may not be UTF-8. They start at a quote, since some platforms drop a leading U+FEFF. */
function decoded({ bytes }: Input, start: number, end: number): string | undefined {
  const text = bytes.toString("utf8", start, end);
  return text.includes("\ufffd") ? undefined : text;
}

function wideText(input: Input, start: number, end: number): string | undefined {
  const { bytes, view, wide } = input;
  if (end > wide.end || start < wide.p) {
    if (end - start > windowSize / 2) return decoded(input, start - 1, end)?.substring(1);
    wide.end = Math.min(start + windowSize, input.end);
    while (((bytes[wide.end] ?? 0) & 0xc0) === 0x80) wide.end--;
    wide.text = decoded(input, start - 1, wide.end);
    wide.p = start;
    wide.index = 1;
  }
  const from = wide.index + unitsBetween(view, wide.p, start);
  wide.index = from + unitsBetween(view, start, end);
  wide.p = end;
  return wide.text?.substring(from, wide.index);
}

/** For a string that is ASCII from `start` to `p`, and not at `p`. */
function takeWide(input: Input, start: number, p: number): string {
  const { bytes, view } = input;
  let marks: number;
  while ((marks = syntaxBytes(view.getInt32(p, true))) === 0) p += 4;
  p += firstMarked(marks);
  input.p = p + 1;
  return (bytes[p] === 0x22 ? wideText(input, start, p) : undefined) ?? takeUnits(input, start);
}

/** Where the ASCII without escapes ends, in the string that starts at `input.p`. */
function endOfPlain({ bytes, view, p }: Input): number {
  if (bytes[p++] !== 0x22) giveUp();
  let marks: number;
  while ((marks = specialBytes(view.getInt32(p, true))) === 0) p += 4;
  return p + firstMarked(marks);
}

function takeSpecial(input: Input, p: number): string {
  const start = input.p + 1;
  return input.bytes[p] === 0x5c ? takeEscaped(input, start) : takeWide(input, start, p);
}

export function takeString(input: Input): string {
  const start = input.p + 1;
  const p = endOfPlain(input);
  if (input.bytes[p] !== 0x22) return takeSpecial(input, p);
  input.p = p + 1;
  return asciiText(input, start, p);
}

/** Checks a string and moves past it. It gives the text only where that had to be decoded. */
export function dropString(input: Input): string | undefined {
  const p = endOfPlain(input);
  if (input.bytes[p] !== 0x22) return takeSpecial(input, p);
  input.p = p + 1;
  return undefined;
}
