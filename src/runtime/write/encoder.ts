import { startWalk, type Key, type Place } from "../place.js";
import { indented } from "./indent.js";
import { forgetToJson } from "./miswritten.js";
import {
  beginOutput,
  endOutput,
  takeBytes,
  takeInto,
  takeShortAsText,
  takeText,
  type Form,
  type OwnBytes,
} from "./output.js";

/** Checks a value and writes its JSON at position `p` of the buffer. It gives the position after it. */
export type Write = (value: unknown, p: number, at: Place, key: Key) => number;

/** Gives memory of exactly this size. It need not be zeroed, since all of it will be written. */
export type Allocate<Bytes extends Uint8Array> = (size: number) => Bytes;

/** The half of a codec that writes. */
export interface Encoder<T> {
  encode(value: T): OwnBytes;
  stringify(value: T, options?: { readonly indent?: number | string }): string;
  toJSON(value: T): unknown;
}

const source = Symbol("source");

interface Source {
  readonly write: Write;
  readonly maxDepth: number;
  /** The places of an earlier write, which spare a small one most of its allocations. */
  spare: Place | undefined;
}

interface Encoding<T> {
  readonly encode: ((value: T) => Uint8Array) & { readonly [source]?: Source };
}

function render<Given, Result>(
  own: Source,
  value: unknown,
  form: Form,
  take: (p: number, given: Given) => Result,
  given: Given,
): Result {
  const root = own.spare ?? startWalk(own.maxDepth, 1);
  own.spare = undefined;
  const suspended = beginOutput(form);
  try {
    const p = own.write(value, 0, root, "");
    if (!root.walk.scores && !root.walk.identities) own.spare = root;
    return take(p, given);
  } finally {
    if (!suspended) forgetToJson();
    endOutput(suspended);
  }
}

export function encoder<T>(write: Write, maxDepth: number): Encoder<T> {
  const own: Source = { write, maxDepth, spare: undefined };
  const encode = (value: T): OwnBytes => render(own, value, "bytes", takeBytes, undefined);
  return {
    encode: Object.assign(encode, { [source]: own }),
    stringify(value, options) {
      const text = render(own, value, "text", takeText, undefined);
      return options?.indent ? indented(text, options.indent) : text;
    },
    toJSON: (value): unknown => JSON.parse(render(own, value, "text", takeText, undefined)),
  };
}

/** `encode` into the caller's memory, such as a slice of a pool. `allocate` is called once, if the value fits its type. */
export function encodeWith<T, Bytes extends Uint8Array>(
  codec: Encoding<T>,
  value: T,
  allocate: Allocate<Bytes>,
): Bytes {
  const own = codec.encode[source];
  if (own) return render(own, value, "bytes", takeInto<Bytes>, allocate);
  // Another copy of the runtime made this codec.
  const content = codec.encode(value);
  const target = allocate(content.length);
  target.set(content);
  return target;
}

/** `encodeWith`, but short output comes as text. */
export function encodeShortAsText<T>(
  codec: Encoding<T>,
  value: T,
  allocate: Allocate<Uint8Array>,
): string | Uint8Array {
  const own = codec.encode[source];
  return own ? render(own, value, "bytes", takeShortAsText, allocate) : codec.encode(value);
}
