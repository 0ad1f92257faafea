// Finds where an app has registered a documented route, by taking a made-up path of that route through its routers.
import { segmentsOf } from "../../../http/route-table.js";
import type { Route } from "../../../runtime/api.js";
import {
  functionsOf,
  isErrorHandler,
  matchOf,
  takesEveryMethod,
  type ExpressRoute,
  type Layer,
  type Stack,
} from "./layers.js";
import { markOf } from "./mark.js";
import {
  documentedOutline,
  hasParameter,
  isAlike,
  isSameText,
  textOutline,
  type Head,
  type Outline,
} from "./outline.js";
import { walk, type Stop } from "./walk.js";

/** Where documented paths start: at the app, and below each `conform`. */
export interface Anchor {
  readonly stack: Stack;
  readonly prefix: string;
}

/** A route or a middleware that may hold the handler. */
export interface Home {
  readonly layer: Layer;
  /** Its functions for the documented method. */
  readonly functions: readonly Layer[];
  readonly fit: Fit;
  /** Whether `conform` comes before it. */
  readonly isBehindGuard: boolean;
}

/** How well a layer stands for a documented route, the best first. */
export const fits = ["exact", "other case", "every method", "pattern", "middleware"] as const;
export type Fit = (typeof fits)[number];

export interface Search {
  readonly anchors: readonly Anchor[];
  readonly isGuard: (layer: Layer) => boolean;
  readonly outlinesOf: (route: ExpressRoute) => readonly Outline[];
  /** Whether a path has other documented routes below it. */
  readonly hasRoutesBelow: (outline: Outline) => boolean;
}

/** Values for parameters. A mount or a route may take only digits, only letters, or only a UUID. */
const samples = ["7391", "zqxj", "7391e5c2-4b1d-4e8a-9c3f-6d0b2a8f7e14"];

export function isNamedFor({ name }: Pick<Layer, "name">, { id }: Route): boolean {
  const plain = name.replace(/^bound /, "");
  const base = id.replace(/_\d+$/, "");
  return plain === id || plain === base || base.endsWith(`_${plain}`);
}

function samplePath(outline: Outline, value: string): string {
  return `/${outline.map((segment) => encodeURI(segment.replaceAll("{}", value))).join("/")}`;
}

function isBelow(declared: Head, prefix: Outline, outline: Outline, isSame = isSameText): boolean {
  const startsAlike = (text: string, index: number): boolean => {
    const own = declared[index];
    return own === undefined || hasParameter(own) || isSameText(own, text);
  };
  return (
    declared.length === prefix.length + outline.length &&
    prefix.every(startsAlike) &&
    isAlike(declared, outline, isSame)
  );
}

/** A route that takes any text in place of the documented one is a fallback of the app's, such as `app.get("*")`. */
function isCatchAll({ layer, rest }: Stop, outline: Outline): boolean {
  const sent = segmentsOf(rest);
  const own = outline.slice(Math.max(0, outline.length - sent.length));
  const other = sent.map((text, index) => (hasParameter(own[index] ?? "") ? text : "qzjx"));
  return (
    (sent.length === 0 || String(other) !== String(sent)) &&
    matchOf(layer, `/${other.join("/") || "qzjx"}`) !== undefined
  );
}

function fitOfRoute(
  search: Search,
  stop: Stop,
  own: ExpressRoute,
  { method }: Route,
  prefix: Outline,
  outline: Outline,
): Fit | undefined {
  const wanted = prefix.length + outline.length - stop.head.length;
  const tails = search.outlinesOf(own);
  const declared = tails.filter(({ length }) => length === wanted).map((tail) => [...stop.head, ...tail]);
  const alike = declared.filter((path) => isBelow(path, prefix, outline));
  if (alike.length === 0) {
    const isPossible =
      tails.length < [own.path].flat().length || declared.some((path) => path.some((text) => text?.includes("{")));
    const isPattern = isPossible && matchOf(stop.layer, stop.rest) && !isCatchAll(stop, outline);
    return isPattern && !takesEveryMethod(own, method) ? "pattern" : undefined;
  }
  if (takesEveryMethod(own, method)) return "every method";
  return alike.some((path) => isAlike(path, outline, (one, other) => one === other)) ? "exact" : "other case";
}

/** A middleware at a route's path is mostly there for the routes below it, and passes requests on. */
function fitOfMiddleware(
  search: Search,
  { layer, head }: Stop,
  route: Route,
  prefix: Outline,
  outline: Outline,
): Fit | undefined {
  if (isErrorHandler(layer) || markOf(layer) || !isBelow(head, prefix, outline)) return undefined;
  if (isNamedFor(layer, route)) return "middleware";
  const isMounted = matchOf(layer, "/") === undefined;
  return isMounted && (layer.handle.length < 3 || !search.hasRoutesBelow(outline)) ? "middleware" : undefined;
}

function* homesFrom(search: Search, { stack, prefix }: Anchor, route: Route, value: string): Generator<Home> {
  const [start, outline] = [textOutline(prefix), documentedOutline(route.path)];
  let isBehindGuard = false;
  for (const stop of walk(stack, samplePath([...start, ...outline], value))) {
    const { layer } = stop;
    isBehindGuard ||= search.isGuard(layer);
    const fit = layer.route
      ? fitOfRoute(search, stop, layer.route, route, start, outline)
      : fitOfMiddleware(search, stop, route, start, outline);
    const functions = fit && (layer.route ? functionsOf(layer.route, route.method) : [layer]);
    if (fit && functions?.[0]) yield { layer, functions, fit, isBehindGuard };
  }
}

/** Every layer that may stand for a documented route. */
export function homesOf(search: Search, route: Route): Home[] {
  const homes: Home[] = [];
  for (const value of samples) {
    homes.push(...search.anchors.flatMap((anchor) => [...homesFrom(search, anchor, route, value)]));
    if (!route.path.includes("{") || homes.some(({ fit }) => fit === "exact")) break;
  }
  return homes;
}
