import { describe } from "./describe.js";
import type { Shape } from "./shape.js";

/** Why JSON cannot be made into a value of this shape, whatever it holds. */
export function whyUnreadable(shape: Shape): string | undefined {
  if (shape.kind === "object" && shape.method !== undefined) {
    return `${describe(shape)} has the method ${shape.method}, which parsed JSON would lack`;
  }
  if (shape.kind === "toJSON") return `${describe(shape)} has toJSON, and nothing says how to undo it`;
  if (shape.kind === "converted" && !shape.canRead) return `the converter ${shape.converter} has no read function`;
  return undefined;
}

/** A handler is also promised its type where a codec's caller is not. */
export function whyNotInRequest(shape: Shape): string | undefined {
  const isExotic = shape.kind === "array" && shape.exotic !== undefined;
  return isExotic ? `JSON gives an array, which is no ${shape.exotic}` : whyUnreadable(shape);
}

export function wireClash(first: Shape, second: Shape): string {
  return `${describe(first)} and ${describe(second)} can look the same in JSON, but are read differently`;
}
