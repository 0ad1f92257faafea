import { childrenOf, holding, mapChildren, reachable } from "./graph.js";
import type { Shape } from "./shape.js";

/**
 * Gives shapes anew where they reach one that `differs`; the others stay the same objects. `change` gets each copy,
 * whose children are not filled in yet, beside its original.
 */
export function createRewrite(
  differs: (shape: Shape) => boolean,
  change: (copy: Shape, original: Shape) => Shape,
): (shape: Shape) => Shape {
  const views = new Map<Shape, Shape>();
  const viewOf = (shape: Shape): Shape => views.get(shape) ?? shape;
  return (root) => {
    const shapes = reachable([root], (shape) => views.has(shape));
    const differing = holding(
      shapes,
      (shape) => differs(shape) || childrenOf(shape).some((child) => viewOf(child) !== child),
    );
    // The copies may form cycles, so all of them exist before any is filled in.
    for (const shape of shapes) views.set(shape, differing.has(shape) ? { kind: "never" } : shape);
    for (const shape of differing) Object.assign(viewOf(shape), change(mapChildren(shape, viewOf), shape));
    return viewOf(root);
  };
}
