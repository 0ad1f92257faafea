import { holding, reachable } from "./graph.js";
import { mayGetTitle } from "./implied-titles.js";
import type { Shape } from "./shape.js";

/**
 * The shapes under these roots for which the emitters may tell an equal copy from the shape itself: those that hold a
 * shape that is named by how it is shared, or a union whose branches are compared with each other.
 */
export function identityBound(roots: readonly Shape[]): ReadonlySet<Shape> {
  return holding(reachable(roots), (shape) => isChoice(shape) || mayGetTitle(shape));
}

/** Any union but a plain `T | null`. */
function isChoice(shape: Shape): boolean {
  if (shape.kind !== "union") return false;
  const [first, second] = shape.members.filter(({ kind }) => kind !== "null");
  return second !== undefined || first?.kind === "union";
}
