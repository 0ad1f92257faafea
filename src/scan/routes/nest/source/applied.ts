import { ts } from "ts-morph";
import { declarationOf, findAll } from "../../expressions.js";
import { startEvaluation } from "./evaluate.js";
import { isReached, type Evaluation } from "./follow.js";
import { itemsOf, nestName, type Scope, type Value } from "./value.js";

/** A call of one of Nest's decorators. `node` is the decorator as written, which may be the project's own. */
export interface Applied {
  readonly name: string;
  readonly args: readonly Value[];
  readonly node: ts.Decorator;
}

/** Nest's decorators on a declaration, from the top down, also those inside `applyDecorators` and the project's own. */
export function appliedTo(checker: ts.TypeChecker, declaration: ts.Node, scope: Scope = new Map()): Applied[] {
  const decorators = (ts.canHaveDecorators(declaration) ? ts.getDecorators(declaration) : undefined) ?? [];
  return decorators.flatMap((node) => {
    const evaluation = startEvaluation(checker);
    return callsIn(evaluation, evaluation.valueOf(node.expression, scope), node, []);
  });
}

function callsIn(evaluation: Evaluation, written: Value, node: ts.Decorator, open: readonly ts.Node[]): Applied[] {
  return itemsOf(written).flatMap((value): Applied[] => {
    if (value.kind === "function" && !open.includes(value.node)) {
      return appliedByHand(evaluation, value).flatMap((inner) =>
        callsIn(evaluation, inner, node, [...open, value.node]),
      );
    }
    if (value.kind !== "call") return [];
    const name = nestName(value);
    if (name === "applyDecorators") return value.args.flatMap((inner) => callsIn(evaluation, inner, node, open));
    if (name !== undefined) return [{ name, args: value.args, node }];
    if (nestName(value.callee) !== "Reflector.createDecorator") return [];
    return [{ name: "SetMetadata", args: [value.callee, value.args[0] ?? value], node }];
  });
}

/** The decorators in `(target, key, descriptor) => { Get()(target, key, descriptor); }`. */
function appliedByHand(evaluation: Evaluation, { declaration, scope }: Extract<Value, { kind: "function" }>): Value[] {
  const [target] = declaration.parameters;
  return findAll(declaration, ts.isCallExpression).flatMap((call) => {
    const [first] = call.arguments;
    const subject = first && ts.isSpreadElement(first) ? first.expression : first;
    const isApplied = target && subject && declarationOf(evaluation.checker, subject) === target;
    return isApplied && isReached(evaluation, call, declaration, scope) !== false
      ? evaluation.valueOf(call.expression, scope)
      : [];
  });
}

export function named(applied: readonly Applied[], ...names: string[]): Applied[] {
  return applied.filter(({ name }) => names.includes(name));
}

/** The arguments of all the decorators of one name, such as the guards of `@UseGuards`. */
export function listedBy(applied: readonly Applied[], name: string): Value[] {
  return named(applied, name).flatMap(({ args }) => args.flatMap(itemsOf));
}
