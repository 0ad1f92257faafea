import { ts } from "ts-morph";
import type { Method } from "../../../../model/operation.js";
import { joinPaths } from "../../../../model/path-template.js";
import { expressPaths } from "../../express-paths.js";
import { isText } from "../../payloads.js";
import { resolved } from "../evaluation/classes.js";
import { usualText } from "../evaluation/operators.js";
import type { Run } from "../evaluation/run.js";
import { is, settled, wayOf, type Held } from "../evaluation/values.js";
import type { Layer, Router, Routers } from "./routers.js";

/** A path that the source does not tell, or that is a regular expression. */
export interface UnknownPath {
  readonly node: ts.Node;
  readonly isPattern: boolean;
}

export type Path = string | UnknownPath;

/** A middleware, under its whole prefix. */
export interface Step {
  readonly prefix: Path;
  readonly handler: Held;
  readonly node: ts.Node;
}

/** A router that is in no other, and all the middleware in it and below it. */
export interface Root {
  readonly router: Router;
  readonly steps: Step[];
}

/** One route as Express has it, under one of its paths. */
export interface Registration {
  readonly method: Method | "all";
  readonly path: Path;
  readonly handlers: readonly Held[];
  readonly node: ts.Node;
  readonly root: Root;
  /** The calls that make and mount the routers that it is in, the nearest first. */
  readonly mounts: readonly ts.Node[];
  /** The middleware that a request may meet first. */
  readonly ahead: readonly Step[];
}

/** Every route, in the order in which Express tries them. */
export function registrationsOf(run: Run, routers: Routers): Registration[] {
  const parts = new Map<Layer, Parts>();
  // Reading a layer can start a class that makes more routers, which this loop then comes to.
  for (const { layers } of routers.values()) for (const layer of layers) parts.set(layer, partsOf(run, layer));
  const mounted = new Set(
    [...parts.values()].flatMap(({ handlers }) => handlers.map(({ value }) => routers.get(value))),
  );
  const found: Registration[] = [];

  const visit = (root: Root, way: readonly Router[], prefix: Path, mounts: readonly ts.Node[]): void => {
    for (const layer of way.at(-1)?.layers ?? []) {
      const { method, node } = layer;
      const { paths, handlers } = parts.get(layer) ?? partsOf(run, layer);
      for (const path of paths.map((own) => joined(prefix, own))) {
        if (method !== "use") {
          const ahead = root.steps.filter((step) => mayCover(step.prefix, path));
          found.push({ method, path, handlers, node, root, mounts, ahead });
          continue;
        }
        for (const handler of handlers) {
          const inner = routers.get(handler.value);
          if (!inner) root.steps.push({ prefix: path, handler, node });
          else if (!way.includes(inner)) visit(root, [...way, inner], path, [inner.node, node, ...mounts]);
        }
      }
    }
  };
  for (const router of routers.values())
    if (!mounted.has(router)) visit({ router, steps: [] }, [router], "/", [router.node]);
  return found;
}

interface Parts {
  readonly paths: readonly Path[];
  readonly handlers: readonly Held[];
}

function partsOf(run: Run, { method, given, node }: Layer): Parts {
  const [first, ...others] = given;
  const hasPath = first !== undefined && (method !== "use" || (others.length > 0 && isPath(run, first)));
  const flat = (held: Held): Held[] =>
    resolved(run, held).flatMap((option) => {
      if (is(option, "list")) return option.value.items.flatMap(flat);
      return is(option, "constant") ? [] : option;
    });
  return { paths: hasPath ? pathsOf(run, first, node) : ["/"], handlers: (hasPath ? others : given).flatMap(flat) };
}

function isPath(run: Run, held: Held): boolean {
  return settled(held).some((option) => {
    if (is(option, "list")) return option.value.items.some((item) => isPath(run, item));
    if (is(option, "constant")) return typeof option.value.is === "string";
    if (!is(option, "opaque")) return false;
    const types = wayOf(option).map((node) => run.checker.getTypeAtLocation(node).getNonNullableType());
    const [type] = types.filter(({ flags }) => !(flags & ts.TypeFlags.Any));
    if (type)
      return (
        type.getCallSignatures().length === 0 &&
        (isText(type) || type.getProperty("length") !== undefined || isPattern(run, option))
      );
    // Without a type, a setting is likelier to be a path, and what a package gives to be a middleware.
    return option.value.member !== undefined && (option.value.source?.[0] ?? "process") === "process";
  });
}

function isPattern({ checker }: Run, held: Held): boolean {
  return wayOf(held).some((node) => checker.getTypeAtLocation(node).getSymbol()?.name === "RegExp");
}

function pathsOf(run: Run, held: Held, call: ts.Node): Path[] {
  const [only, other] = settled(held);
  if (only && !other && is(only, "list")) return only.value.items.flatMap((item) => pathsOf(run, item, call));
  const text = usualText(run, held)?.text;
  const node = wayOf(held).find(ts.isExpression) ?? call;
  return (
    (text === undefined ? undefined : expressPaths(text)) ?? [
      { node, isPattern: text !== undefined || isPattern(run, held) },
    ]
  );
}

function joined(prefix: Path, path: Path): Path {
  if (typeof prefix !== "string") return prefix;
  return typeof path === "string" ? joinPaths(prefix, path) : path;
}

/** Whether the requests of a route pass a middleware under a prefix, or may do so for all that is known. */
export function mayCover(prefix: Path, path: Path): boolean {
  if (typeof prefix !== "string" || typeof path !== "string") return true;
  const [wanted = [], segments = []] = [prefix, path].map((each) => each.toLowerCase().split("/").filter(Boolean));
  return wanted.every(
    (segment, at) =>
      segment.startsWith("*") || (segment.includes("{") ? at < segments.length : segment === segments[at]),
  );
}
