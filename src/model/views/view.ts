import { childrenOf, holding, mapChildren, reachable } from "../graph.js";
import type { Field, Shape, Variant } from "../shape.js";

export type View = (shape: Shape) => Shape;

export interface ViewRules {
  /** The top level of a shape as the view has it, or the shape itself where that is no different. */
  readonly change: (shape: Shape) => Shape;
  /** What a shape is called once it differs. */
  readonly rename: (shape: Shape) => Pick<Shape, "title" | "nickname" | "patchOf">;
  /** Whether the view ends at a shape, leaving it and all in it as they are. */
  readonly endsAt?: (shape: Shape) => boolean;
}

/** Gives shapes as one kind of use has them. Only a shape that reaches a change is copied, and only once. */
export function createView({ change, rename, endsAt = () => false }: ViewRules): View {
  const views = new Map<Shape, Shape>();
  const viewOf: View = (shape) => views.get(shape) ?? shape;
  return (root) => {
    const shapes = reachable([root], (shape) => views.has(shape) || endsAt(shape));
    const changed = new Map(shapes.map((shape) => [shape, change(shape)]));
    const differing = holding(
      shapes,
      (shape) => changed.get(shape) !== shape || childrenOf(shape).some((child) => viewOf(child) !== child),
    );

    // The copies may form cycles, so all of them exist before any is filled in.
    for (const shape of shapes) views.set(shape, differing.has(shape) ? { kind: "never" } : shape);
    for (const shape of differing)
      Object.assign(viewOf(shape), mapChildren(changed.get(shape) ?? shape, viewOf), rename(shape));
    return viewOf(root);
  };
}

export function changeFields(shape: Shape, change: (field: Field) => Partial<Field> | undefined): Shape {
  if (!("fields" in shape) || !shape.fields.some(change)) return shape;
  const changed = <Subject extends Field>(field: Subject): Subject => ({ ...field, ...change(field) });
  return shape.kind === "tuple"
    ? { ...shape, fields: shape.fields.map(changed) }
    : { ...shape, fields: shape.fields.map(changed) };
}

export function asVariant({ title }: Pick<Shape, "title">, variant: Variant): Pick<Shape, "title"> {
  return { title: title && { ...title, variants: [...new Set([...(title.variants ?? []), variant])] } };
}
