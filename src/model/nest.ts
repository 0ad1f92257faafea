import { branchesOf, holding, reachable } from "./graph.js";
import type { Shape } from "./shape.js";

/** What the Nest module does for one route. All else that the operation says is only documented. */
export interface NestWire {
  /** The path as Nest registers it. */
  readonly path: string;
  /** Set where other handlers have the same method and path. */
  readonly versions: readonly string[] | undefined;
  readonly response: Shape | undefined;
  readonly arguments: readonly NestConversion[];
}

/** A body, or one property of it, that is converted after the app's own pipes. */
export interface NestConversion {
  readonly index: number;
  readonly key: string | undefined;
  readonly optional: boolean;
  /** Whether code of the app may have made the tuples already. */
  readonly piped: boolean;
  readonly stops: readonly Stop[];
}

export type Stop =
  | { readonly read: Shape }
  | { readonly properties: readonly (readonly [key: string, name: string, stop: number])[]; readonly others?: number };

function tupleHolders(root: Shape): Set<Shape> {
  return holding(reachable([root]), ({ kind }) => kind === "tuple");
}

export function holdsTuple(shape: Shape): boolean {
  return tupleHolders(shape).size > 0;
}

/** The ways to the labeled tuples in a value that the app's pipes have made, and that must otherwise stay as it is. */
export function stopsToTuples(root: Shape): Stop[] {
  const holders = tupleHolders(root);
  const shapes = holders.has(root) ? [root] : [];
  const stopAt = (shape: Shape): number => (shapes.includes(shape) ? shapes.indexOf(shape) : shapes.push(shape) - 1);
  const stops: Stop[] = [];
  for (const shape of shapes) {
    const [only, second] = branchesOf(shape).filter(({ kind }) => kind !== "null");
    if (only?.kind === "array" && !second) {
      stops.push({ properties: [], others: stopAt(only.item) });
    } else if (only?.kind === "object" && !second) {
      const fields = only.fields.filter((field) => field.travel !== "none" && holders.has(field.shape));
      const entries = only.entries.find((each) => holders.has(each.shape));
      stops.push({
        properties: fields.map((field) => [field.key, field.name, stopAt(field.shape)]),
        ...(entries && { others: stopAt(entries.shape) }),
      });
    } else {
      stops.push({ read: shape });
    }
  }
  return stops;
}
