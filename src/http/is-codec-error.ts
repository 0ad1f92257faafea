import type { CodecError } from "../runtime/codec-error.js";

/** Not `instanceof`: a generated module in a shared package may have a copy of the runtime of its own. */
export function isCodecError(value: unknown): value is CodecError {
  return value instanceof Error && value.name === "CodecError" && "issues" in value && Array.isArray(value.issues);
}
