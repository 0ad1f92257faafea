import type { Request, Response } from "express";
import { isJson } from "../../http/media-type.js";
import type { KnownBody } from "../../http/messages.js";
import { NodeIncoming } from "../node/incoming.js";

/** `conform` puts tuples in `req.body`, so whoever comes next needs the body as it was sent. */
const sentBody = Symbol("sent body");

type Holder = Request & { [sentBody]?: KnownBody; rawBody?: unknown };

function isJsonText(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return /^\s*[[{]/.test(text);
  }
}

export class ExpressIncoming extends NodeIncoming<Holder> {
  constructor(request: Request, response: Response, known?: KnownBody) {
    super(request, request, response);
    if (known) this.native[sentBody] = known;
  }

  /** Whether a parser has run shows in the stream alone: Express 4's parsers set `body` even when they skip. */
  override knownBody(): KnownBody | undefined {
    if (this.native.readableEnded) this.native[sentBody] ??= this.#parsedBody();
    return this.native[sentBody];
  }

  #parsedBody(): KnownBody {
    const body: unknown = this.native.body;
    const { rawBody } = this.native;
    const length = this.header("content-length") ?? (this.header("transfer-encoding") ? undefined : "0");
    if (length === "0") return { bytes: new Uint8Array() };
    if (body instanceof Uint8Array) return { bytes: body };
    if (typeof body === "string" && this.#isWholeText(body, length)) return { text: body };
    if (body !== undefined) return { data: body, kept: rawBody instanceof Uint8Array ? rawBody : undefined };
    if (rawBody instanceof Uint8Array) return { bytes: rawBody };
    throw new Error("A middleware read the request's body and left nothing in req.body.");
  }

  /** `express.text()` leaves the whole text, whereas `express.json({ strict: false })` takes the quotes off a string. */
  #isWholeText(body: string, length: string | undefined): boolean {
    if (!isJson(this.header("content-type") ?? "")) return true;
    if (length === undefined || this.header("content-encoding") !== undefined) return isJsonText(body);
    const missing = Number(length) - Buffer.byteLength(body);
    const markLength = 3;
    return missing <= 0 || (missing === markLength && isJsonText(body));
  }
}
