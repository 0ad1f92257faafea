import { ts } from "ts-morph";
import { anyMediaType, isJsonMediaType, type Payload } from "../../model/operation.js";
import { brandOf } from "../brand.js";
import type { ScanContext } from "../scan-context.js";
import { builtInName } from "../types/kinds/built-ins.js";
import { iteratedType } from "../types/checker/iterated-type.js";
import { intersected, membersOf } from "../types/checker/members.js";
import type { TypeUse } from "../types/type-scanner.js";
import type { RouteScan } from "./route-scan.js";

/** One way to send a body, and the type that describes it: the value's, or that of a stream's items. */
export interface Carrier {
  readonly kind: Payload["kind"];
  readonly type: ts.Type;
}

const byteHolders: readonly unknown[] = ["Uint8Array", "Buffer", "ArrayBuffer", "Blob", "File"];

/** How the values of a type are sent. Where the route names its media type, strings are sent as they are. */
export function carriersOf(context: ScanContext, type: ts.Type, produces: string | undefined): Carrier[] {
  const textIsBytes = produces !== undefined && !isJsonMediaType(produces);
  const carriers = membersOf(type)
    .filter((member) => !(member.flags & ts.TypeFlags.Never))
    .map((member) => carrierOf(context, member, textIsBytes));
  // A union that stays whole keeps its name.
  return carriers.length > 1 && carriers.every(({ kind }) => kind === "json") ? [{ kind: "json", type }] : carriers;
}

function carrierOf(context: ScanContext, type: ts.Type, textIsBytes: boolean): Carrier {
  const { checker } = context;
  const isBytes = (part: ts.Type): boolean =>
    byteHolders.includes(builtInName(context, part)) || brandOf(checker, part) === "file";
  if (type.flags & ts.TypeFlags.VoidLike) return { kind: "empty", type };
  if (textIsBytes && isText(type)) return { kind: "bytes", type };
  if (!(type.flags & ts.TypeFlags.StructuredType) || checker.isTupleType(type) || checker.isArrayType(type)) {
    return { kind: "json", type };
  }
  if (isBytes(type)) return { kind: "bytes", type };

  const webStream = builtInName(context, type) === "ReadableStream";
  const item = iteratedType(checker, type, "asyncIterator");
  if (!item) return { kind: webStream ? "bytes" : "json", type };
  const chunks = membersOf(item);
  const untyped = item.flags & ts.TypeFlags.Any && (webStream || checker.getPropertyOfType(type, "pipe"));
  const raw = chunks.every((chunk) => isBytes(chunk) || isText(chunk)) && (textIsBytes || chunks.some(isBytes));
  return untyped || raw ? { kind: "bytes", type } : { kind: "stream", type: item };
}

/** Whether a type is a string, also under a brand. */
export function isText(type: ts.Type): boolean {
  return intersected(type).some(({ flags }) => flags & ts.TypeFlags.StringLike);
}

/** The payload that carriers of one kind make together. */
export function payloadOf(
  scan: RouteScan,
  kind: Payload["kind"],
  types: readonly ts.Type[],
  use: TypeUse,
  produces: string | undefined,
): Payload {
  switch (kind) {
    case "empty":
      return { kind };
    case "bytes": {
      const download = types.some(
        (type) => builtInName(scan, type) === "File" || brandOf(scan.checker, type) === "file",
      );
      const mediaType = produces ?? (download ? anyMediaType : "application/octet-stream");
      return { kind, mediaType, text: types.some(isText), download };
    }
    case "json":
      return { kind, shape: scan.types.shapeOf(oneOrMany(types), use) };
    case "stream": {
      const item = scan.types.shapeOf(oneOrMany(types), use);
      return { kind, item, shape: { kind: "array", container: "array", item, rules: [], readonly: true } };
    }
  }
}

export function oneOrMany(types: readonly ts.Type[]): ts.Type | readonly ts.Type[] {
  const [first, ...others] = new Set(types);
  return first && others.length === 0 ? first : [...new Set(types.flatMap(membersOf))];
}
