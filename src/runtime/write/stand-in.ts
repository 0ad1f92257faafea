import { isArray, isIterable, isMap, isRecord, isSet } from "../checks/kinds.js";
import type { Key, Place } from "../place.js";
import { mayHoldBack, shown } from "./shown.js";

const originals = new WeakMap<object, unknown>();

/** The value that something stands in for, or else the thing itself. */
export function originalOf(value: unknown): unknown {
  return (typeof value === "object" && value !== null && originals.get(value)) || value;
}

/** Gives a writer that knows nothing of `toJSON` only what the method shows, at every depth. */
export function standIn(root: unknown, at: Place, rootKey: Key): unknown {
  // Unions remember objects by identity, and a cycle must stay one.
  const made = new Map<unknown, unknown>();

  function cover(value: unknown, key: Key): unknown {
    if (!isRecord(value) && !isArray(value) && !isMap(value) && !isSet(value)) return value;
    const known = made.get(value);
    if (known) return known;
    const visible = shown(value, at, key);
    const result = imitate(value, visible);
    made.set(value, result);
    originals.set(result, value);
    return result;
  }

  function imitate(value: object, visible: unknown): object {
    if (isMap(visible) || isSet(visible)) {
      const entries = (): Iterator<unknown> => items(visible);
      return Object.assign(isMap(visible) ? new Map() : new Set(), { [Symbol.iterator]: entries });
    }
    const source = typeof visible === "object" && visible !== null ? visible : {};
    // The target is blank, because a proxy may not differ from a frozen one.
    const blank = isArray(source) ? new Array<unknown>(source.length) : {};
    // Where the type itself has the method, a union finds its branch by it.
    const keepsMethod = (name: string | symbol): boolean => name === "toJSON" && mayHoldBack(value);
    const proxy: object = new Proxy(blank, {
      get(_, name): unknown {
        if (name === Symbol.iterator && isIterable(source)) return () => items(source);
        if (keepsMethod(name)) return () => proxy;
        const member: unknown = Reflect.get(source, name);
        return typeof name === "string" ? cover(member, name) : member;
      },
      has: (_, name) => name in source || keepsMethod(name),
      ownKeys: () => Reflect.ownKeys(source),
      getOwnPropertyDescriptor(_, name) {
        const found = Reflect.getOwnPropertyDescriptor(source, name);
        const fixed = Reflect.getOwnPropertyDescriptor(blank, name);
        return fixed ?? (found && { configurable: true, enumerable: found.enumerable });
      },
    });
    return proxy;
  }

  function* items(source: Iterable<unknown>): Generator {
    let index = 0;
    for (const item of source) yield cover(item, index++);
  }

  return cover(root, rootKey);
}
