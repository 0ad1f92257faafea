import { branchesOf } from "../../model/graph.js";
import type { Shape, TupleField } from "../../model/shape.js";
import type { CellKind, CellType } from "../../runtime/rows/cells.js";
import { code, data, join, list, type Code } from "../code.js";
import type { Codecs } from "../codecs.js";
import type { Emitter } from "../emitter.js";

type Column = Pick<TupleField, "key" | "shape" | "optional" | "omitsNull" | "slot">;

const anything: Shape = { kind: "unknown" };

/** The elements of a tuple that can be a database's row: each has a label, and none is a rest. */
function columnsOf(shape: Shape): readonly Column[] {
  if (shape.kind === "tuple") {
    if (shape.fields.some(({ slot, unlabeled }) => slot === "rest" || unlabeled)) return [];
    return shape.fields.map((field) => (field.travel === "none" ? { ...field, shape: anything } : field));
  }
  if (shape.kind !== "positional" || shape.rest) return [];
  const columns = shape.elements.flatMap(({ label, shape: own, optional }): Column[] =>
    label === undefined
      ? []
      : [{ key: label, shape: own, optional, omitsNull: false, slot: optional ? "optional" : "required" }],
  );
  return columns.length === shape.elements.length ? columns : [];
}

/** The kinds of cell that a branch has, as far as a glance at the cell can tell. */
function kindsOf(branch: Shape): CellKind[] {
  switch (branch.kind) {
    case "unknown":
    case "string":
    case "boolean":
    case "bigint":
      return [branch.kind];
    case "null":
      return branch.value === "either" ? ["null", "undefined"] : [branch.value];
    case "number":
      return [branch.integer ? "integer" : "number"];
    case "enum":
      return branch.members.map(({ value }) => typeof value as "string" | "number" | "boolean" | "bigint");
    case "date":
      return branch.encoding === "day" ? ["date", "day"] : ["date"];
    case "bytes":
      return [branch.buffer ? "buffer" : "bytes"];
    default:
      return [];
  }
}

function cellType(shape: Shape, outer: readonly Shape[] = []): CellType {
  const branches = branchesOf(shape);
  const [array, other] = branches.filter((branch) => branch.kind === "array");
  const hasItems = array && !other && !outer.includes(array);
  return {
    kinds: [...new Set(branches.flatMap(kindsOf))],
    item: hasItems ? cellType(array.item, [...outer, array]) : undefined,
    temporal: branches.find((branch) => branch.kind === "temporal")?.type,
  };
}

function isNarrowed(branch: Shape): boolean {
  return branch.kind === "enum" || ("rules" in branch && (branch.rules ?? []).length > 0);
}

function isOwnJson(branch: Shape): boolean {
  if (branch.kind === "enum") return branch.members.every(({ wire, value }) => wire === value);
  return ["string", "number", "boolean", "null"].includes(branch.kind);
}

/** Among other branches, the writer of the union asks the converter already. */
function converterTest({ use, scope }: Emitter, branches: readonly Shape[]): Code | undefined {
  const [only, other] = branches.filter(({ kind }) => kind !== "null");
  if (other || only?.kind !== "converted" || !only.canTest) return undefined;
  return code`(cell) => ${use("passes")}(${scope.converter(only.converter)}, cell)`;
}

function element(emitter: Emitter, { key, shape, optional, omitsNull, slot }: Column): Code {
  const branches = branchesOf(shape);
  const type = cellType(shape);
  const plain = !branches.some(isNarrowed);
  // `unknown` may be undefined by its nature, which does not make its column one that may be forgotten.
  const needsNoColumn =
    slot === "optional" || (optional && shape.kind !== "unknown") || type.kinds.includes("undefined");
  return data({
    label: key,
    ...type,
    kinds: [...type.kinds, ...(omitsNull ? ["null"] : []), ...(optional ? ["undefined"] : [])],
    optional: needsNoColumn || undefined,
    plain: plain || undefined,
    write: emitter.writer(shape),
    read: !plain && branches.every(isOwnJson) ? emitter.reader(shape) : undefined,
    is: converterTest(emitter, branches),
  });
}

/** A row has its `@writeOnly` elements, which a parsed value may lack. */
function rowType(codecs: Codecs, shape: Shape): Code[] {
  if (shape.kind !== "tuple" || shape.fields.every(({ travel }) => travel !== "read")) return [];
  const fields = shape.fields.map((field): TupleField =>
    field.travel === "read" ? { ...field, travel: "both" } : field,
  );
  return [codecs.type({ ...shape, title: undefined, fields })];
}

/** An `rt.RowCodec` and its type, if the shape can be a row. */
export function rowCodecOf(codecs: Codecs, shape: Shape): { type: Code; value: Code } | undefined {
  const columns = columnsOf(shape);
  if (columns.length === 0) return undefined;
  const labels = code`readonly ${data(columns.map(({ key }) => key))}`;
  const types = join([codecs.type(shape), labels, ...rowType(codecs, shape)], ", ");
  const elements = list(columns.map((column) => element(codecs.emitter, column)));
  const required = columns.filter(({ slot }) => slot === "required").length;
  return {
    type: code`rt.RowCodec<${types}>`,
    value: code`rt.rowCodec(${codecs.codec(shape)}, ${elements}, ${required})`,
  };
}
