import { ts } from "ts-morph";
import { typeProblems } from "../../../diagnostics/type-problems.js";
import { temporalTypes, type Shape, type TemporalShape } from "../../../model/shape.js";
import { brandOf } from "../../brand.js";
import { builtInOf } from "./built-ins.js";
import { iteratedType } from "../checker/iterated-type.js";
import { isFunction } from "./properties.js";
import { readCollection } from "./read-collection.js";
import { isDocument, isObjectIdPath } from "./mongoose-types.js";
import { objectIdText, readDocument } from "./read-mongoose.js";
import { readObject } from "./read-object.js";
import { plainShapes } from "./read-scalar.js";
import { readTuple } from "./read-tuple.js";
import { readToJson } from "./read-to-json.js";
import { fail, type Site, type TypeScan } from "../type-scan.js";

/** TypeScript's `object`. */
export const anyObject: Shape = {
  kind: "union",
  members: [
    {
      kind: "object",
      fields: [],
      entries: [{ key: "string", shape: plainShapes.unknown, optional: true }],
      closed: false,
    },
    { kind: "array", container: "array", item: plainShapes.unknown, rules: [], readonly: true },
  ],
};

const builtIns = new Map<string | undefined, Shape>([
  ["Uint8Array", { kind: "bytes", buffer: false }],
  ["Buffer", { kind: "bytes", buffer: true }],
  ["URL", { kind: "url" }],
  ["File", { kind: "file" }],
  ["String", plainShapes.string],
  ["Number", plainShapes.number],
  ["Boolean", plainShapes.boolean],
  ["BigInt", plainShapes.bigint],
  ["Object", anyObject],
]);

/** Built-in objects whose content is not in their properties, so that writing those would lose it without a word. */
const opaque =
  /^(RegExp|Weak(Map|Set|Ref)|(Shared)?ArrayBuffer|DataView|Blob|Symbol|Request|Response|(Readable|Writable)(Stream)?)$/;

/** The shape of an object type of any kind. */
export function readStructure(scan: TypeScan, type: ts.Type, site: Site): Shape {
  const { checker } = scan;
  const tuple = readTuple(scan, type, site);
  if (tuple) return tuple;
  const text = (): string => checker.typeToString(type);
  const brand = checker.isArrayType(type) ? undefined : brandOf(checker, type);
  if (brand === "file") return { kind: "file" };
  if (brand === "generated") return fail(scan, site, typeProblems.fromGeneratedModule());
  if (brand === "reply" || brand === "context") return fail(scan, site, typeProblems.handlerOnly(text()));

  const platform = builtInOf(scan, type);
  const temporal = platform && temporalTypeOf(platform);
  if (temporal) return { kind: "temporal", type: temporal };
  const name = platform?.symbol.name;
  if (name === "Date") return { kind: "date", encoding: scan.options.dates };
  const builtIn = builtIns.get(name);
  if (builtIn) return builtIn;
  if (name !== undefined && opaque.test(name))
    return fail(scan, site, typeProblems.notData(text(), "an object with hidden content"));
  if (isFunction(scan, type)) return fail(scan, site, typeProblems.notData(text(), "a function"));

  if (isObjectIdPath(type)) return objectIdText;
  if (isDocument(type)) return readDocument(scan, type, site);
  const toJson = readToJson(scan, type, site);
  if (toJson) return toJson;
  const collection = readCollection(scan, type, site);
  if (collection) return collection;
  const isLate = type.getProperty("then") !== undefined && checker.getAwaitedType(type) !== type;
  return isLate || iteratedType(checker, type, "asyncIterator")
    ? fail(scan, site, typeProblems.notAwaited(text()))
    : readObject(scan, type, site);
}

function temporalTypeOf({ symbol }: ts.Type): TemporalShape["type"] | undefined {
  const isInTemporal = ({ parent }: ts.Node): boolean =>
    ts.isModuleBlock(parent) && parent.parent.name.text === "Temporal";
  return symbol.declarations?.some(isInTemporal) ? temporalTypes.find((name) => name === symbol.name) : undefined;
}
