// Everything that the module relies on and that Nest or Fastify does not promise. Look here first when one is upgraded.
import { Body, Get, type PipeTransform } from "@nestjs/common";
import { MetadataScanner, type HttpAdapterHost, type ModulesContainer } from "@nestjs/core";

export type Adapter = HttpAdapterHost["httpAdapter"];
export type RouteHandler = (request: { readonly method?: string }, response: object, next?: unknown) => unknown;

/** A route method of one controller. */
export interface Member {
  readonly controller: string;
  readonly name: string;
  readonly owner: object;
  /** Controllers that have a base class in common share this. */
  readonly method: object;
  /** Those that the method or its class names. */
  readonly versions: readonly string[];
  /** Whether Nest makes the controller for each request, and so looks for its pipes only then. */
  readonly isLate: boolean;
  /** The modules that have the controller. */
  readonly homes: readonly ModuleRecord[];
}

type ModuleRecord = NonNullable<ReturnType<ModulesContainer["get"]>>;
type ParameterTable = Record<string, { readonly index: number; readonly pipes?: readonly unknown[] }>;

const pathKey = "path";
const versionKey = "__version__";
const parametersKey = "__routeArguments__";
/** Nest copies a method's metadata to the function that it registers, which is how that is traced back. */
const methodKey = "tuplewire:method";
/** The start of the key of a `@Body()` parameter. */
const bodyEntry = "3:";
const verbs = ["get", "post", "put", "patch", "delete", "head", "options", "all"] as const;

/** Each parameter gets a subclass as its token. An app without the module makes an instance, which does nothing. */
class PipeToken implements PipeTransform {
  /** A controller inherits its base's parameters, and needs tokens of its own. */
  static readonly owner: object | undefined;

  transform(value: unknown): unknown {
    return value;
  }
}

function isToken(pipe: unknown): pipe is typeof PipeToken {
  return typeof pipe === "function" && pipe.prototype instanceof PipeToken;
}

export function unsupported(fault: string): Error {
  return new Error(
    `TuplewireModule cannot work here: ${fault}. It supports NestJS 11 and 12, on Express and on Fastify.`,
  );
}

/** Tries Nest's decorators on a class of its own, so that a change in Nest stops the start and not a request. */
export function checkNest(adapter: Adapter): void {
  const route = (): void => undefined;
  class Probe {
    readonly route = route;
  }
  Get("probe")(Probe.prototype, "route", { value: route });
  Body()(Probe.prototype, "route", 0);
  if (Reflect.getMetadata(pathKey, route) !== "probe") throw unsupported("Nest stores its routes in another way");
  if (!parametersOf(Probe, "route")[`${bodyEntry}0`]?.pipes) throw unsupported("Nest stores its pipes in another way");
  const platform = adapter.getType();
  if (platform !== "express" && platform !== "fastify") throw unsupported(`the platform is ${platform}`);
}

function parametersOf(owner: object, name: string): ParameterTable {
  return (Reflect.getMetadata(parametersKey, owner, name) as ParameterTable | undefined) ?? {};
}

/** The route methods of all controllers, each marked so that `watchRoutes` can tell it. */
export function markMembers(modules: ModulesContainer): Member[] {
  const scanner = new MetadataScanner();
  const homes = [...modules.values()];
  const wrappers = homes.flatMap(({ controllers }) => [...controllers.values()]);
  return [...new Map(wrappers.map((wrapper) => [wrapper.metatype, wrapper]))].flatMap(([owner, wrapper]) => {
    if (!owner) return [];
    const shared = {
      controller: owner.name,
      owner,
      isLate: !wrapper.isDependencyTreeStatic(),
      homes: homes.filter(({ controllers }) => controllers.has(wrapper.token)),
    };
    const prototype = owner.prototype as Readonly<Record<string, object | undefined>>;
    return scanner.getAllMethodNames(prototype).flatMap((name) => {
      const method = prototype[name];
      if (!method || !Reflect.hasMetadata(pathKey, method)) return [];
      Reflect.defineMetadata(methodKey, method, method);
      const written: unknown = Reflect.getMetadata(versionKey, method) ?? Reflect.getMetadata(versionKey, owner);
      return { name, method, versions: [written].flat().filter((each) => typeof each === "string"), ...shared };
    });
  });
}

