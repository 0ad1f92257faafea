// tuplewire reads a body before Fastify comes to parse it. These are what Fastify meets then.
import { Readable } from "node:stream";
import type { FastifyInstance, FastifyRequest } from "fastify";

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof Error && "code" in error && error.code === code;
}

function keepBody(request: FastifyRequest, _payload: unknown, done: (error: null, body: unknown) => void): void {
  done(null, request.body);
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

/** The body once more, for the app's parser. Fastify compares `receivedEncodedLength` with the header. */
export function replay({ headers }: FastifyRequest, bytes: Uint8Array | undefined): Readable {
  const stream = new Readable({
    read() {
      if (bytes) this.push(bytes);
      this.push(null);
    },
  });
  return Object.assign(stream, { receivedEncodedLength: Number(headers["content-length"] ?? 0) });
}
