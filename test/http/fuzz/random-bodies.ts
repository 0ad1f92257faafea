import fc from "fast-check";
import { anyJson, anyText, escaped, mostly, textOf, valueOf } from "./random-values.js";

const fileParameters = mostly(
  fc.constant('filename="a.png"'),
  fc.constantFrom(
    'filename=""',
    'filename="a\\"',
    'filename="../%22"',
    "filename=",
    "filename*=UTF-8''%ff",
    'filename="',
  ),
);
const partHeaders = mostly(
  fc.constant(""),
  fc.constantFrom(
    ...["application/octet-stream", "text/plain; charset=utf-16", "text/plain; charset=x", "ÿ"].map(
      (type) => `\r\nContent-Type: ${type}`,
    ),
    "\r\nContent-Transfer-Encoding: base64",
  ),
);

const fieldsOf = (form: unknown) =>
  Object.entries(form as object).flatMap(([name, value]) => [value].flat().map((item) => [name, item] as const));

function multipart(form: unknown, file: string, headers: string) {
  const parts = fieldsOf(form).flatMap(([name, value]) => {
    const isFile = value instanceof Uint8Array;
    const head = `--b\r\nContent-Disposition: form-data; name="${name}"${isFile ? `; ${file}` : ""}${headers}\r\n\r\n`;
    return [head, isFile ? value : textOf(value), "\r\n"];
  });
  return Buffer.concat([...parts, "--b--\r\n"].map((piece) => Buffer.from(piece)));
}

function wellFormed(document: any, mediaType: string, { schema, itemSchema }: any): fc.Arbitrary<string | Uint8Array> {
  const values = valueOf(document, itemSchema ? { type: "array", items: itemSchema } : schema);
  if (mediaType === "multipart/form-data") {
    return fc.tuple(values, fileParameters, partHeaders).map((choices) => multipart(...choices));
  }
  if (mediaType.endsWith("urlencoded")) {
    return values.map((form) =>
      fieldsOf(form)
        .map((field) => field.map(escaped).join("="))
        .join("&"),
    );
  }
  if (/jsonl|ndjson/.test(mediaType)) {
    const lines = fc.tuple(values, fc.constantFrom("\n", "\r\n", "\n\n", "\r"));
    return lines.map(([items, end]) =>
      [items]
        .flat()
        .map((item) => JSON.stringify(item))
        .join(end),
    );
  }
  if (mediaType.endsWith("json")) return mostly(values, anyJson).map((value) => JSON.stringify(value));
  return fc.oneof(anyText, fc.uint8Array());
}

/** Bodies in each media type of a request's `content`: mostly whole, and else damaged, cut short or mislabeled. */
export function randomBodies(document: any, content: Record<string, unknown>) {
  const kinds = Object.entries(content).map(([mediaType, described]) => {
    const bytes = wellFormed(document, mediaType, described).map((body) => Buffer.from(body));
    const damaged = fc
      .tuple(bytes, fc.nat(), fc.nat(255))
      .map(([body, at, byte]) => Buffer.from(body.map((old, index) => (index === at % body.length ? byte : old))));
    const cut = fc.tuple(bytes, fc.nat()).map(([body, at]) => body.subarray(0, at % body.length));
    const deep = fc.constantFrom("[", '{"name":').map((opening) => Buffer.from(opening.repeat(5000)));
    const label = mediaType.replace("*", "png") + (mediaType.startsWith("multipart") ? "; boundary=b" : "");
    const others = ["", "text/plain", "application/a+json;charset=", "multipart/form-data", `${label}; charset=utf-16`];
    return fc.record({
      bytes: mostly(bytes, damaged, cut, deep),
      type: mostly(fc.constant(label), fc.constantFrom(...others)),
    });
  });
  return fc.oneof(...kinds);
}
