import { holding, reachable } from "../../model/graph.js";
import type { ApiModel } from "../../model/operation.js";
import type { Shape } from "../../model/shape.js";

/**
 * The shapes whose codecs may read in one pass: bodies and `@schema` types. One that holds a converter may not, since
 * a pass that gives up would have its `read` run twice.
 */
export function onePassRoots({ operations, schemas }: ApiModel): Set<Shape> {
  const bodies = operations
    .flatMap(({ inputs, nest }) => (nest ? [] : inputs))
    .flatMap((input) => {
      if (input.unchecked) return [];
      return input.kind === "body" ? [input.field.shape] : input.kind === "items" ? [input.item] : [];
    });
  const roots = [...bodies, ...schemas.map(({ shape }) => shape)];
  const converted = holding(reachable(roots), ({ kind }) => kind === "converted");
  return new Set(roots.filter((root) => !converted.has(root)));
}
