import { ts } from "ts-morph";
import { classesIn } from "../../classes.js";
import type { RouteScan } from "../../route-scan.js";
import { nestAncestor } from "../source/ancestry.js";
import { argumentsOf, itemsOf, type Value } from "../../../values/value.js";
import { readModules } from "./modules.js";
import { readRouting, type Routing } from "./routing.js";
import { ownFiles, type SetupCall } from "./setup-calls.js";

export type Platform = "express" | "fastify";
export type EnhancerKind = "Guards" | "Interceptors" | "Pipes" | "Filters";

/** What applies to every route of one app. */
export interface NestApp {
  /** Both, where the source does not tell. */
  readonly platforms: readonly Platform[];
  readonly routing: Routing;
  readonly controllers: ReadonlyMap<ts.Node, string>;
  readonly globals: Readonly<Record<EnhancerKind, readonly Value[]>>;
  /** Whether the project gives an exception an object, which Nest then sends in place of its own body. */
  readonly throwsBodies: boolean;
}

/** One app for each `NestFactory.create`. Without any, all of the project's modules make one app. */
export function readApps(scan: RouteScan, calls: readonly SetupCall[]): [NestApp, ...NestApp[]] {
  const creations = calls.filter(({ name }) => name === "create");
  const fileOf = ({ node }: SetupCall): ts.SourceFile => node.getSourceFile();
  const [first, ...others] = creations.map((creation) => {
    const foreign = creations.map(fileOf).filter((file) => file !== fileOf(creation));
    const own = calls.filter((call) => !foreign.includes(fileOf(call)));
    const roots = itemsOf(creation.args[0]);
    const isKnown = roots.some(({ kind }) => kind === "class" || kind === "record");
    return readApp(scan, isKnown ? roots : allModules(scan), own);
  });
  return [first ?? readApp(scan, allModules(scan), calls), ...others];
}

function allModules(scan: RouteScan): Value[] {
  return ownFiles(scan)
    .filter(({ text }) => /\bModule\(/.test(text))
    .flatMap(classesIn)
    .map((declaration) => ({ kind: "class", node: declaration, declaration }));
}

function readApp(scan: RouteScan, roots: readonly Value[], calls: readonly SetupCall[]): NestApp {
  const { controllers, provided } = readModules(scan.checker, roots);
  const globalsOf = (kind: EnhancerKind, token: string): Value[] => [
    ...provided(token),
    ...calls.flatMap(({ name, args }) => (name === `useGlobal${kind}` ? args.flatMap(itemsOf).map(resolved) : [])),
  ];
  const platforms = calls.flatMap(({ name, args }) => (name === "create" ? platformsOf(scan, args[1]) : []));
  return {
    platforms: platforms.length > 0 ? [...new Set(platforms)] : ["express", "fastify"],
    routing: readRouting(scan, calls),
    controllers,
    throwsBodies: ownFiles(scan).some(({ text }) => /Exception\(\s*\{|\bextends HttpException\b/.test(text)),
    globals: {
      Guards: globalsOf("Guards", "APP_GUARD"),
      Interceptors: globalsOf("Interceptors", "APP_INTERCEPTOR"),
      Pipes: globalsOf("Pipes", "APP_PIPE"),
      Filters: globalsOf("Filters", "APP_FILTER"),
    },
  };
}

/** The class in `app.get(JwtGuard)`. */
function resolved(value: Value): Value {
  const callee = ts.isCallExpression(value.node) ? value.node.expression : undefined;
  const isLookUp = callee && ts.isPropertyAccessExpression(callee) && /^(get|resolve)$/.test(callee.name.text);
  return (isLookUp ? argumentsOf(value)[0] : undefined) ?? value;
}

function platformsOf({ checker }: RouteScan, adapter: Value | undefined): Platform[] {
  if (adapter?.kind === "either") return ["express", "fastify"];
  const name = adapter && nestAncestor(checker, adapter);
  if (!adapter || adapter.kind === "record" || name === "ExpressAdapter") return ["express"];
  return name === "FastifyAdapter" ? ["fastify"] : ["express", "fastify"];
}
