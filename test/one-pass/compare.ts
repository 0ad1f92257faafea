import assert from "node:assert/strict";
import { inspect } from "node:util";
import { CodecError, type Codec } from "tuplewire";
import { codecOf } from "tuplewire/runtime";

/** Reads any JSON as today's reader does before it looks at the type. */
const untyped = codecOf<unknown>(
  () => 0,
  (data) => data,
  1,
);

function outcomeOf(read: () => unknown) {
  try {
    return { value: read() };
  } catch (error) {
    if (error instanceof CodecError) return { issues: error.issues };
    throw error;
  }
}

/** `deepEqual` is blind to the order of keys and entries. */
function orderOf(value: unknown): unknown {
  if (value instanceof Map || value instanceof Set) return [...value].map(orderOf);
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return 0;
  return Object.entries(value).map(([key, item]) => [key, orderOf(item)]);
}

/** Holds `parse` to `JSON.parse` with `fromJSON`, and tells whether the input is valid. */
export function compare(codec: Codec<unknown>, json: Buffer | string, context = ""): boolean {
  const expected = outcomeOf(() => codec.fromJSON(untyped.parse(json)));
  const actual = outcomeOf(() => codec.parse(json));
  try {
    assert.deepEqual(actual, expected);
    assert.deepEqual(orderOf(actual.value), orderOf(expected.value));
  } catch (error) {
    const input = typeof json === "string" ? inspect(json) : `the bytes ${inspect(json.toString("latin1"))}`;
    throw new Error(`${context} reads ${input} differently`, { cause: error });
  }
  return "value" in expected;
}

/** Whether `parse` gets by without giving the whole text to `JSON.parse`. */
export function isOnePass(codec: Codec<unknown>, json: Buffer | string): boolean {
  const { parse } = JSON;
  const texts: string[] = [];
  JSON.parse = (text: string) => (texts.push(text), parse(text));
  try {
    // Only the whole text ends in this space, even where one piece is all the rest.
    codec.parse(typeof json === "string" ? `${json} ` : Buffer.concat([json, Buffer.from(" ")]));
  } finally {
    JSON.parse = parse;
  }
  return !texts.some((text) => text.endsWith(" "));
}
