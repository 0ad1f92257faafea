import type { Api, Route } from "../../../runtime/api.js";
import { fits, homesOf, isNamedFor, type Anchor, type Home, type Search } from "./homes.js";
import { enableHooks, matchOf, type ExpressRoute, type Layer, type Stack } from "./layers.js";
import { markOf } from "./mark.js";
import { documentedOutline, isAlike, outlinesOf, type Outline } from "./outline.js";
import { stacksBelow } from "./walk.js";

export function plainRoutesOf({ routes }: Api): Route[] {
  return routes.filter(({ handler }) => handler.kind === "express");
}

export function isSecured({ security = [] }: Route): boolean {
  return security.some((requirement) => Object.keys(requirement).length > 0);
}

/** The same for two routes that let the same requests in. */
export function ruleOf({ security = [] }: Route): string {
  return JSON.stringify(security);
}

function add<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key) ?? [];
  if (!list.includes(item)) lists.set(key, [...list, item]);
}

/** Those that fit best, and those that have a function with the handler's name. */
function likeliest(homes: readonly Home[], route: Route): Home[] {
  const best = fits.find((fit) => homes.some((home) => home.fit === fit));
  return homes.filter(({ fit, functions }) => fit === best || functions.some((layer) => isNamedFor(layer, route)));
}

/** Only where the app leaves no doubt: of two routes at one path, either may just pass requests on. */
function handlerAmong(homes: readonly Home[], route: Route): Layer | undefined {
  const named = homes.flatMap(({ functions }) => functions).findLast((layer) => isNamedFor(layer, route));
  const [home] = homes;
  if (named || !home || homes.some(({ layer }) => layer !== home.layer)) return named;
  const last = home.functions.at(-1);
  return home.fit === "middleware" && last && last.handle.length > 2 ? undefined : last;
}

/** Which of an app's layers stand for which documented routes. It holds until the app gets another layer. */
export class Survey {
  readonly root: Stack;
  /** Whether each `conform` is known with its prefix. If not, a route may be missing here that the app does have. */
  readonly isWhole: boolean;
  readonly #stacks: readonly Stack[];
  readonly #size: number;
  readonly #layers: ReadonlySet<Layer>;
  readonly #outlines = new WeakMap<ExpressRoute, readonly Outline[]>();
  readonly #homes = new Map<Route, readonly Home[]>();
  readonly #residents = new Map<Layer, Route[]>();
  readonly #handled = new Map<Layer["handle"], Route[]>();

  constructor(root: Stack, api: Api) {
    this.root = root;
    this.#stacks = stacksBelow(root);
    this.#size = this.#count();
    this.#layers = new Set(this.#stacks.flat());
    for (const [first] of this.#stacks) if (first) enableHooks(first);

    const isGuard = (layer: Layer): boolean => markOf(layer)?.api === api && markOf(layer)?.guards === true;
    const guards = this.#stacks.flatMap((stack) =>
      stack.filter(isGuard).map((layer) => ({ stack, prefix: matchOf(layer, "/") ? "" : markOf(layer)?.prefix })),
    );
    const known = guards.filter((guard): guard is Anchor => guard.prefix !== undefined);
    this.isWhole = known.length === guards.length;
    const routes = plainRoutesOf(api);
    const outlines = routes.map(({ path }) => documentedOutline(path));
    this.#place(routes, {
      anchors: [{ stack: root, prefix: "" }, ...known.filter(({ stack, prefix }) => stack !== root || prefix !== "")],
      isGuard,
      outlinesOf: (route) => this.outlinesOf(route),
      hasRoutesBelow: (outline) =>
        outlines.some((other) => other.length > outline.length && isAlike(other.slice(0, outline.length), outline)),
    });
  }

  isCurrent(): boolean {
    return this.#count() === this.#size;
  }

  /** A router that the app calls by hand is out of sight. */
  sees(layer: Layer): boolean {
    return this.#layers.has(layer);
  }

  outlinesOf(route: ExpressRoute): readonly Outline[] {
    const outlines = this.#outlines.get(route) ?? outlinesOf(route);
    this.#outlines.set(route, outlines);
    return outlines;
  }

  homesOf(route: Route): readonly Home[] {
    return this.#homes.get(route) ?? [];
  }

  /** The documented routes that a route or a middleware of the app stands for. */
  residentsOf(layer: Layer): readonly Route[] {
    return this.#residents.get(layer) ?? [];
  }

  /** The documented routes whose handler is this layer's function, wherever the app has put it. */
  handledBy({ handle }: Layer): readonly Route[] {
    return this.#handled.get(handle) ?? [];
  }

  #count(): number {
    return this.#stacks.reduce((sum, { length }) => sum + length, 0);
  }

  #place(routes: readonly Route[], search: Search): void {
    const found = new Map(routes.map((route) => [route, homesOf(search, route)]));
    const declared = [...found.values()].flat().filter(({ fit }) => fit === "exact");
    const taken = new Set(declared.flatMap(({ functions }) => functions));
    for (const [route, all] of found) {
      const free = all.filter(
        ({ fit, functions }) =>
          fit !== "pattern" || !functions.every((layer) => taken.has(layer) && !isNamedFor(layer, route)),
      );
      const homes = likeliest(free, route);
      this.#homes.set(route, homes);
      for (const { layer } of homes) add(this.#residents, layer, route);
      const handler = handlerAmong(homes, route);
      if (handler) add(this.#handled, handler.handle, route);
    }
    // A function that ends routes with different rules has no rule of its own, unless its name tells.
    for (const [handle, handled] of this.#handled) {
      const named = handled.filter((route) => isNamedFor(handle, route));
      const own = named.length > 0 ? named : handled;
      this.#handled.set(handle, new Set(own.map(ruleOf)).size > 1 ? [] : own);
    }
  }
}
