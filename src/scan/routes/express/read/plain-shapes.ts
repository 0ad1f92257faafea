import { holding, mapChildren, reachable } from "../../../../model/graph.js";
import type { Entries, Field, ObjectShape, Shape } from "../../../../model/shape.js";

export const anything: Shape = { kind: "unknown" };
export const anyText: Shape = { kind: "string", rules: [] };

export function plainField(name: string, shape: Shape, optional = false): Field {
  return { key: name, name, shape, optional, omitsNull: false, travel: "both" };
}

/** An open object may have other properties too. */
export function plainObject(fields: readonly Field[], isOpen = false): ObjectShape {
  const entries = isOpen ? [{ key: "string", shape: anything, optional: true } as const] : [];
  return { kind: "object", fields, entries, closed: false };
}

export function plainList(item: Shape): Shape {
  return { kind: "array", container: "array", item, rules: [], readonly: false };
}

/** Whether the JSON of a shape is another with a codec than without one. */
function needsCodec(shape: Shape): boolean {
  if (shape.kind !== "object") return shape.kind === "tuple";
  return shape.closed || shape.fields.some(({ key, name, omitsNull }) => key !== name || omitsNull);
}

/** Whether a codec writes a value of this shape otherwise than `JSON.stringify` does. */
export function differsUnderCodec(shape: Shape): boolean {
  if (shape.kind === "array") return shape.container !== "array";
  if (shape.kind === "date") return shape.encoding !== "iso";
  if (shape.kind === "object") return needsCodec({ ...shape, closed: false });
  return ["tuple", "map", "bigint", "bytes", "converted"].includes(shape.kind);
}

/** A shape as it travels where no codec converts it: a labeled tuple is an array, and no property is renamed. */
export function unconverted(root: Shape): Shape {
  return rewritten(root, needsCodec, (shape) => {
    const title = shape.title && { written: false, candidates: shape.title.candidates.map((name) => `${name}Plain`) };
    return { ...withoutCodec(shape), title, nickname: undefined };
  });
}

/**
 * An app that serves its own OpenAPI document sends objects with a property `$ref`. Tools take that name for a
 * reference wherever it stands in a schema, so it is described by a pattern.
 */
export function withoutRefNames(root: Shape): Shape {
  const isRef = ({ name, travel }: Field): boolean => name === "$ref" && travel === "both";
  const hasRef = (shape: Shape): shape is ObjectShape => shape.kind === "object" && shape.fields.some(isRef);
  return rewritten(root, hasRef, (shape) => {
    if (!hasRef(shape)) return shape;
    const moved = shape.fields
      .filter(isRef)
      .map((field): Entries => ({ key: "string", pattern: "^\\$ref$", shape: field.shape, optional: true }));
    return { ...shape, fields: shape.fields.filter((field) => !isRef(field)), entries: [...moved, ...shape.entries] };
  });
}

/** A copy in which each shape that passes the test, or holds one that does, is changed. */
function rewritten(root: Shape, test: (shape: Shape) => boolean, change: (shape: Shape) => Shape): Shape {
  // The copies may form cycles, so all of them exist before any is filled in.
  const copies = new Map([...holding(reachable([root]), test)].map((shape) => [shape, { ...shape }]));
  const copyOf = (shape: Shape): Shape => copies.get(shape) ?? shape;
  for (const [shape, copy] of copies) Object.assign(copy, change(mapChildren(shape, copyOf)));
  return copyOf(root);
}

function withoutCodec(shape: Shape): Shape {
  const nullable = ({ shape: own, omitsNull }: Field): Shape =>
    omitsNull ? { kind: "union", members: [own, { kind: "null", value: "null" }] } : own;
  if (shape.kind === "object") {
    const fields = shape.fields.map((field) => ({
      ...field,
      name: field.key,
      shape: nullable(field),
      omitsNull: false,
    }));
    return { ...shape, fields, closed: false };
  }
  if (shape.kind !== "tuple") return shape;
  const rest = shape.fields.find(({ slot }) => slot === "rest")?.shape;
  const elements = shape.fields
    .filter(({ slot }) => slot !== "rest")
    .map((field) => ({
      label: field.key,
      shape: nullable(field),
      optional: field.slot === "optional",
      docs: field.docs,
    }));
  const item = rest?.kind === "array" ? rest.item : rest && anything;
  return { kind: "positional", elements, rest: item, rules: [], readonly: shape.readonly };
}
