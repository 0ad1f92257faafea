// Text is searched four bytes at a time. A mark is the top bit of a byte. Only the first in a word can be trusted.
// V8 inlines a module's own constants more cheaply than imports, so each user copies what it needs from here.

/** Marks quotes, backslashes, control characters and all that is not ASCII. */
export function specialBytes(word: number): number {
  return (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & 0x80808080;
}

/** Marks quotes, backslashes and control characters. */
export function syntaxBytes(word: number): number {
  return specialBytes(word) & ~word;
}

function unitsOf(word: number): number {
  const follows = ((word & ~(word << 1)) >>> 7) & 0x01010101;
  const startsPair = ((word & (word << 1) & (word << 2) & (word << 3)) >>> 7) & 0x01010101;
  return Math.imul(0x01010101 - follows + startsPair, 0x01010101) >>> 24;
}

/** How long a string the well-formed UTF-8 between two positions makes. */
export function unitsBetween(view: DataView, p: number, end: number): number {
  let units = 0;
  for (; p + 4 <= end; p += 4) units += unitsOf(view.getInt32(p, true));
  const left = end - p;
  return units + unitsOf(view.getInt32(p, true) & ~(-1 << (left * 8))) - (4 - left);
}

/** The position of the first marked byte of a word. */
export function firstMarked(marks: number): number {
  return (31 - Math.clz32(marks & -marks)) >> 3;
}

/** Bytes to look for. */
export interface Pattern {
  readonly length: number;
  /** Every word but the last. */
  readonly words: readonly number[];
  /** The last word, which has one to four bytes. */
  readonly last: number;
  readonly mask: number;
}

export function patternOf(text: string): Pattern {
  const bytes = new TextEncoder().encode(text);
  const words: number[] = [];
  bytes.forEach((byte, index) => (words[index >> 2] = (words[index >> 2] ?? 0) | (byte << (index * 8))));
  const last = words.pop() ?? 0;
  return { length: bytes.length, words, last, mask: (-1 >>> (-bytes.length * 8)) | 0 };
}

export function matches(view: DataView, p: number, { words, last, mask }: Pattern): boolean {
  for (let index = 0; index < words.length; index++, p += 4) if (view.getInt32(p, true) !== words[index]) return false;
  return (view.getInt32(p, true) & mask) === last;
}

export function skipSpace(bytes: Uint8Array, p: number): number {
  for (let byte = bytes[p] ?? 0; byte <= 0x20; byte = bytes[++p] ?? 0) {
    if (byte !== 0x20 && byte !== 0x0a && byte !== 0x0d && byte !== 0x09) break;
  }
  return p;
}
