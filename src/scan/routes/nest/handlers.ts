import { ts } from "ts-morph";
import type { ScanContext } from "../../scan-context.js";
import { hasModifier, isTemplate, lineageOf, memberName } from "../classes.js";
import type { Owner, RouteSite } from "../route-scan.js";
import type { EnhancerKind, NestApp } from "./app/apps.js";
import type { Version } from "./app/routing.js";
import { ancestryOf, scopeOf } from "./source/ancestry.js";
import { appliedTo, listedBy, named, type Applied } from "./source/applied.js";
import type { Value } from "../../values/value.js";

/** A method of a controller, with all that decorates it. */
export interface NestHandler {
  readonly app: NestApp;
  readonly owner: Owner & { readonly declaration: ts.ClassLikeDeclaration };
  readonly name: string;
  readonly target: ts.ClassElement;
  /** The decorators of the method. */
  readonly own: readonly Applied[];
  /** Those of the class, and then of its bases. */
  readonly shared: readonly Applied[];
}

/** One method and path of a handler. */
export interface NestRoute {
  readonly handler: NestHandler;
  readonly site: RouteSite;
  /** The method as Nest registers it, which may be `ALL`. */
  readonly verb: string;
  /** The path as Nest registers it. */
  readonly registered: string;
  readonly versions: readonly Version[];
}

/** The methods of a class that Nest looks at, if it is a controller. An override hides its base's decorators. */
export function handlersOf(
  { checker }: ScanContext,
  apps: readonly [NestApp, ...NestApp[]],
  declaration: ts.ClassLikeDeclaration,
): NestHandler[] {
  const home = apps.find(({ controllers }) => controllers.has(declaration));
  const isMade = ts.findAncestor(declaration, ts.isFunctionLike) !== undefined;
  if (!home && (isTemplate(declaration) || isMade || !isController(checker, declaration))) return [];
  // A function that makes a base class often hides it behind `Type<any>`, so the types alone do not tell.
  const ancestry = ancestryOf(checker, { kind: "class", node: declaration, declaration });
  const made = ancestry.flatMap((each) => (each.kind === "class" ? each.declaration : []));
  const lineage = [...new Set([...made, ...lineageOf(checker, declaration)])];
  const scope = scopeOf(ancestry);
  const shared = lineage.flatMap((each) => appliedTo(checker, each, scope));
  const owner = { key: memberName(declaration) ?? "default", declaration, lineage };
  const methods = new Map<string, ts.ClassElement>();
  for (const member of lineage.flatMap(({ members }) => members)) {
    const name = memberName(member);
    const isMethod = ts.isMethodDeclaration(member) && member.body && !hasModifier(member, ts.ModifierFlags.Static);
    if (isMethod && name !== undefined && !methods.has(name)) methods.set(name, member);
  }
  const app = home ?? apps[0];
  return [...methods].map(([name, target]) => ({
    app,
    owner,
    name,
    target,
    own: appliedTo(checker, target, scope),
    shared,
  }));
}

export function isController(checker: ts.TypeChecker, declaration: ts.Node): boolean {
  return named(appliedTo(checker, declaration), "Controller").length > 0;
}

/** The guards, interceptors, pipes or filters that run for a handler, the outermost first. */
export function enhancersOf({ app, own, shared }: NestHandler, kind: EnhancerKind): Value[] {
  // Decorators run from the bottom up, and each adds to the list.
  return [...app.globals[kind], ...listedBy([...own, ...shared].reverse(), `Use${kind}`)];
}

/** The decorators of these names on the method, and then on its class. */
export function decoratorsOf({ own, shared }: NestHandler, ...names: string[]): Applied[] {
  return named([...own, ...shared], ...names);
}

/** The first argument of the nearest such decorator. */
export function argumentOf(handler: NestHandler, name: string): Value | undefined {
  return decoratorsOf(handler, name)[0]?.args[0];
}
