import type { Shape } from "./shape.js";

/** A copy of a shape with other shapes in the places of those that it holds. */
export function mapChildren(shape: Shape, map: (child: Shape) => Shape): Shape {
  const mapped = <Holder extends { readonly shape: Shape }>(holder: Holder): Holder => ({
    ...holder,
    shape: map(holder.shape),
  });
  switch (shape.kind) {
    case "array":
      return { ...shape, item: map(shape.item) };
    case "positional":
      return { ...shape, elements: shape.elements.map(mapped), rest: shape.rest && map(shape.rest) };
    case "tuple":
      return { ...shape, fields: shape.fields.map(mapped) };
    case "object":
      return { ...shape, fields: shape.fields.map(mapped), entries: shape.entries.map(mapped) };
    case "map": {
      const { form } = shape;
      const key = map(shape.key);
      if (form.as === "pairs") return { ...shape, key, form: { ...form, pair: map(form.pair) } };
      return { ...shape, key, form: { ...form, entries: mapped(form.entries) } };
    }
    case "union":
      return { ...shape, members: shape.members.map(map) };
    case "toJSON":
      return { ...shape, result: map(shape.result) };
    case "converted":
      return { ...shape, wire: map(shape.wire) };
    case "unknown":
    case "never":
    case "null":
    case "boolean":
    case "number":
    case "string":
    case "enum":
    case "bigint":
    case "date":
    case "temporal":
    case "bytes":
    case "url":
    case "file":
      return shape;
  }
}

/** A shape inside another, and the step that leads to it in a diagnostic's trail, if it is one. */
export type Edge = readonly [child: Shape, step?: string];

export function edgesOf(shape: Shape): Edge[] {
  switch (shape.kind) {
    case "array":
      return [[shape.item, "[]"]];
    case "positional": {
      const elements = shape.elements.map((element, index): Edge => [element.shape, `[${index}]`]);
      return shape.rest ? [...elements, [shape.rest, "[]"]] : elements;
    }
    case "tuple":
    case "object": {
      const edges = shape.fields.map((field): Edge => [field.shape, field.key]);
      if (shape.kind === "object") for (const entries of shape.entries) edges.push([entries.shape, "[key]"]);
      return edges;
    }
    case "map":
      return [[shape.key], shape.form.as === "pairs" ? [shape.form.pair, "[]"] : [shape.form.entries.shape, "[key]"]];
    default: {
      const edges: Edge[] = [];
      mapChildren(shape, (child) => (edges.push([child]), child));
      return edges;
    }
  }
}

export function childrenOf(shape: Shape): Shape[] {
  return edgesOf(shape).map(([child]) => child);
}

/** The roots and all that they hold, each once. It does not go into a shape that is `known`. */
export function reachable(roots: readonly Shape[], known: (shape: Shape) => boolean = () => false): Shape[] {
  const found = new Set(roots.filter((root) => !known(root)));
  for (const shape of found) for (const child of childrenOf(shape)) if (!known(child)) found.add(child);
  return [...found];
}

/** Those of the shapes that pass the test, or that hold one of them that does, at any depth. */
export function holding(shapes: readonly Shape[], test: (shape: Shape) => boolean): Set<Shape> {
  const found = new Set(shapes.filter(test));
  if (found.size === 0) return found;
  const holders = new Map<Shape, Shape[]>(shapes.map((shape) => [shape, []]));
  for (const shape of shapes) for (const child of childrenOf(shape)) holders.get(child)?.push(shape);
  for (const shape of found) for (const holder of holders.get(shape) ?? []) found.add(holder);
  return found;
}

/** The members of a union and of the unions in it; any other shape is its own only branch. */
export function branchesOf(shape: Shape): Shape[] {
  return shape.kind === "union" ? [...new Set(shape.members.flatMap(branchesOf))] : [shape];
}

const blank: Shape = { kind: "never" };

/** All that a shape says by itself, without the shapes that it holds, as text. */
export function surfaceOf(shape: Shape): string {
  const names = { title: shape.title?.candidates[0], nickname: undefined, patchOf: undefined };
  const surface = { ...mapChildren(shape, () => blank), ...names };
  return JSON.stringify(surface, (_, value: unknown) => (typeof value === "bigint" ? `${value.toString()}n` : value));
}

/** Whether two shapes would be documented, written and read alike, at every depth. */
export function sameShape(first: Shape, second: Shape): boolean {
  const compared = new Map<Shape, Set<Shape>>();
  const pending: (readonly [Shape, Shape])[] = [[first, second]];
  for (const [one, other] of pending) {
    const partners = compared.get(one) ?? new Set();
    if (one === other || partners.has(other)) continue;
    compared.set(one, partners.add(other));
    if (surfaceOf(one) !== surfaceOf(other)) return false;
    const others = childrenOf(other);
    childrenOf(one).forEach((child, index) => pending.push([child, others[index] ?? blank]));
  }
  return true;
}
