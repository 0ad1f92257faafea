import { isChunks, isRepeatable, type Chunks, type Outgoing } from "../../http/messages.js";
import type { FetchIncoming } from "./incoming.js";

const statusesWithoutBody = [204, 205, 304];

function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 0));
}

function toStream(chunks: Chunks, incoming: FetchIncoming): ReadableStream<Uint8Array> {
  let isCancelled = false;
  incoming.reach("streaming");
  return new ReadableStream<Uint8Array>(
    {
      async pull(controller): Promise<void> {
        const chunk = await chunks.next().catch(async (error: unknown) => {
          // Hono's Node server reads ahead for one timer, and answers an error there with a page of its own.
          await pause().then(pause);
          throw new Error("The response failed after it had begun.", { cause: error });
        });
        if (isCancelled) return;
        if (chunk) {
          controller.enqueue(chunk);
          return;
        }
        incoming.reach("answered");
        controller.close();
      },
      cancel(): void {
        isCancelled = true;
        chunks.cancel();
      },
    },
    { highWaterMark: 0 },
  );
}

export function toResponse(incoming: FetchIncoming, { status, contentType, headers: given, body }: Outgoing): Response {
  const headers = new Headers();
  if (contentType !== undefined) headers.set("Content-Type", contentType);
  for (const [name, value] of given) {
    if (!isRepeatable(name)) headers.delete(name);
    for (const item of [value].flat()) headers.append(name, item);
  }
  const allowsBody = !statusesWithoutBody.includes(status);
  if (body instanceof Uint8Array && allowsBody) headers.set("Content-Length", String(body.length));
  const isSent = allowsBody && incoming.native.method !== "HEAD";
  if (isChunks(body) && isSent) return new Response(toStream(body, incoming), { status, headers });
  if (isChunks(body)) body.cancel();
  incoming.reach("answered");
  return new Response(body instanceof Uint8Array && isSent ? body : null, { status, headers });
}
