import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { randomBodies } from "./random-bodies.js";
import { awkwardKey, awkwardText, escaped, mostly, resolve, valueOf } from "./random-values.js";

const header = (usual: string, ...rare: string[]) => mostly(fc.constant(usual), fc.constantFrom(...rare));

/** Requests for each operation of a document: mostly near to valid, so that they get past the first check. */
export function randomRequests(document: any, authorization: string) {
  const textOf = (schema: unknown) =>
    mostly(
      valueOf(document, schema).map((value) => [value].flat().map(escaped).join()),
      awkwardText,
    );

  function pairsOf(parameters: any[], separator: string) {
    const pairOf = ({ name, schema }: any) =>
      fc.tuple(mostly(fc.constant(name), fc.constantFrom(`${name}[]`, `${name}[__proto__][polluted]`)), textOf(schema));
    const junk = fc.tuple(
      fc.oneof(
        awkwardText,
        awkwardKey.map((key) => `${key}[polluted]`),
      ),
      awkwardText,
    );
    const required = fc.tuple(...parameters.filter((parameter) => parameter.required).map(pairOf));
    const more = fc.array(fc.oneof(junk, ...parameters.map(pairOf)), { maxLength: 4 });
    return fc
      .tuple(mostly(required, fc.constant([])), more)
      .map((lists) => lists.flatMap((pairs) => pairs.map((pair) => pair.join("="))).join(separator));
  }

  function requestOf(path: string, method: string, operation: any) {
    const parameters = (operation.parameters ?? []).map((parameter: unknown) => resolve(document, parameter));
    const within = (place: string): any[] => parameters.filter((parameter: any) => parameter.in === place);
    const texts = (place: string, fits: (text: string) => boolean = () => true) =>
      fc.record(Object.fromEntries(within(place).map(({ name, schema }) => [name, textOf(schema).filter(fits)])));
    const content = operation.requestBody?.content;
    return fc
      .record({
        method: method === "get" ? header("GET", "HEAD") : fc.constant(method.toUpperCase()),
        // Clients remove empty and dot segments.
        values: texts("path", (text) => !/^\.{0,2}$/.test(text)),
        query: pairsOf(within("query"), "&"),
        body: content ? randomBodies(document, content) : fc.constant(undefined),
        compresses: fc.boolean(),
        declared: texts("header"),
        headers: fc.record({
          authorization: header(authorization, "", "Bearer", "Bearer ÿ", "Basic Og=="),
          accept: header("*/*", "application/jsonl", "text/event-stream", ";q=", "application/x-ndjson;q=x,"),
          cookie: pairsOf(within("cookie"), "; "),
          "content-encoding": header("identity", "gzip", "br", "deflate", "gzip, gzip"),
        }),
      })
      .map(({ method, values, query, body, compresses, declared, headers }) => ({
        method,
        path: `${path.replace(/\{(.*?)\}|[^\0-~]+/g, (text, name) => values[name] ?? encodeURI(text))}?${query}`,
        headers: { ...declared, ...headers, ...(body && { "content-type": body.type }) },
        body: body && compresses && headers["content-encoding"] === "gzip" ? gzipSync(body.bytes) : body?.bytes,
      }));
  }

  return fc.oneof(
    ...Object.entries<object>(document.paths).flatMap(([path, item]) =>
      Object.entries(item).map(([method, operation]) => requestOf(path, method, operation)),
    ),
  );
}
