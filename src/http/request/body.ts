import type { BodyInput, ObjectText, Text } from "../../runtime/api.js";
import { CodecError } from "../../runtime/codec-error.js";
import { HttpError } from "../http-error.js";
import type { Limits } from "../limits.js";
import type { Incoming, KnownBody } from "../messages.js";
import { invalidBody, tooLarge } from "../problem.js";
import { parseUrlencoded, type Fields } from "./fields.js";
import { FormCollector, tooManyFields } from "./form-collector.js";

const jsonType = /^application\/(?:[^\s/;]+\+)?json\s*(?:;|$)/i;
const urlencodedType = /^application\/x-www-form-urlencoded\s*(?:;|$)/i;
const multipartType = /^multipart\/form-data\s*(?:;|$)/i;

function checkCharset(contentType: string): void {
  const charset = /;\s*charset\s*=\s*"?([^\s";]*)/i.exec(contentType)?.[1];
  if (charset !== undefined && !/^(?:utf-?8|us-ascii)$/i.test(charset)) {
    throw new HttpError(415, "The charset must be UTF-8.");
  }
}

function checkDeclaredLength(incoming: Incoming, limit: number): void {
  if (Number(incoming.header("content-length")) > limit) throw tooLarge("The body", limit);
}

async function wholeBody(incoming: Incoming, limit: number): Promise<KnownBody | undefined> {
  checkDeclaredLength(incoming, limit);
  const body = incoming.knownBody() ?? { bytes: await incoming.readBody(limit) };
  if ("bytes" in body && body.bytes.length > limit) throw tooLarge("The body", limit);
  return "bytes" in body && body.bytes.length === 0 ? undefined : body;
}

/** Clients label an empty body in all sorts of ways, so the media type matters only once there is a byte. */
async function requireEmpty(incoming: Incoming, expected: string): Promise<void> {
  try {
    if (!(await wholeBody(incoming, 0))) return;
  } catch (error) {
    if (!(error instanceof HttpError)) throw error;
  }
  throw new HttpError(415, `The Content-Type must be ${expected}.`);
}

export async function readJsonBody(incoming: Incoming, input: BodyInput, limits: Limits): Promise<unknown> {
  const contentType = incoming.header("content-type") ?? "";
  if (jsonType.test(contentType)) {
    checkCharset(contentType);
    const body = await wholeBody(incoming, limits.bodyBytes);
    if (body) return "bytes" in body ? input.codec.parse(body.bytes) : input.codec.fromJSON(body.data);
  } else {
    await requireEmpty(incoming, "application/json");
  }
  if (input.optional) return undefined;
  throw new CodecError([{ pointer: "", message: "is required" }]);
}

function holdsFile(text: Text): boolean {
  if (text.kind === "list") return holdsFile(text.item);
  if (text.kind !== "object") return text.kind === "file";
  return text.fields.some(([, field]) => holdsFile(field)) || (text.rest !== undefined && holdsFile(text.rest));
}

function travelsAsJson(text: Text): boolean {
  return text.kind === "list" ? travelsAsJson(text.item) : text.kind === "json" || text.kind === "object";
}

/** Spells out again what another parser made of a form, so that its settings make no difference. */
function collectParsed(form: FormCollector, name: string, data: unknown): void {
  if (typeof data !== "object" || data === null) {
    form.addText(name, String(data));
    return;
  }
  for (const [key, item] of Object.entries(data)) {
    const repeats = Array.isArray(data) && typeof item === "string";
    collectParsed(form, name === "" ? key : repeats ? name : `${name}[${key}]`, item);
  }
}

function parseFormBytes(bytes: Uint8Array, limits: Limits): Fields {
  let text: string;
  try {
    text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw invalidBody("is not valid UTF-8");
  }
  const fields = parseUrlencoded(text, limits.fields);
  if (!fields) throw tooManyFields(limits);
  return fields;
}

export async function readForm(incoming: Incoming, text: ObjectText, limits: Limits): Promise<Fields> {
  const contentType = incoming.header("content-type") ?? "";
  const form = new FormCollector(limits);
  if (multipartType.test(contentType)) {
    checkDeclaredLength(incoming, form.mostBytes);
    await incoming.readMultipart(contentType, form);
    for (const [name, field] of text.fields) if (travelsAsJson(field)) await form.takeFilesAsText(name);
  } else if (holdsFile(text)) {
    await requireEmpty(incoming, "multipart/form-data");
  } else if (urlencodedType.test(contentType)) {
    checkCharset(contentType);
    const body = await wholeBody(incoming, limits.bodyBytes);
    if (body && "bytes" in body) return parseFormBytes(body.bytes, limits);
    if (body) collectParsed(form, "", body.data);
  } else {
    await requireEmpty(incoming, "application/x-www-form-urlencoded or multipart/form-data");
  }
  return form.fields;
}
