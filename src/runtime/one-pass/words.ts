// Text is searched four bytes at a time. A mark is the top bit of a byte. Only the first in a word can be trusted.

/** Marks quotes, backslashes, control characters and all that is not ASCII. */
export function specialBytes(word: number): number {
  return (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & 0x80808080;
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
