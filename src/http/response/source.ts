/** What a handler returned to be streamed. */
export interface Source {
  next(): Promise<{ readonly done?: boolean | undefined; readonly value?: unknown }>;
  close(): Promise<unknown>;
}

export function isStreamable(value: unknown): value is ReadableStream<unknown> | AsyncIterable<unknown> {
  return typeof value === "object" && value !== null && (Symbol.asyncIterator in value || "getReader" in value);
}

interface NodeStream {
  on(event: "error", listener: () => void): NodeStream;
  destroy(): unknown;
}

function isNodeStream(stream: object): stream is NodeStream {
  return "on" in stream && "destroy" in stream && typeof stream.destroy === "function";
}

/** An iterator's `return` waits for a pending `next`, so streams are closed by their own means, which do not. */
export function openSource(stream: ReadableStream<unknown> | AsyncIterable<unknown>): Source {
  if ("getReader" in stream) {
    const reader = stream.getReader();
    return { next: () => reader.read(), close: () => reader.cancel() };
  }
  const iterator = stream[Symbol.asyncIterator]();
  return {
    next: () => iterator.next(),
    async close() {
      const closing = iterator.return?.();
      // With no listener, an error of a stream that was never read would end the process.
      if (isNodeStream(stream)) stream.on("error", () => undefined).destroy();
      return closing;
    },
  };
}
