import { branchesOf } from "../graph.js";
import type { Shape, UnionShape } from "../shape.js";
import type { Look, Side } from "./look.js";
import { valueLooks } from "./value-looks.js";
import { wireLooks } from "./wire-looks.js";

/** The looks of shapes on one side. A shape always gives the same objects, so they can be keys. */
export interface Looks {
  readonly side: Side;
  readonly of: (shape: Shape) => readonly Look[];
}

export function createLooks(side: Side): Looks {
  const known = new Map<Shape, readonly Look[]>();
  const of = (shape: Shape): readonly Look[] => {
    let looks = known.get(shape);
    if (!looks) {
      looks =
        shape.kind === "union" ? branchesOf(shape).flatMap(of) : (side === "value" ? valueLooks : wireLooks)(shape);
      known.set(shape, looks);
    }
    return looks;
  };
  return { side, of };
}

/** The branches that a codec chooses among. Those with `toJSON` are one, which is chosen by what the method returns. */
export function choicesOf(union: UnionShape): Shape[] {
  const branches = branchesOf(union);
  const results = branches.flatMap((branch) => (branch.kind === "toJSON" ? [branch.result] : []));
  if (results.length < 2) return branches;
  const merged: Shape = { kind: "toJSON", result: { kind: "union", members: results } };
  return [...branches.filter(({ kind }) => kind !== "toJSON"), merged];
}
