import type { Input } from "../../../../model/operation.js";
import type { Shape } from "../../../../model/shape.js";
import { memberOf } from "../evaluation/members.js";
import { textOf, type Run } from "../evaluation/run.js";
import { is, opaque, sourceOf, type Held } from "../evaluation/values.js";
import type { Trace } from "../trace/trace-request.js";

export function argumentsOf(held: Held): readonly Held[] {
  return (is(held, "opaque") ? held.value.result?.given : undefined) ?? [];
}

/** The body parsers of these kinds that a request passes, in their order. */
export function parsersOf({ outside }: Trace, ...kinds: ("json" | "urlencoded" | "text" | "raw")[]): Held[] {
  const sources = kinds.flatMap((kind) => [`express.${kind}()`, `body-parser.${kind}()`]);
  return outside.filter((held) => sources.includes(sourceOf(held) ?? ""));
}

/** The body of a handler that takes what `express.text()` or `express.raw()` makes, given the shape that it expects. */
export function unparsedBody(run: Run, trace: Trace, { kind }: Shape): Input | undefined {
  const candidates = kind === "unknown" ? parsersOf(trace, "text", "raw") : [];
  const [first] = parsersOf(trace, "json", "text", "raw");
  // Beside a parser for JSON, only one that comes first or is the route's own shows what an untyped body is.
  const parser =
    kind === "string" || kind === "bytes"
      ? parsersOf(trace, kind === "string" ? "text" : "raw").at(-1)
      : candidates.findLast((held) => held === first || trace.own.some(({ value }) => value === held.value));
  if (!parser) return undefined;
  const isText = parsersOf(trace, "text").includes(parser);
  const written = textOf(run.checker, memberOf(run, argumentsOf(parser)[0] ?? opaque(), "type"));
  const mediaTypes = [written?.includes("/") ? written : isText ? "text/plain" : "application/octet-stream"];
  return { kind: "raw", key: "body", as: isText ? "text" : "bytes", mediaTypes, optional: false, unchecked: true };
}
