import { childrenOf } from "../../../model/graph.js";
import { anyMediaType, isJsonMediaType, type Operation, type Result } from "../../../model/operation.js";
import type { Shape } from "../../../model/shape.js";

/** `{ user: any }` and `any[]` are no more use to a client than `any`. */
export function tellsSomething(shape: Shape, depth = 0): boolean {
  if (shape.kind === "unknown") return false;
  if (depth > 1) return true;
  if (shape.kind === "union") return shape.members.every((member) => tellsSomething(member, depth));
  const parts = shape.kind === "object" || shape.kind === "array" ? childrenOf(shape) : [];
  return parts.length === 0 || parts.some((part) => tellsSomething(part, depth + 1));
}

/** Whether the document says what a client gets: a schema, a media type other than JSON, no body, or a redirect. */
function isDescribed(result: Result): boolean {
  if (result.kind === "json") return tellsSomething(result.shape);
  if (result.kind === "bytes" && result.described) return tellsSomething(result.described);
  if (result.kind !== "bytes" || result.status >= 300) return true;
  return result.mediaType !== anyMediaType && !isJsonMediaType(result.mediaType);
}

export function hasTypedSuccess({ results }: Pick<Operation, "results">): boolean {
  const successes = results.filter(({ status }) => status < 400);
  return successes.length > 0 && successes.every(isDescribed);
}
