import { matchOf, stackIn, type Layer, type Stack } from "./layers.js";
import { headOf, type Head } from "./outline.js";

export interface Stop {
  readonly layer: Layer;
  /** What the mounts on the way have taken of the path, a middleware's own included. */
  readonly head: Head;
  readonly rest: string;
}

/** The middleware that a path meets, in Express's order, and all routes of the routers that it enters. */
export function* walk(stack: Stack, path: string, head: Head = [], open: readonly Stack[] = []): Generator<Stop> {
  for (const layer of stack) {
    if (layer.route) {
      yield { layer, head, rest: path };
      continue;
    }
    const match = matchOf(layer, path);
    if (!match) continue;
    const isMounted = match.path !== "";
    const stop = isMounted
      ? { layer, head: [...head, ...headOf(match)], rest: path.slice(match.path.length).replace(/^\/?/, "/") }
      : { layer, head, rest: path };
    const inner = stackIn(layer);
    // A router may be mounted in itself, which ends only where the path gets shorter.
    const entered = stop.rest.length < path.length ? [] : [...open, stack];
    if (!inner) yield stop;
    else if (!entered.includes(inner)) yield* walk(inner, stop.rest, stop.head, entered);
  }
}

/** The stack of an app, and those of all routers and sub-apps below it. */
export function stacksBelow(root: Stack): Stack[] {
  const stacks = new Set([root]);
  for (const stack of stacks) {
    for (const layer of stack) stacks.add((layer.route ? undefined : stackIn(layer)) ?? root);
  }
  return [...stacks];
}
