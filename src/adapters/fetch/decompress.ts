import type { Chunks } from "../../http/messages.js";
import { invalidBody } from "../../http/problem.js";
import type { Decompressors } from "../../http/request/body/limited-body.js";

/** A decompressor may expand all that it is given, read or not, so it gets a small slice while a reader waits. */
const sliceBytes = 4096;

function ignore(): void {
  // The reader gets the same error.
}

function through(format: "gzip" | "deflate"): (compressed: Chunks) => Chunks {
  return (compressed) => {
    const { readable, writable } = new DecompressionStream(format);
    const [reader, writer] = [(readable as ReadableStream<Uint8Array>).getReader(), writable.getWriter()];
    let demand: Promise<void> | undefined;
    let release: (() => void) | undefined;
    let failure: unknown;

    const feed = async (): Promise<void> => {
      const pull = (): Promise<Uint8Array | undefined> =>
        compressed.next().catch((error: unknown) => {
          throw (failure = error);
        });
      for (let chunk = await pull(); chunk; chunk = await pull()) {
        for (let start = 0; start < chunk.length; start += sliceBytes) {
          await demand;
          await writer.write(chunk.subarray(start, start + sliceBytes));
        }
      }
      await writer.close();
    };
    feed().catch(() => (failure === undefined ? undefined : reader.cancel().catch(ignore)));

    return {
      async next() {
        release?.();
        const step = await reader.read().catch(() => undefined);
        if (!step || failure !== undefined)
          throw (failure as Error | undefined) ?? invalidBody("cannot be decompressed");
        demand = new Promise((resolve) => (release = resolve));
        return step.value;
      },
      cancel() {
        reader.cancel().catch(ignore);
        compressed.cancel();
      },
    };
  };
}

export const decompressors: Decompressors = new Map([
  ["gzip", through("gzip")],
  ["deflate", through("deflate")],
]);
