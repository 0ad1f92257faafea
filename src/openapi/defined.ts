import { setOwn } from "../runtime/checks/kinds.js";

/** The object without its undefined properties, which YAML and validators would not treat as absent. */
export function defined<Source extends object>(source: Source): Source {
  const kept: Record<string, unknown> = {};
  for (const key in source) if (source[key] !== undefined) setOwn(kept, key, source[key]);
  return kept as Source;
}
