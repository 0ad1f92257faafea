import { ts } from "ts-morph";
import { branchesOf, mapChildren } from "../../../model/graph.js";
import { escapePattern } from "../../../model/keywords.js";
import type { Entries, MapShape, Shape } from "../../../model/shape.js";
import { builtInOf, isBuiltIn } from "./built-ins.js";
import { argumentSpelling } from "../spelling/inner-spellings.js";
import { iteratedType } from "../checker/iterated-type.js";
import { intersected, mayBeUndefined, typeArgumentsOf } from "../checker/members.js";
import { isMongooseMap } from "./mongoose-types.js";
import { plainShapes } from "./read-scalar.js";
import { readItem } from "./read-union.js";
import { integerPattern, numberPattern } from "./template-pattern.js";
import { stepInto, type Site, type TypeScan } from "../type-scan.js";

/** The shape of an array, a `Set`, a `Map` or another iterable, if the type is one. */
export function readCollection(scan: TypeScan, type: ts.Type, site: Site): Shape | undefined {
  const { checker } = scan;
  const [value] = isMongooseMap(type) ? typeArgumentsOf(checker, type) : [];
  if (value) return readMap(scan, checker.getStringType(), value, { ...site, spelling: undefined }, false);
  const builtIn = builtInOf(scan, type);
  const name = builtIn?.symbol.name ?? "";
  const [first, second] = builtIn ? typeArgumentsOf(checker, builtIn) : [];
  const readonly = name.startsWith("Readonly");
  const kind = name.replace("Readonly", "");
  if (first && second && kind === "Map") return readMap(scan, first, second, site, readonly);

  const isPlain = kind === "Array" || kind === "Set" || kind === "Iterable";
  const itemType =
    isPlain && intersected(type).length === 1
      ? first
      : (iteratedType(checker, type, "iterator") ?? (isPlain ? first : undefined));
  if (!itemType) return undefined;
  const item = readItem(scan, itemType, stepInto(site, "[]", argumentSpelling(scan, site.spelling, 0)));
  if (isPlain)
    return {
      kind: "array",
      container: kind === "Array" ? "array" : kind === "Set" ? "set" : "iterable",
      item,
      rules: [],
      readonly,
    };
  const isArray = checker.isArrayLikeType(type);
  const addsNothing = type
    .getProperties()
    .every(
      ({ flags, declarations = [] }) =>
        flags & ts.SymbolFlags.Optional || declarations.some((node) => isBuiltIn(scan, node)),
    );
  const exotic = isArray && addsNothing ? undefined : checker.typeToString(type);
  return {
    kind: "array",
    container: isArray ? "array" : "iterable",
    item,
    rules: [],
    readonly: !type.getProperty("push"),
    exotic,
  };
}

function readMap(scan: TypeScan, keyType: ts.Type, valueType: ts.Type, site: Site, readonly: boolean): MapShape {
  const { open } = scan.queue;
  const key = readItem(scan, keyType, stepInto(site, "[key]", argumentSpelling(scan, site.spelling, 0)));
  const valueSite = stepInto(site, "[key]", argumentSpelling(scan, site.spelling, 1));
  const openAll = (shape: Shape): Shape => (open(shape).kind === "union" ? mapChildren(shape, openAll) : shape);
  const keys = keysOf(branchesOf(openAll(key)));
  if (!keys) {
    const elements = [key, readItem(scan, valueType, valueSite)].map((shape) => ({ shape, optional: false }));
    return {
      kind: "map",
      key,
      form: { as: "pairs", pair: { kind: "positional", elements, rules: [], readonly: false } },
      readonly,
    };
  }
  const optional = mayBeUndefined(valueType);
  const entries = { ...keys, shape: scan.shapeAt(valueType, valueSite), optional };
  // A schema sees a key as text, so the pattern is all that can be asked of a number.
  const isOpenNumber = keys.key === "number" && branchesOf(key).some(({ kind }) => kind === "number");
  return { kind: "map", key: isOpenNumber ? plainShapes.number : key, form: { as: "object", entries }, readonly };
}

/** How keys of these shapes are names in an object, if they all are strings or all are numbers. */
function keysOf(branches: readonly Shape[]): Pick<Entries, "key" | "pattern"> | undefined {
  const wires = branches.flatMap((branch) => (branch.kind === "enum" ? branch.members.map(({ wire }) => wire) : []));
  const open = branches.filter(({ kind }) => kind !== "enum");
  const key = (["string", "number"] as const).find(
    (kind) => wires.every((wire) => typeof wire === kind) && open.every((branch) => branch.kind === kind),
  );
  if (key === undefined) return undefined;
  if (open.length === 0) return { key, pattern: `^(?:${wires.map((wire) => escapePattern(String(wire))).join("|")})$` };
  if (key === "string") return { key };
  const isWhole = wires.every(Number.isInteger) && open.every((branch) => branch.kind === "number" && branch.integer);
  return { key, pattern: isWhole ? integerPattern : numberPattern };
}
