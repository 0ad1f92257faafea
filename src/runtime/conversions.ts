import type { Read } from "./codec.js";
import { refuse, reject, type Key, type Place } from "./place.js";
import type { AnyConverter } from "./write/write-converted.js";

/** The converter sees only data that has passed every check of its wire type. */
export function fromWire(converter: AnyConverter, read: Read, data: unknown, at: Place, key: Key): unknown {
  if (!converter.read) return refuse(at, key, "cannot be read: its converter has no read function");
  const issuesBefore = at.walk.issues?.length;
  const wire = read(data, at, key);
  if (at.walk.issues?.length !== issuesBefore) return undefined;
  try {
    return converter.read(wire);
  } catch (error) {
    at.walk.cause ??= error;
    return reject(at, key, "is not valid");
  }
}
