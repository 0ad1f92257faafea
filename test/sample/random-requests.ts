import { gzipSync } from "node:zlib";
import fc from "fast-check";

const awkwardText = fc.constantFrom(
  ...[
    "",
    "%20",
    "%",
    "%zz",
    "%00",
    "%E0%A4",
    "%ED%A0%80",
    "null",
    "true",
    "-0",
    "-1",
    "0",
    "1.5",
    "1e3",
    "1e999",
    "0x10",
    "NaN",
  ],
  ...[
    "9007199254740991",
    "9007199254740993",
    "1,2",
    "__proto__",
    "constructor",
    "'%20OR%201=1--",
    "%7B%7D",
    "9".repeat(400),
  ],
);
const awkwardKey = fc.constantFrom("__proto__", "constructor", "prototype", "toJSON", "length", "0", "");
const anyText = fc.string({ unit: "binary", maxLength: 90 });
const anyJson = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  fc.constantFrom(
    "\0",
    "\ud800",
    1e308,
    5e-324,
    -0,
    2 ** 53,
    "2025-02-30",
    { polluted: true },
    { prototype: { polluted: true } },
  ),
);

function mostly<Usual, Rare>(usual: fc.Arbitrary<Usual>, ...rare: fc.Arbitrary<Rare>[]) {
  return fc.oneof({ arbitrary: usual, weight: 4 * rare.length }, ...rare);
}

/** Requests for each operation of a document: mostly near to valid, so that they get past the first check. */
export function randomRequests(document: any, authorization: string) {
  const resolve = (node: any): any =>
    node.$ref
      ? resolve(
          node.$ref
            .split("/")
            .slice(1)
            .reduce((parent: any, step: string) => parent[step], document),
        )
      : node;

  function valueOf(given: any): fc.Arbitrary<unknown> {
    const schema = resolve(given);
    const [min, max] = [schema.minimum ?? schema.exclusiveMinimum ?? 0, schema.maximum ?? 40];
    if (schema.type === "integer") return fc.integer({ min, max });
    if (schema.type === "number") return fc.double({ min, max, noNaN: true });
    if (schema.format === "date")
      return fc
        .date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true })
        .map((date) => date.toISOString().slice(0, 10));
    if (schema.type !== "object") return fc.oneof(anyText, fc.string());
    const properties = Object.entries(schema.properties).map(([name, property]) =>
      fc.tuple(fc.constant(name), mostly(valueOf(property), anyJson)),
    );
    const extra = fc.array(fc.tuple(awkwardKey, anyJson), { maxLength: 2 });
    return fc.tuple(fc.tuple(...properties), extra).map((entries) => Object.fromEntries(entries.flat()));
  }

  const textOf = (schema: unknown) =>
    mostly(
      valueOf(schema).map((value) => encodeURIComponent(String(value))),
      awkwardText,
    );

  function queryOf(parameters: any[]) {
    const pairs = parameters.map(({ name, schema }) =>
      fc.tuple(mostly(fc.constant(name), fc.constantFrom(`${name}[]`, `${name}[__proto__][polluted]`)), textOf(schema)),
    );
    const junk = fc.tuple(
      fc.oneof(
        awkwardText,
        awkwardKey.map((key) => `${key}[polluted]`),
      ),
      awkwardText,
    );
    return fc
      .array(fc.oneof(junk, ...pairs), { maxLength: 4 })
      .map((all) => all.map((pair) => pair.join("=")).join("&"));
  }

  function bodyOf(schema: unknown) {
    const bytes = mostly(valueOf(schema), anyJson).map((value) => Buffer.from(JSON.stringify(value)));
    const damaged = fc
      .tuple(bytes, fc.nat(), fc.nat(255))
      .map(([body, at, byte]) => body.fill(byte, at % body.length, (at % body.length) + 1));
    const cut = fc.tuple(bytes, fc.nat()).map(([body, at]) => body.subarray(0, at % body.length));
    const deep = fc.constantFrom("[", '{"name":').map((opening) => Buffer.from(opening.repeat(5000)));
    return mostly(bytes, damaged, cut, deep);
  }

  function requestOf(path: string, method: string, operation: any) {
    const parameters = (operation.parameters ?? []).map(resolve);
    const inPath = parameters.filter((parameter: any) => parameter.in === "path");
    const schema = operation.requestBody?.content["application/json"].schema;
    const header = (usual: string, ...rare: string[]) => mostly(fc.constant(usual), fc.constantFrom(...rare));
    return fc
      .record({
        method: method === "get" ? header("GET", "HEAD") : fc.constant(method.toUpperCase()),
        values: fc.tuple(...inPath.map((parameter: any) => textOf(parameter.schema).filter((text) => text !== ""))),
        query: queryOf(parameters.filter((parameter: any) => parameter.in === "query")),
        body: schema ? bodyOf(schema) : fc.constant(undefined),
        compresses: fc.boolean(),
        headers: fc.record({
          authorization: header(authorization, "", "Bearer", "Bearer ÿ", "Basic Og=="),
          accept: header("*/*", "application/jsonl", "text/event-stream", ";q=", "application/x-ndjson;q=x,"),
          "content-type": header(
            "application/json",
            "",
            "text/plain",
            "application/a+json;charset=",
            "multipart/form-data",
          ),
          "content-encoding": header("identity", "gzip", "br", "deflate", "gzip, gzip"),
        }),
      })
      .map(({ values, query, body, compresses, ...request }) => ({
        ...request,
        path: `${inPath.reduce((filled: string, { name }: any, index: number) => filled.replace(`{${name}}`, () => String(values[index])), path)}?${query}`,
        body: body && compresses && request.headers["content-encoding"] === "gzip" ? gzipSync(body) : body,
      }));
  }

  return fc.oneof(
    ...Object.entries<object>(document.paths).flatMap(([path, item]) =>
      Object.entries(item).map(([method, operation]) => requestOf(path, method, operation)),
    ),
  );
}
