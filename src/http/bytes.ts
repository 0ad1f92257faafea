export function concatenate(pieces: readonly Uint8Array[], size: number): Uint8Array {
  const [first] = pieces;
  if (first?.length === size) return first;
  const whole = new Uint8Array(size);
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

const mostLoosePieces = 512;

/** Gathers bytes. An array costs hundreds of bytes however short it is, so pieces are joined before they add up. */
export class ByteCollector {
  size = 0;
  readonly #joined: Uint8Array[] = [];
  readonly #loose: Uint8Array[] = [];
  #looseSize = 0;

  add(piece: Uint8Array): void {
    this.size += piece.length;
    this.#looseSize += piece.length;
    if (this.#loose.push(piece) < mostLoosePieces) return;
    this.#joined.push(concatenate(this.#loose.splice(0), this.#looseSize));
    this.#looseSize = 0;
  }

  pieces(): Uint8Array[] {
    return [...this.#joined, ...this.#loose];
  }

  whole(): Uint8Array {
    return concatenate(this.#joined.length === 0 ? this.#loose : this.pieces(), this.size);
  }
}

/** Gives nothing for bytes that are not UTF-8. A byte order mark is kept. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export function encodeUtf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function encodeBase64(bytes: Uint8Array): string {
  // A multiple of three, so that no piece but the last is padded.
  const step = 3 * 1024;
  let text = "";
  for (let start = 0; start < bytes.length; start += step) {
    text += btoa(String.fromCharCode(...bytes.subarray(start, start + step)));
  }
  return text;
}
