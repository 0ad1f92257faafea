import type { ts } from "ts-morph";
import { appliedTo, named } from "../source/applied.js";
import { startEvaluation } from "../../../values/evaluate.js";
import { resultOf } from "../../../values/follow.js";
import { argumentsOf, itemsOf, optionOf, textOf, type Value } from "../../../values/value.js";
import { nestName } from "../source/ancestry.js";

/** What the modules of one app declare. */
export interface ModuleGraph {
  /** Each controller, with the path that `RouterModule` gives its module. */
  readonly controllers: ReadonlyMap<ts.Node, string>;
  /** What is provided under one of Nest's tokens, such as `APP_GUARD`. */
  readonly provided: (token: string) => Value[];
}

/** Follows the imports from the root modules. Where a condition decides between modules, all of them count. */
export function readModules(checker: ts.TypeChecker, roots: readonly Value[]): ModuleGraph {
  const pending = [...roots];
  const seen = new Set<ts.Node>();
  const owners = new Map<ts.Node, ts.Node>();
  const paths = new Map<ts.Node, string>();
  const providers: Value[] = [];

  const called = (value: Value | undefined): Value[] =>
    value?.kind === "function" ? itemsOf(resultOf(startEvaluation(checker), value)) : [];

  function readMetadata(module: ts.Node, metadata: Value | undefined): void {
    pending.push(...itemsOf(optionOf(metadata, "imports")));
    providers.push(...itemsOf(optionOf(metadata, "providers")));
    for (const { node } of itemsOf(optionOf(metadata, "controllers"))) if (!owners.has(node)) owners.set(node, module);
  }

  function readRoutes(routes: Value | undefined, base: string): void {
    for (const route of itemsOf(routes)) {
      const path = `${base}/${textOf(optionOf(route, "path")) ?? ""}`;
      paths.set((optionOf(route, "module") ?? route).node, path);
      readRoutes(optionOf(route, "children"), path);
    }
  }

  for (const value of pending) {
    if (seen.has(value.node)) continue;
    seen.add(value.node);
    const [first] = argumentsOf(value);
    const dynamic = optionOf(value, "module");
    if (value.kind === "class") {
      for (const { args } of named(appliedTo(checker, value.declaration), "Module")) readMetadata(value.node, args[0]);
    } else if (dynamic) {
      pending.push(dynamic);
      readMetadata(dynamic.node, value);
    } else if (nestName(value) === "RouterModule.register") readRoutes(first, "");
    else if (nestName(value) === "forwardRef") pending.push(...called(first));
    else if (nestName(value) === "ConditionalModule.registerWhen") pending.push(...itemsOf(first));
    else if (value.kind === "call" && value.receiver) pending.push(value.receiver);
  }

  return {
    controllers: new Map([...owners].map(([controller, module]) => [controller, paths.get(module) ?? ""])),
    provided: (token) =>
      providers
        .filter((provider) => nestName(optionOf(provider, "provide")) === token)
        .flatMap((provider) => [
          ...["useClass", "useValue", "useExisting"].flatMap((way) => itemsOf(optionOf(provider, way))),
          ...called(optionOf(provider, "useFactory")),
        ]),
  };
}
