import { routeProblems } from "../../diagnostics/route-problems.js";
import { signatureProblems } from "../../diagnostics/signature-problems.js";
import {
  essenceOf,
  isBody,
  isJsonMediaType,
  jsonLinesMediaTypes,
  streamMediaTypes,
  type BodyInput,
  type Input,
  type Result,
} from "../../model/operation.js";
import { hasFile } from "../../model/text.js";
import type { JsDocTag } from "../jsdoc.js";
import type { Place } from "../scan-context.js";
import { firstLine } from "../tag-values.js";
import type { RouteComment } from "./route-comment.js";
import { reportIn, type RouteScan, type RouteSite } from "./route-scan.js";
import type { Handling } from "./route-style.js";

/** What `@consumes` says. The media types are in lower case, without parameters. */
export interface Consumes {
  readonly mediaTypes: readonly string[];
  readonly node: Place;
}

const mediaRange = /^(\*\/\*|[\w.+-]+\/(\*|[\w.+-]+))$/;

export function readProduces(scan: RouteScan, site: RouteSite, comment: RouteComment): JsDocTag | undefined {
  const [tag, second] = comment.own("produces");
  if (!tag) return undefined;
  const text = starred(firstLine(tag));
  if (!second && /^[\w*.+-]+\/[\w*.+-]+(\s*;\s*[\w-]+=[ -~]+)?$/.test(text)) return { ...tag, text };
  const problem = routeProblems.invalidTag("produces", "needs exactly one media type", "@produces image/png");
  reportIn(scan, site, problem, (second ?? tag).node);
  return undefined;
}

export function readConsumes(comment: RouteComment): Consumes | undefined {
  const tags = comment.own("consumes");
  const words = tags.flatMap(
    (tag) =>
      starred(firstLine(tag))
        .replace(/ - .*/, "")
        .replace(/\s*;\s*[\w-]+=[^\s,;]+/g, "")
        .match(/[^\s,"'[\]]+/g) ?? "",
  );
  return tags[0] && { mediaTypes: [...new Set(words.map(essenceOf))], node: tags[0].node };
}

/** Two stars around a slash would end the comment, so any media type is one star, or has its slash escaped. */
function starred(text: string): string {
  return text.replace(/(?<=^|[\s,])\*(\\\/\*)?(?=$|[\s,])/g, "*/*");
}

/** The results under `@produces`, which one of them must be able to send. */
export function applyProduces(scan: RouteScan, site: RouteSite, results: readonly Result[], tag: JsDocTag): Result[] {
  const essence = essenceOf(tag.text);
  const isJson = isJsonMediaType(essence);
  const canSend = ({ kind }: Result): boolean =>
    kind === "stream" ? streamMediaTypes.includes(essence) : kind === "bytes" || (kind === "json" && isJson);
  if (!results.some(canSend)) reportIn(scan, site, signatureProblems.unusedProduces(tag.text), tag.node);
  const isOwnJson = isJson && essence !== "application/json";
  return results.map((result) =>
    isOwnJson && result.kind === "json" && result.status < 300 ? { ...result, mediaType: tag.text } : result,
  );
}

/** The inputs under `@consumes`, each of whose media types the body must be able to have. */
export function applyConsumes(
  scan: RouteScan,
  site: RouteSite,
  { handler, inputs }: Handling,
  { mediaTypes, node }: Consumes,
): readonly Input[] {
  const body = inputs.find(isBody);
  // The app parses the bodies of a handler that it routes itself, and the comment may be there for another tool.
  const parsesItself = handler.kind === "express" || handler.kind === "nest";
  const severity = parsesItself || !body ? "warning" : "error";
  if (!mediaTypes.every((mediaType) => mediaRange.test(mediaType))) {
    const problem = routeProblems.invalidTag("consumes", "needs media types", "@consumes text/csv, image/*");
    reportIn(scan, site, { ...problem, severity }, node);
    return inputs;
  }
  if (!body && parsesItself && site.method !== "GET" && site.method !== "HEAD") {
    return [...inputs, { kind: "raw", key: "body", as: "bytes", mediaTypes, optional: false, unchecked: true }];
  }
  const replaced = (input: Input): Input[] => inputs.map((other) => (other === body ? input : other));
  const fitting = mediaTypes.filter((mediaType) => body && canRead(body, mediaType));
  if (body?.kind === "body" && parsesItself && fitting.length === 0) return replaced(unchecked(body, mediaTypes));

  const misfit = mediaTypes.find((mediaType) => !fitting.includes(mediaType));
  if (misfit !== undefined) {
    reportIn(scan, site, { ...signatureProblems.unusedConsumes(misfit, body?.kind), severity }, node);
  }
  // A JSON body takes every JSON type anyway.
  const saysNothing = fitting.length === 0 || (body?.kind === "body" && String(fitting) === "application/json");
  if (!body || saysNothing || body.kind === "context" || body.kind === "parameter") return inputs;
  return replaced({ ...body, mediaTypes: fitting });
}

function canRead(body: Input, mediaType: string): boolean {
  if (body.kind === "body") return isJsonMediaType(mediaType);
  if (body.kind === "items") return jsonLinesMediaTypes.includes(mediaType);
  if (body.kind !== "group") return true;
  return (
    mediaType === "multipart/form-data" || (mediaType === "application/x-www-form-urlencoded" && !hasFile(body.text))
  );
}

function unchecked(body: BodyInput, mediaTypes: readonly string[]): Input {
  const { shape, optional } = body.field;
  return shape.kind === "bytes"
    ? { kind: "raw", key: body.key, as: "bytes", mediaTypes, optional, unchecked: true }
    : { ...body, mediaTypes, unchecked: true };
}
