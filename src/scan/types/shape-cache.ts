import type { ts } from "ts-morph";
import type { Shape, Variant } from "../../model/shape.js";
import type { TypeUse } from "./type-use.js";

/** The shapes of the types that have been met, by what else decides them. */
export type ShapeCache = Map<ts.Type, Map<string, Shape>>;

/** A class has another shape under each view, and so has every type that holds it. */
export class ShapeCaches {
  readonly #caches = new Map<unknown, ShapeCache>();

  of({ view, direction, files = false, hole }: TypeUse): ShapeCache {
    const { validated, transformed, documented, stringified, excerpts } = view ?? {};
    const flags = [direction, files, validated, documented, stringified, excerpts, transformed?.onlyExposed].map(
      (flag) => flag ?? false,
    );
    const key = hole ?? (view && JSON.stringify([flags, transformed && (transformed.excludePrefixes ?? [])]));
    const cache = this.#caches.get(key) ?? new Map<ts.Type, Map<string, Shape>>();
    this.#caches.set(key, cache);
    return cache;
  }

  clear(): void {
    this.#caches.clear();
  }
}

/** What tells the component of a type in this use from that of the same type in others. */
export function variantsOf({ view, direction }: TypeUse): Variant[] | undefined {
  if (!view) return undefined;
  if (direction === "request") return ["Input"];
  if (view.transformed) return view.transformed.onlyExposed ? ["Exposed"] : ["Serialized"];
  return view.stringified ? ["Json"] : undefined;
}