/**
 * Gives a `@Body()` parameter a last pipe. The class may serve other apps of this process as well, so it gets only a
 * token, which Nest looks up in the app's own module. The function that this gives is for when the routes are there.
 */
export function appendBodyPipe(member: Member, index: number, pipe: PipeTransform): () => void {
  const { owner, name, homes } = member;
  const table = parametersOf(owner, name);
  const key = `${bodyEntry}${index}`;
  const entry = table[key];
  if (!entry) return () => undefined;
  const { pipes = [] } = entry;
  const token =
    pipes.filter(isToken).find((each) => each.owner === owner) ??
    class TuplewirePipe extends PipeToken {
      static override readonly owner = owner;
    };
  const appended = { ...entry, pipes: [...pipes.filter((each) => !isToken(each)), token] };
  Reflect.defineMetadata(parametersKey, { ...table, [key]: appended }, owner, name);

  // Nest drops in silence a pipe that it does not find.
  let isTaken = member.isLate;
  const useValue: PipeTransform = {
    get transform() {
      isTaken = true;
      return transform;
    },
  };
  const transform = pipe.transform.bind(pipe);
  for (const home of homes) home.addInjectable({ provide: token, useValue }, "pipe");
  return () => {
    if (!isTaken) throw unsupported("Nest finds its pipes in another way");
  };
}

/** Shows `wrap` each route as Nest registers it, with its final path, until the function that this gives is called. */
export function watchRoutes(
  adapter: Adapter,
  wrap: (route: { verb: string; path: string; method: unknown }, handler: RouteHandler) => RouteHandler,
): () => void {
  const registrars = adapter as unknown as Record<(typeof verbs)[number], (...given: unknown[]) => unknown>;
  const originals = verbs.map((verb) => [verb, registrars[verb]] as const);
  for (const [verb, register] of originals) {
    registrars[verb] = (...given) => {
      const [path, handler] = given;
      const method: unknown = typeof handler === "function" ? Reflect.getMetadata(methodKey, handler) : undefined;
      if (typeof path !== "string" || method === undefined) return register.apply(adapter, given);
      const inner = handler as RouteHandler;
      return register.call(adapter, path, likeHandler(wrap({ verb: verb.toUpperCase(), path, method }, inner), inner));
    };
  }
  return () => {
    for (const [verb, register] of originals) registrars[verb] = register;
  };
}

/** The adapters read a route's version and options from its handler, and tracers its name. */
function likeHandler(outer: RouteHandler, inner: RouteHandler): RouteHandler {
  for (const key of Reflect.getMetadataKeys(inner)) Reflect.defineMetadata(key, Reflect.getMetadata(key, inner), outer);
  return Object.defineProperty(Object.assign(outer, inner), "name", { value: inner.name });
}

/** Steps in where Nest sends what the interceptors have made. A filter's answer comes with a status, and passes by. */
export function interceptResults(
  adapter: Adapter,
  send: (response: object, body: unknown, natively: (body: unknown) => unknown) => unknown,
): void {
  const reply = adapter.reply.bind(adapter) as (response: object, body: unknown, status?: number) => unknown;
  adapter.reply = (response: object, body: unknown, status?: number) =>
    status === undefined ? send(response, body, (data) => reply(response, data)) : reply(response, body, status);
}

function bySymbol(holder: object, description: string): unknown {
  const key = Object.getOwnPropertySymbols(holder).find((symbol) => symbol.description === description);
  return key && Reflect.get(holder, key);
}

/** What a Fastify route does to a payload. Where that cannot be seen, it is taken to do everything. */
export function fastifySteps(reply: { readonly request: object }): { seesData: boolean; seesText: boolean } {
  const context = bySymbol(reply.request, "fastify.context") as
    { preSerialization?: unknown; onSend?: unknown; schema?: { response?: unknown } } | undefined;
  if (!context) return { seesData: true, seesText: true };
  const serializers = [context.schema?.response, bySymbol(context, "fastify.replySerializerDefault")];
  return {
    seesData: context.preSerialization !== null || serializers.some(Boolean),
    seesText: context.onSend !== null,
  };
}
