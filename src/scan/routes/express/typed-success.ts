import { anyMediaType, isJsonMediaType, type Operation, type Result } from "../../../model/operation.js";

/** Whether the document says what a client gets: a schema, a media type other than JSON, no body, or a redirect. */
export function isDescribed(result: Result): boolean {
  if (result.kind === "json") return result.shape.kind !== "unknown";
  if (result.kind !== "bytes" || result.status >= 300) return true;
  return result.mediaType !== anyMediaType && !isJsonMediaType(result.mediaType);
}

export function hasTypedSuccess({ results }: Pick<Operation, "results">): boolean {
  const successes = results.filter(({ status }) => status < 400);
  return successes.length > 0 && successes.every(isDescribed);
}
