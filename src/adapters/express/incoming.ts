import type { Request, Response } from "express";
import type { Incoming, KnownBody } from "../../http/messages.js";
import type { FormCollector } from "../../http/request/form-collector.js";
import { collectBody, type BodyFeed } from "../../http/request/limited-body.js";
import { feedBody } from "../node/body-feed.js";
import { readMultipart } from "../node/multipart.js";

/** `conform` puts tuples in `req.body`, so whoever comes next needs the body as it was sent. */
const sentBody = Symbol("sent body");

export class ExpressIncoming implements Incoming<Request> {
  readonly native: Request & { [sentBody]?: KnownBody };
  readonly #response: Response;

  constructor(request: Request, response: Response, known?: KnownBody) {
    this.native = request;
    this.#response = response;
    if (known) this.native[sentBody] = known;
  }

  query(): string {
    const { url } = this.native;
    const [start, fragment] = [url.indexOf("?"), url.indexOf("#")];
    return start < 0 ? "" : url.slice(start + 1, fragment < 0 ? undefined : fragment);
  }

  header(name: string): string | undefined {
    const value = this.native.headers[name];
    return Array.isArray(value) ? value.join(", ") : typeof value === "string" ? value : undefined;
  }

  /** Whether a parser has run shows in the stream alone: Express 4's parsers set `body` even when they skip. */
  knownBody(): KnownBody | undefined {
    if (this.native.readableEnded) this.native[sentBody] ??= this.#parsedBody();
    return this.native[sentBody];
  }

  async readBody(limit: number): Promise<Uint8Array> {
    const bytes = await collectBody(this.#feed(), limit);
    this.native[sentBody] = { bytes };
    // This keeps the parsers of Express 4 from waiting for a body that is gone.
    Object.assign(this.native, { _body: true });
    return bytes;
  }

  readMultipart(contentType: string, form: FormCollector): Promise<void> {
    return readMultipart(this.#feed(), contentType, form);
  }

  onLeave(listener: () => void): void {
    const response = this.#response;
    const check = (): void => {
      if (!response.writableEnded) listener();
    };
    if (response.destroyed) check();
    else response.once("close", check);
  }

  #parsedBody(): KnownBody {
    const body: unknown = this.native.body;
    const length = this.header("content-length") ?? (this.header("transfer-encoding") ? undefined : "0");
    if (length === "0") return { bytes: new Uint8Array() };
    if (body === undefined) throw new Error("A middleware read the request's body and left nothing in req.body.");
    // express.text() leaves the whole text, whereas a parsed JSON string has lost its quotes.
    if (typeof body === "string" && Buffer.byteLength(body) === Number(length)) return { bytes: Buffer.from(body) };
    return body instanceof Uint8Array ? { bytes: body } : { data: body };
  }

  #feed(): BodyFeed {
    return async (limit, consume) => {
      const known = this.knownBody();
      if (!known) await feedBody(this.native, limit, consume);
      else if ("bytes" in known) consume(known.bytes);
      else throw new Error("A middleware has parsed this multipart form already. Take it off tuplewire's routes.");
    };
  }
}
