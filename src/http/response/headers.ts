import type { Codec } from "../../runtime/codec.js";
import type { Header } from "../messages.js";

const token = /^[\w!#$%&'*+.^`|~-]+$/;
const fieldValue = /^[\t\x20-\x7e\x80-\xff]*$/;

/** Platforms differ in what they refuse and when; checked here, a bad header is a 500 on all of them. */
export function checkedHeader(name: string, value: Header[1]): Header {
  if (!token.test(name)) throw new TypeError(`${JSON.stringify(name)} is not a valid header name.`);
  if (![value].flat().every((text) => fieldValue.test(text))) {
    throw new TypeError(`The header ${name} holds a line break or a character beyond Latin-1. Percent-encode it.`);
  }
  return [name, value];
}

function headerText(data: unknown): string {
  return typeof data === "string" ? data : JSON.stringify(data);
}

/** The headers of a `Reply`, checked against their type. As in a body, what is undeclared never leaves. */
export function declaredHeaders(codec: Codec<unknown>, headers: unknown): Header[] {
  const entries = Object.entries(codec.toJSON(headers) as Record<string, unknown>);
  return entries
    .filter(([, data]) => data !== null)
    .map(([name, data]) => checkedHeader(name, Array.isArray(data) ? data.map(headerText) : headerText(data)));
}
