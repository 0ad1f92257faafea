// tuplewire reads a body before Fastify comes to parse it. These are what Fastify meets then.
import { finished, Readable } from "node:stream";
import type { FastifyInstance, FastifyRequest } from "fastify";

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof Error && "code" in error && error.code === code;
}

/** The body once more, for the app's parser and for later hooks. */
export class Replay extends Readable {
  /** Fastify compares this with the header. */
  readonly receivedEncodedLength: number;
  readonly #bytes: Uint8Array | undefined;

  constructor({ headers }: FastifyRequest, bytes: Uint8Array | undefined) {
    super();
    this.receivedEncodedLength = Number(headers["content-length"] ?? 0);
    this.#bytes = bytes;
  }

  override _read(): void {
    if (this.#bytes) this.push(this.#bytes);
    this.push(null);
  }
}

function keepBody(request: FastifyRequest, payload: Readable, done: (error: null, body: unknown) => void): void {
  // A hook that listens in, as fastify-raw-body's does, counts on the parser to wait for the end.
  if (payload instanceof Replay && payload.readableFlowing) finished(payload, () => done(null, request.body));
  else done(null, request.body);
}

/**
 * Replaces Fastify's own parsers within a scope. Those that the app has added stay, since one may check a signature,
 * unless the body is gone by then: a stream or a multipart form is never kept whole.
 */
export function standInForParsers(scope: FastifyInstance, isStreamed: boolean): void {
  if (isStreamed) scope.removeAllContentTypeParsers();
  else scope.removeContentTypeParser(["multipart/form-data"]);
  for (const mediaType of ["application/json", "text/plain", "multipart/form-data"]) {
    try {
      scope.addContentTypeParser(mediaType, keepBody);
    } catch (error) {
      // Only by this does Fastify tell the app's parser from its own.
      if (!hasCode(error, "FST_ERR_CTP_ALREADY_PRESENT")) throw error;
    }
  }
  scope.addContentTypeParser("*", keepBody);
}
