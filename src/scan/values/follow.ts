import { ts } from "ts-morph";
import { hasModifier, memberName } from "../routes/classes.js";
import { declarationOf, findAll, findOwn, hasBody, isConstant, type FunctionWithBody } from "../routes/expressions.js";
import { either, isAbsent, truthOf, type Scope, type Value } from "./value.js";

export interface Evaluation {
  readonly checker: ts.TypeChecker;
  readonly valueOf: (expression: ts.Expression, scope: Scope) => Value;
}

/** One property of a value, where the value tells it. */
export function memberOf(holder: Value, name: string, node: ts.Node): Value | undefined {
  const missing: Value = { kind: "literal", node, value: undefined };
  if (holder.kind === "imported") return { ...holder, node, name: `${holder.name}.${name}` };
  if (holder.kind === "record") return holder.entries.get(name) ?? (holder.open ? undefined : missing);
  if (holder.kind === "list" && name === "length") return { kind: "literal", node, value: holder.items.length };
  return isAbsent(holder) ? missing : undefined;
}

/** The value that a declaration gives its name. */
export function declaredValue(evaluation: Evaluation, node: ts.Node, scope: Scope): Value | undefined {
  const orDefault = (given: Value | undefined, initializer: ts.Expression | undefined): Value | undefined =>
    given?.kind === "literal" && given.value === undefined && initializer
      ? evaluation.valueOf(initializer, scope)
      : given;
  if (ts.isClassLike(node)) return { kind: "class", node, declaration: node, scope };
  if (ts.isParameter(node)) return orDefault(scope.get(node), node.initializer);
  if (ts.isExportAssignment(node)) return evaluation.valueOf(node.expression, scope);
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken) {
    const holder = declaredValue(evaluation, node.parent.parent, scope);
    return orDefault(holder && memberOf(holder, (node.propertyName ?? node.name).getText(), node), node.initializer);
  }
  if (isConstant(node)) {
    const value = evaluation.valueOf(node.initializer, scope);
    return value.kind === "list" ? { ...value, items: [...value.items, ...pushed(evaluation, node, scope)] } : value;
  }
  if (ts.isPropertyDeclaration(node) && node.initializer && hasModifier(node, ts.ModifierFlags.Static)) {
    return evaluation.valueOf(node.initializer, scope);
  }
  if (!ts.isFunctionDeclaration(node) && !ts.isMethodDeclaration(node)) return undefined;
  const overloads = node.name ? evaluation.checker.getSymbolAtLocation(node.name)?.declarations : [node];
  const declaration = overloads?.find(hasBody);
  return declaration && { kind: "function", node: declaration, declaration, scope };
}

/** What the code beside a list's declaration adds to it. */
function pushed(evaluation: Evaluation, list: ts.VariableDeclaration, scope: Scope): Value[] {
  const block = list.parent.parent.parent;
  const name = memberName(list);
  if (name === undefined || !block.getText().includes(`${name}.push`)) return [];
  return findAll(block, ts.isCallExpression, (node) => !ts.isFunctionLike(node)).flatMap((call) => {
    const { expression: callee } = call;
    const isPush =
      ts.isPropertyAccessExpression(callee) &&
      callee.name.text === "push" &&
      declarationOf(evaluation.checker, callee.expression) === list;
    if (!isPush || isReached(evaluation, call, block, scope) === false) return [];
    return call.arguments.map((item) => evaluation.valueOf(ts.isSpreadElement(item) ? item.expression : item, scope));
  });
}

/** Whether the branches around a node lead to it, where that is certain. */
export function isReached(evaluation: Evaluation, node: ts.Node, root: ts.Node, scope: Scope): boolean | undefined {
  let isCertain = true;
  for (let inner = node; inner !== root; inner = inner.parent) {
    const { parent } = inner;
    if (ts.isIfStatement(parent) && inner !== parent.expression) {
      const truth = truthOf(evaluation.valueOf(parent.expression, scope));
      if (truth === (inner === parent.elseStatement)) return false;
      isCertain &&= truth !== undefined;
    } else if (ts.isCaseBlock(parent) || ts.isIterationStatement(parent, false) || ts.isTryStatement(parent)) {
      isCertain = false;
    }
  }
  return isCertain || undefined;
}

/** The scope inside a function that is called with these arguments. */
export function bound({ parameters }: FunctionWithBody, args: readonly Value[], outer: Scope): Scope {
  const scope = new Map(outer);
  for (const [index, node] of parameters.entries()) {
    const rest: Value = { kind: "list", node, items: args.slice(index) };
    scope.set(node, node.dotDotDotToken ? rest : (rest.items[0] ?? { kind: "literal", node, value: undefined }));
  }
  return scope;
}

/** What a function of the project returns for these arguments. Without them, its parameters are unknown. */
export function resultOf(
  evaluation: Evaluation,
  { declaration, scope: outer }: { readonly declaration: FunctionWithBody; readonly scope: Scope },
  args?: readonly Value[],
): Value {
  const scope = args ? bound(declaration, args, outer) : outer;
  if (!ts.isBlock(declaration.body)) return evaluation.valueOf(declaration.body, scope);
  const results: Value[] = [];
  for (const statement of findOwn(declaration, ts.isReturnStatement)) {
    const reached = isReached(evaluation, statement, declaration, scope);
    if (reached !== false && statement.expression) results.push(evaluation.valueOf(statement.expression, scope));
    if (reached) break;
  }
  return results.length === 0 ? { kind: "unknown", node: declaration } : either(declaration, results);
}
