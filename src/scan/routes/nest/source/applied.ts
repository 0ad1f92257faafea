import type { ts } from "ts-morph";
import { decoratorCalls, type LibraryDecorator } from "../../../decorator-calls.js";
import { itemsOf, type Scope, type Value } from "../../../values/value.js";

/** A call of one of Nest's decorators. `node` is the decorator as written, which may be the project's own. */
export type Applied = Pick<LibraryDecorator, "name" | "args" | "node">;

/** Nest's decorators on a declaration, from the top down, also those inside `applyDecorators` and the project's own. */
export function appliedTo(checker: ts.TypeChecker, declaration: ts.Node, scope?: Scope): Applied[] {
  return decoratorCalls(checker, declaration, scope)
    .filter(({ module }) => module.startsWith("@nestjs/"))
    .map(({ name, args, node, callee }) =>
      name === "Reflector.createDecorator"
        ? { name: "SetMetadata", args: [callee, args[0] ?? callee], node }
        : { name, args, node },
    );
}

export function named(applied: readonly Applied[], ...names: string[]): Applied[] {
  return applied.filter(({ name }) => names.includes(name));
}

/** The arguments of all the decorators of one name, such as the guards of `@UseGuards`. */
export function listedBy(applied: readonly Applied[], name: string): Value[] {
  return named(applied, name).flatMap(({ args }) => args.flatMap(itemsOf));
}
