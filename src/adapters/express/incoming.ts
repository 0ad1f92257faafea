import type { Request, Response } from "express";
import type { Incoming, KnownBody } from "../../http/messages.js";
import type { FormCollector } from "../../http/request/form-collector.js";
import { collectBody, type BodyFeed } from "../../http/request/limited-body.js";
import { feedBody } from "./body-feed.js";
import { readMultipart } from "./multipart.js";

export class ExpressIncoming implements Incoming<Request> {
  readonly native: Request;
  readonly #response: Response;
  #known: KnownBody | undefined;

  constructor(request: Request, response: Response) {
    this.native = request;
    this.#response = response;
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
    if (this.#known ?? !this.native.readableEnded) return this.#known;
    const body: unknown = this.native.body;
    const length = this.header("content-length") ?? (this.header("transfer-encoding") ? undefined : "0");
    if (length === "0") return (this.#known = { bytes: new Uint8Array() });
    if (body === undefined) throw new Error("A middleware read the request's body and left nothing in req.body.");
    // express.text() leaves the whole text, whereas a parsed JSON string has lost its quotes.
    if (typeof body === "string" && Buffer.byteLength(body) === Number(length)) {
      return (this.#known = { bytes: Buffer.from(body) });
    }
    return (this.#known = body instanceof Uint8Array ? { bytes: body } : { data: body });
  }

  async readBody(limit: number): Promise<Uint8Array> {
    const bytes = await collectBody(this.#feed(), limit);
    this.#known = { bytes };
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

  #feed(): BodyFeed {
    return async (limit, consume) => {
      const known = this.knownBody();
      if (!known) await feedBody(this.native, limit, consume);
      else if ("bytes" in known) consume(known.bytes);
      else throw new Error("A middleware has parsed this multipart form already. Take it off tuplewire's routes.");
    };
  }
}
