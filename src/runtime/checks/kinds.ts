export function isArray(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

export function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The tag lets through an instance from another realm, as test runners with a sandbox make them. */
function hasTag(value: unknown, tag: string): boolean {
  return isObject(value) && value.constructor !== Object && Object.prototype.toString.call(value) === tag;
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || hasTag(value, "[object Date]");
}

export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || hasTag(value, "[object Uint8Array]");
}

export function isMap(value: unknown): value is ReadonlyMap<unknown, unknown> {
  return value instanceof Map || hasTag(value, "[object Map]");
}

export function isSet(value: unknown): value is ReadonlySet<unknown> {
  return value instanceof Set || hasTag(value, "[object Set]");
}

export function isUrl(value: unknown): value is { readonly href: string } {
  return value instanceof URL;
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

export function hasToJson(value: unknown): value is { toJSON(key: string): unknown } {
  return typeof value === "object" && value !== null && "toJSON" in value && typeof value.toJSON === "function";
}

/** An object that is none of the built-in kinds with a wire form of their own. */
export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return isObject(value) && !(isDate(value) || isBytes(value) || isMap(value) || isSet(value) || isUrl(value));
}

/** Reads a property, such as `constructor`, that every object would otherwise seem to have. */
export function own(holder: Readonly<Record<string, unknown>>, key: string): unknown {
  if (Object.hasOwn(holder, key)) return holder[key];
  const inherited = key === "__proto__" ? undefined : holder[key];
  return typeof inherited === "function" ? undefined : inherited;
}

const lastIndex = 2 ** 32 - 2;

/**
 * For a lone key such as `1000`, V8 makes room for all the indices below it: 12 KB for the ten bytes of `{"1000":0}`.
 * An object that has once had the last index keeps a table instead.
 */
function keepSparse(holder: Record<string, unknown>, index: number): void {
  if (!(index > 8) || Object.hasOwn(holder, index - 1) || lastIndex in holder) return;
  holder[lastIndex] = undefined;
  Reflect.deleteProperty(holder, lastIndex);
}

/** Sets a property whose name may be `__proto__` or an index. */
export function setOwn(holder: Record<string, unknown>, key: string, value: unknown): void {
  if (key.charCodeAt(0) <= 0x39) keepSparse(holder, Number(key));
  if (key !== "__proto__") holder[key] = value;
  else Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });
}
