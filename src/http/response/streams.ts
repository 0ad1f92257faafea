import type { Codec } from "../../runtime/codec.js";
import type { Exchange } from "../exchange.js";
import { withCharset } from "../media-type.js";
import type { Chunks, Header, Outgoing } from "../messages.js";
import { chooseFraming, serverSentEvents } from "./framing.js";
import { ItemBatches } from "./item-batches.js";
import type { Source } from "./source.js";

/** The first event may be a long way off, and its client waits for the headers to know that it is connected. */
const firstEventMilliseconds = 100;

export interface StreamSetting {
  readonly status: number;
  readonly source: Source;
  readonly exchange: Exchange;
  /** Those of the `Reply`. */
  readonly headers: readonly Header[];
  readonly report: (error: unknown) => void;
}

interface Producer {
  next(): Promise<Uint8Array | undefined>;
  stop?(): void;
}

async function settledOrLate(promise: Promise<unknown>, milliseconds: number | undefined): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise((resolve) => {
    if (milliseconds !== undefined) timer = setTimeout(resolve, milliseconds);
  });
  await Promise.race([promise, late]).finally(() => {
    clearTimeout(timer);
  });
}

/** Waits for the first chunk, so that a generator can still set headers or fail with a status of its own. */
async function begin(setting: StreamSetting, producer: Producer, patience?: number): Promise<Chunks> {
  const { source, exchange, report } = setting;
  let state: "open" | "complete" | "cancelled" = "open";
  let failure: unknown;
  const cancel = (): void => {
    if (state !== "open") return;
    state = "cancelled";
    producer.stop?.();
    exchange.abort();
    source.close().catch((error: unknown) => {
      if (error !== failure) report(error);
    });
  };
  // A cancelled stream rejects too: whoever still reads it must not take it for whole.
  const pull = async (): Promise<Uint8Array | undefined> => {
    try {
      const chunk = state === "open" ? await producer.next() : undefined;
      if (state === "cancelled") throw exchange.signal.reason;
      if (!chunk) state = "complete";
      return chunk;
    } catch (error) {
      if (state === "cancelled") throw exchange.signal.reason;
      failure = error;
      cancel();
      throw error;
    }
  };

  let first: Promise<Uint8Array | undefined> | undefined = pull();
  exchange.incoming.onLeave(cancel);
  await settledOrLate(first, patience);
  return {
    next() {
      const chunk = first ?? pull();
      first = undefined;
      return chunk.catch((error: unknown) => {
        report(error);
        throw error;
      });
    },
    cancel,
  };
}

export async function streamItems(setting: StreamSetting, codec: Codec<unknown>): Promise<Outgoing> {
  const { status, source, exchange } = setting;
  const framing = chooseFraming(exchange.incoming.header("accept"));
  const isEvents = framing === serverSentEvents;
  const body = await begin(
    setting,
    new ItemBatches(source, codec, framing, exchange.incoming.allocate),
    isEvents ? firstEventMilliseconds : undefined,
  );
  const headers: Header[] = [["Vary", "Accept"]];
  // Compression middleware and nginx would hold events back.
  if (isEvents) headers.push(["Cache-Control", "no-cache, no-transform"], ["X-Accel-Buffering", "no"]);
  headers.push(...exchange.headers, ...setting.headers);
  return { status, contentType: withCharset(framing.mediaType), headers, body };
}

export async function streamBytes(setting: StreamSetting, mediaType: string): Promise<Outgoing> {
  const { status, source, exchange } = setting;
  let contentType = mediaType;
  const body = await begin(setting, {
    async next() {
      const { done, value } = await source.next();
      if (done) return undefined;
      if (value instanceof Uint8Array) return value;
      if (typeof value !== "string") throw new TypeError("A byte stream gave a chunk that is neither bytes nor text.");
      contentType = withCharset(contentType);
      return new TextEncoder().encode(value);
    },
  });
  return { status, contentType, headers: [...exchange.headers, ...setting.headers], body };
}
