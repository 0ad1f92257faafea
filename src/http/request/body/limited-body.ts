import { ByteCollector } from "../../bytes.js";
import type { Chunks } from "../../messages.js";
import { tooLarge, unsupportedEncoding } from "../../problem.js";

/** A platform's decompressors, by the name of the encoding. */
export type Decompressors = ReadonlyMap<string, (compressed: Chunks) => Chunks>;

function limited(chunks: Chunks, limit: number): Chunks {
  let size = 0;
  return {
    async next() {
      const chunk = await chunks.next();
      size += chunk?.length ?? 0;
      if (size > limit) throw tooLarge("The body", limit);
      return chunk;
    },
    cancel: () => chunks.cancel(),
  };
}

/** A compressed body is counted twice: it can be endless before it expands as well as after. */
export function decodedBody(open: () => Chunks, limit: number, decompressors: Decompressors, header = ""): Chunks {
  const encoding = header.trim().toLowerCase();
  if (encoding === "" || encoding === "identity") return limited(open(), limit);
  const decompress = decompressors.get(encoding === "x-gzip" ? "gzip" : encoding);
  if (!decompress) throw unsupportedEncoding();
  return limited(decompress(limited(open(), limit)), limit);
}

export async function collectBody(chunks: Chunks): Promise<Uint8Array> {
  const collector = new ByteCollector();
  try {
    for (let chunk = await chunks.next(); chunk; chunk = await chunks.next()) collector.add(chunk);
  } catch (error) {
    chunks.cancel();
    throw error;
  }
  return collector.whole();
}

/** A body that begins with bytes that are at hand. */
export function startingWith(bytes: Uint8Array, rest?: Chunks): Chunks {
  const waiting = bytes.length === 0 ? [] : [bytes];
  return {
    next: async () => waiting.pop() ?? rest?.next(),
    cancel: () => rest?.cancel(),
  };
}
