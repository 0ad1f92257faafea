import { edgesOf, reachable, type Edge } from "../graph.js";
import { whyNotInRequest } from "../readability.js";
import type { Field, Shape, UnionShape } from "../shape.js";
import { discriminatorOf } from "../unions/discriminator.js";
import { asVariant, createView, type View } from "./view.js";

/** A field that does not go this way puts no demands on its type. */
export function travellingEdges(shape: Shape, direction: "request" | "response"): Edge[] {
  const idle = direction === "request" ? "readOnly" : "writeOnly";
  const fields: readonly Field[] = "fields" in shape ? shape.fields : [];
  return edgesOf(shape).filter((_, index) => fields[index]?.access !== idle);
}

export interface ReadableView {
  readonly viewOf: View;
  /** Whether a shape that has been viewed holds something unreadable that no other branch makes up for. */
  readonly isUnreadable: (shape: Shape) => boolean;
}

/** Leaves out the branches of unions that JSON cannot be made into, as `Decimal` in `Decimal | number | string`. */
export function createReadableView(): ReadableView {
  const judged = new Set<Shape>();
  const unreadable = new Set<Shape>();
  const isUnreadable = (shape: Shape): boolean => unreadable.has(shape);

  /** A branch with a tag of its own is a case that the handler expects, and no other way to give the same value. */
  const isLost = (union: UnionShape): boolean =>
    union.members.every((member) => member.kind === "null" || isUnreadable(member)) ||
    discriminatorOf(union) !== undefined;

  const holdsFault = (shape: Shape): boolean =>
    travellingEdges(shape, "request").some(([child]) => isUnreadable(child)) &&
    (shape.kind !== "union" || isLost(shape));

  function judge(root: Shape): void {
    // What a shape holds mostly comes after it, so in this order few rounds are needed.
    const shapes = reachable([root], (shape) => judged.has(shape)).reverse();
    for (const shape of shapes) {
      judged.add(shape);
      if (whyNotInRequest(shape) !== undefined) unreadable.add(shape);
    }
    for (let before = 0; before < unreadable.size;) {
      before = unreadable.size;
      for (const shape of shapes) if (!isUnreadable(shape) && holdsFault(shape)) unreadable.add(shape);
    }
  }

  const view = createView({
    change: (shape) =>
      shape.kind === "union" && !isUnreadable(shape) && shape.members.some(isUnreadable)
        ? { ...shape, members: shape.members.filter((member) => !isUnreadable(member)), wider: true }
        : shape,
    rename: (shape) => asVariant(shape, "Input"),
  });
  return { viewOf: (root) => (judge(root), view(root)), isUnreadable };
}
