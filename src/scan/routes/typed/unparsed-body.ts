import { ts } from "ts-morph";
import { signatureProblems } from "../../../diagnostics/signature-problems.js";
import { jsonLinesMediaTypes, type ItemsInput, type RawInput } from "../../../model/operation.js";
import { readJsDoc } from "../../jsdoc.js";
import { iteratedType } from "../../types/checker/iterated-type.js";
import { definedMembers, membersOf } from "../../types/checker/members.js";
import { builtInName } from "../../types/kinds/built-ins.js";
import type { TypeUse } from "../../types/type-scanner.js";
import type { HandlerParameter } from "../handler-signature.js";
import { readConsumes } from "../media-tags.js";
import { isText } from "../payloads.js";
import { commentOf } from "../route-comment.js";
import { reportIn, type RouteScan, type RouteSite } from "../route-scan.js";

/** How a body reaches the handler, if not as one JSON value. `unfit` is a type of that sort which no body is given as. */
export type BodyForm = RawInput["as"] | "items" | "unfit";

const forms = new Map<string | undefined, BodyForm>([
  ["Blob", "blob"],
  ["File", "unfit"],
  ["ArrayBuffer", "unfit"],
]);

/** These are also JSON values, so only `@consumes` makes them raw. */
const formsUnderConsumes = new Map<string | undefined, BodyForm>([
  ["Uint8Array", "bytes"],
  ["Buffer", "buffer"],
]);

export function bodyFormOf(scan: RouteScan, site: RouteSite, declared: ts.Type): BodyForm | undefined {
  const { checker } = scan;
  const isConsumed = readConsumes(commentOf(site)) !== undefined;
  const members = definedMembers(declared);
  const [type, second] = members;
  if (isConsumed && type && members.every(isText)) return "text";
  if (!type || second || !(type.flags & ts.TypeFlags.StructuredType)) return undefined;
  if (checker.isTupleType(type) || checker.isArrayType(type)) return undefined;
  const name = builtInName(scan, type);
  const known = forms.get(name) ?? (isConsumed ? formsUnderConsumes.get(name) : undefined);
  if (known) return known;

  const item = itemOf(scan, type);
  if (!item) return undefined;
  const isChunk = builtInName(scan, item) === "Uint8Array";
  if (name === "AsyncIterable") return isChunk ? "stream" : "items";
  return name === "ReadableStream" && (isChunk || item.flags & ts.TypeFlags.Any) ? "stream" : "unfit";
}

/** The DOM's `ReadableStream` is iterable only with a library that a project may lack. */
function itemOf(scan: RouteScan, type: ts.Type): ts.Type | undefined {
  const isWebStream = builtInName(scan, type) === "ReadableStream" && type.getProperty("getReader");
  const [chunk] = isWebStream ? scan.checker.getTypeArguments(type as ts.TypeReference) : [];
  return chunk ?? iteratedType(scan.checker, type, "asyncIterator");
}

/** A body that is handed over as it came, or line by line. `@consumes` replaces the media types that this gives it. */
export function readUnparsedBody(
  scan: RouteScan,
  site: RouteSite,
  { declaration, type }: HandlerParameter,
  form: BodyForm,
  use: TypeUse,
): RawInput | ItemsInput | undefined {
  const key = declaration.name.getText();
  const description = readJsDoc(declaration).description || undefined;
  const [present = type] = definedMembers(type);
  if (form === "unfit") {
    reportIn(scan, site, signatureProblems.unfitBody(scan.checker.typeToString(present)), use.node);
    return undefined;
  }
  if (form === "items") {
    const item = scan.types.shapeOf(itemOf(scan, present) ?? present, use);
    return { kind: "items", key, item, mediaTypes: jsonLinesMediaTypes, description };
  }
  const optional =
    declaration.questionToken !== undefined ||
    declaration.initializer !== undefined ||
    definedMembers(type).length < membersOf(type).length;
  const raw = { kind: "raw", key, as: form, mediaTypes: ["application/octet-stream"], optional, description } as const;
  return form === "text" ? { ...raw, text: scan.types.parameterField(declaration, type, use).shape } : raw;
}
