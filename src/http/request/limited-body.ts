import { concatenate } from "../bytes.js";
import { tooLarge } from "../problem.js";

/** Gives each decompressed chunk of a body to `consume`, and stops reading if that throws. */
export type BodyFeed = (limit: number, consume: (chunk: Uint8Array) => void) => Promise<void>;

/** A counter that throws a 413. A compressed body needs two: it can be endless before it expands as well as after. */
export function byteCounter(limit: number): (chunk: Uint8Array) => void {
  let size = 0;
  return (chunk) => {
    size += chunk.length;
    if (size > limit) throw tooLarge("The body", limit);
  };
}

export async function collectBody(
  feed: BodyFeed,
  limit: number,
  inspect?: (chunk: Uint8Array) => void,
): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  await feed(limit, (chunk) => {
    inspect?.(chunk);
    chunks.push(chunk);
    size += chunk.length;
  });
  return concatenate(chunks, size);
}

export function contentEncoding(header = ""): string {
  const name = header.trim().toLowerCase();
  return name === "" ? "identity" : name === "x-gzip" ? "gzip" : name;
}
