import type { Busboy } from "busboy";
import { malformedMultipart, type FormCollector } from "../../http/request/form-collector.js";
import type { BodyFeed } from "../../http/request/limited-body.js";

async function createParser(contentType: string, { limits }: FormCollector): Promise<Busboy> {
  // Loaded on the first upload, in the one way that a bundler can follow.
  const { default: busboy } = await import("busboy");
  try {
    return busboy({
      headers: { "content-type": contentType },
      defParamCharset: "utf8",
      preservePath: true,
      // One byte more than is allowed, so that a field which busboy cuts short is always refused.
      limits: { fieldSize: limits.bodyBytes + 1 },
    });
  } catch {
    throw malformedMultipart();
  }
}

export async function readMultipart(feed: BodyFeed, contentType: string, form: FormCollector): Promise<void> {
  const parser = await createParser(contentType, form);
  let failure: Error | undefined;
  const attempt = (step: () => void): void => {
    try {
      if (!failure) step();
    } catch (error) {
      failure = error as Error;
    }
  };
  const malformed = (): void => {
    failure ??= malformedMultipart();
  };

  // Against its types, busboy gives no name for a part that has none, and no value for an unknown charset.
  parser.on("field", (name: string | undefined, value: string | undefined, { valueTruncated }) => {
    attempt(() => {
      if (value === undefined) throw malformedMultipart();
      form.addText(name ?? "", value);
      if (valueTruncated) throw malformedMultipart();
    });
  });
  parser.on("file", (name: string | undefined, stream, details: { filename?: string; mimeType: string }) => {
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    let size = 0;
    stream.on("error", malformed);
    stream.on("data", (chunk: Uint8Array<ArrayBuffer>) => {
      attempt(() => {
        form.checkFileSize(name ?? "", (size += chunk.length));
        chunks.push(chunk);
      });
    });
    stream.on("end", () => {
      attempt(() => {
        form.addFile(name ?? "", chunks.splice(0), details.filename ?? "", details.mimeType);
      });
    });
  });
  const finished = new Promise((resolve) => parser.on("error", malformed).on("error", resolve).on("close", resolve));

  try {
    await feed(form.mostBytes, (chunk) => {
      attempt(() => parser.write(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length)));
      if (failure) throw failure;
    });
    parser.end();
    await finished;
    if (failure) throw failure;
  } finally {
    parser.destroy();
  }
}
