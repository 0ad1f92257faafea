import type { ObjectText, ScalarText, Text } from "../runtime/api.js";
import { branchesOf, sameShape } from "./graph.js";
import type { Group, Location, Member } from "./operation.js";
import { isScalar, mayHoldComma, scalarText } from "./scalar-text.js";
import { isRequired, type Entries, type Field, type Shape } from "./shape.js";
import { createWireCheck } from "./unions/outline-table.js";

/** A part of a type that text cannot spell: what it is, and the names that lead to it. */
export interface Obstacle {
  readonly obstacle: string;
  readonly trail: readonly string[];
}

interface Position {
  readonly location: Location;
  readonly trail: readonly string[];
  /** The objects that enclose this position. */
  readonly within: readonly Shape[];
}

/** How a value travels as one parameter. */
export function textOf(shape: Shape, location: Location): Text | Obstacle {
  return valueText([shape], { location, trail: [], within: [] });
}

/** Whether the shape has fields that can travel one by one. */
export function isGroup(shape: Shape): boolean {
  const branches = wireBranches([shape]).filter(({ kind }) => kind !== "null");
  return branches.length > 0 && branches.every((branch) => partsOf(branch) !== undefined);
}

/** How the fields of a shape travel, for one that `isGroup`. */
export function groupOf(shape: Shape, location: Location, optional: boolean): Group | Obstacle {
  const branches = wireBranches([shape]).filter(({ kind }) => kind !== "null");
  const group = gather(branches, { location, trail: [], within: [] });
  return "obstacle" in group ? group : { ...group, shape, optional };
}

export function hasFile(text: Text): boolean {
  if (text.kind === "list") return [text.item, ...(text.elements ?? [])].some(hasFile);
  if (text.kind !== "object") return text.kind === "file";
  return text.fields.some(([, field]) => hasFile(field)) || (text.rest !== undefined && hasFile(text.rest));
}

function wireBranches(shapes: readonly Shape[]): Shape[] {
  return shapes.flatMap(branchesOf).flatMap((branch) => {
    if (branch.kind === "converted") return wireBranches([branch.wire]);
    if (branch.kind === "toJSON") return wireBranches([branch.result]);
    return branch.kind === "never" ? [] : [branch];
  });
}

function partsOf(shape: Shape): { fields: readonly Field[]; entries: readonly Entries[] } | undefined {
  if (shape.kind === "object") return shape;
  if (shape.kind === "tuple") return { fields: shape.fields, entries: [] };
  return shape.kind === "map" && shape.form.as === "object" ? { fields: [], entries: [shape.form.entries] } : undefined;
}

function itemsOf(shape: Shape): { elements: readonly Shape[]; rest: readonly Shape[] } | undefined {
  if (shape.kind === "array") return { elements: [], rest: [shape.item] };
  if (shape.kind === "map" && shape.form.as === "pairs") return { elements: [], rest: [shape.form.pair] };
  if (shape.kind !== "positional") return undefined;
  return { elements: shape.elements.map((element) => element.shape), rest: shape.rest ? [shape.rest] : [] };
}

function valueText(shapes: readonly Shape[], position: Position): Text | Obstacle {
  const all = wireBranches(shapes);
  if (all.every(isScalar)) return scalarAt(all, position);
  const branches = all.filter(({ kind }) => kind !== "null");
  if (branches.every(({ kind }) => kind === "file")) return { kind: "file" };
  if (branches.some(itemsOf)) return listText(branches, position);
  if (!branches.every(partsOf)) return unspellable("a union of an object and a plain value", position);
  if (position.location !== "query" && position.location !== "form") return unspellable("an object", position);
  if (branches.some((branch) => position.within.includes(branch))) return unspellable("a recursive type", position);
  const group = gather(branches, position);
  return "obstacle" in group ? group : group.text;
}

/** A browser sends every field of a form, also one that was left blank, and a client may send bytes as they are. */
function scalarAt(branches: readonly Shape[], { location }: Position): ScalarText {
  if (location !== "form") return scalarText(branches);
  const accepts = createWireCheck();
  return {
    ...scalarText(branches),
    ...(!branches.some((branch) => accepts(branch, "")) && { blankIsAbsent: true }),
    ...(branches.some(({ kind }) => kind === "bytes") && { bytes: true }),
  };
}

/** A form has a way out that other places lack: a field of JSON text. */
function unspellable(obstacle: string, { location, trail }: Position): Text | Obstacle {
  return location === "form" ? { kind: "json" } : { obstacle, trail };
}

function listText(branches: readonly Shape[], position: Position): Text | Obstacle {
  const lists = branches.flatMap((branch) => itemsOf(branch) ?? []);
  const rest = lists.flatMap((list) => list.rest);
  const items = wireBranches([...lists.flatMap((list) => list.elements), ...rest]);
  // A lone value is read as a list of one, so `string | string[]` works and `"all" | number[]` cannot.
  if (!branches.every((branch) => itemsOf(branch) ?? wireBranches(rest).some((item) => sameShape(item, branch)))) {
    return unspellable("a union of a list and another kind of value", position);
  }
  if (items.length > 0 && items.every(({ kind }) => kind === "file")) return { kind: "list", item: { kind: "file" } };
  if (!items.every(isScalar)) {
    const item = unspellable(items.some(itemsOf) ? "a list of lists" : "a list of objects", position);
    return "obstacle" in item ? item : { kind: "list", item };
  }
  const elements = Array.from({ length: Math.max(...lists.map((list) => list.elements.length)) }, (_, index) =>
    scalarText(wireBranches(lists.flatMap((list) => list.elements[index] ?? list.rest))),
  );
  return {
    kind: "list",
    item: scalarAt(wireBranches(rest), position),
    ...(elements.length > 0 && { elements }),
    ...(!items.some(mayHoldComma) && { split: true }),
  };
}

function gather(branches: readonly Shape[], position: Position): Pick<Group, "text" | "members" | "rest"> | Obstacle {
  const parts = branches.flatMap((branch) => partsOf(branch) ?? []);
  const inner = (name: string): Position => ({
    location: position.location,
    trail: [...position.trail, name],
    within: [...position.within, ...branches],
  });

  const byName = new Map<string, Member["fields"]>();
  for (const field of parts.flatMap(({ fields }) => fields).filter(({ travel }) => travel !== "none")) {
    const known = byName.get(field.name);
    byName.set(field.name, known ? [...known, field] : [field]);
  }
  const members: Member[] = [];
  for (const [name, fields] of byName) {
    const text = valueText(
      fields.map(({ shape }) => shape),
      inner(name),
    );
    if ("obstacle" in text) return text;
    members.push({ name, fields, text, required: fields.length === parts.length && fields.every(isRequired) });
  }

  const rest = parts.flatMap(({ entries }) => entries.map(({ shape }) => shape));
  const restText = rest.length === 0 ? undefined : valueText(rest, inner("[key]"));
  if (restText && "obstacle" in restText) return restText;
  const fields = members.map(({ name, text }) => [name, text] as const);
  const text: ObjectText = { kind: "object", fields, ...(restText && { rest: restText }) };
  return { text, members, rest };
}
