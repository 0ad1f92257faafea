import type { Chunks, Incoming } from "../../http/messages.js";
import { invalidBody } from "../../http/problem.js";
import { collectBody, decodedBody, startingWith } from "../../http/request/body/limited-body.js";
import { decompressors } from "./decompress.js";

function chunksOf(body: ReadableStream<Uint8Array>): Chunks {
  const reader = body.getReader();
  return {
    async next() {
      try {
        let step = await reader.read();
        while (step.value?.length === 0) step = await reader.read();
        return step.value;
      } catch {
        throw invalidBody("ended early");
      }
    },
    // Cancelling the request's own stream would close the connection on some servers before the answer is out.
    cancel() {
      try {
        reader.releaseLock();
      } catch {
        // Some platforms refuse while a read is pending.
      }
    },
  };
}

function openBody(request: Request, limit: number): Chunks {
  if (request.bodyUsed) throw new Error("The request's body was read before it reached tuplewire. Pass a clone.");
  const { body, headers } = request;
  if (!body || headers.get("content-length") === "0") return startingWith(new Uint8Array());
  return decodedBody(() => chunksOf(body), limit, decompressors, headers.get("content-encoding") ?? undefined);
}

export function fetchIncoming(request: Request, query: string): Incoming<Request> {
  return {
    native: request,
    query: () => query,
    header: (name) => request.headers.get(name) ?? undefined,
    knownBody: () => undefined,
    openBody: (limit) => openBody(request, limit),
    readBody: async (limit) => collectBody(openBody(request, limit)),
    onLeave(listener) {
      if (request.signal.aborted) listener();
      else request.signal.addEventListener("abort", listener, { once: true });
    },
  };
}
