import { isArray, isBytes, isDate, isMap, isSet, isUrl } from "../checks/kinds.js";
import { refuse, type Key, type Place } from "../place.js";

/** For each place, the way to the last of its members that was replaced by what its `toJSON` gave. */
let replaced: WeakMap<Place, readonly Key[]> | undefined;

function wayTo(at: Place, key: Key): Key[] {
  return at.parent ? [key, ...wayTo(at.parent, at.key)] : [];
}

export function noteToJson(at: Place, key: Key): void {
  (replaced ??= new WeakMap()).set(at, wayTo(at, key));
}

/** Ends a write, whose places will serve the next. */
export function forgetToJson(): void {
  replaced = undefined;
}

function isFromToJson(at: Place, key: Key): boolean {
  const noted = replaced?.get(at);
  if (noted && wayTo(at, key).every((step, index) => step === noted[index])) return true;
  return at.parent !== undefined && isFromToJson(at.parent, at.key);
}

function kindOfNumber(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "NaN" : "an infinity";
  return Number.isInteger(value) ? "a number" : "a fraction";
}

/** Words for the kind of a value, which tell nothing of its content. */
function kindOf(value: unknown): string {
  if (value === null) return "null";
  if (typeof value === "number") return kindOfNumber(value);
  if (typeof value !== "object") return `a ${typeof value}`;
  if (isArray(value)) return `an array of length ${String(value.length)}`;
  if (isDate(value)) return Number.isNaN(value.getTime()) ? "an invalid Date" : "a Date";
  if (isBytes(value)) return "a Uint8Array";
  if (isMap(value)) return "a Map";
  if (isSet(value)) return "a Set";
  if (isUrl(value)) return "a URL";
  return value instanceof Promise ? "a Promise" : "an object";
}

/** The value is not of the expected kind. The message adds the kind that came, since no log may hold the value. */
export function miswritten(value: unknown, at: Place, key: Key, expected: string): never {
  const isShown = isFromToJson(at, key);
  if (value === undefined) return refuse(at, key, isShown ? "is required, but toJSON leaves it out" : "is required");
  return refuse(at, key, `must be ${expected} (got ${kindOf(value)}${isShown ? " from toJSON" : ""})`);
}
