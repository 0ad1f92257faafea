import { ts } from "ts-morph";
import { bare, declarationOf, findOwn, isConstant } from "../expressions.js";
import { decoratorsOf, type NestHandler } from "./handlers.js";
import { methodOf } from "./source/ancestry.js";
import { evaluate } from "../../values/evaluate.js";
import { isSameValue, truthOf, type Value } from "../../values/value.js";

const reflectorReads = /^(get|getAllAndOverride|getAllAndMerge|getMetadata)$/;

/** Whether a guard lets a handler's requests pass on its metadata alone: `if (isPublic) return true`. */
export function guardSkips(checker: ts.TypeChecker, guard: Value, handler: NestHandler): boolean {
  return returnsEarly(checker, guard, "canActivate", handler, ({ kind }) => kind === ts.SyntaxKind.TrueKeyword);
}

/** The same for an interceptor: `if (bypass) return next.handle()`. */
export function interceptorSkips(checker: ts.TypeChecker, interceptor: Value, handler: NestHandler): boolean {
  return returnsEarly(checker, interceptor, "intercept", handler, (result) =>
    /^\w+\.handle\(\)$/.test(result.getText()),
  );
}

function returnsEarly(
  checker: ts.TypeChecker,
  enhancer: Value,
  name: string,
  handler: NestHandler,
  isPass: (result: ts.Expression) => boolean,
): boolean {
  const method = methodOf(checker, enhancer, name);
  return (method ? findOwn(method, ts.isIfStatement) : []).some(({ expression, thenStatement }) => {
    const last = ts.isBlock(thenStatement) ? thenStatement.statements.at(-1) : thenStatement;
    const result = last && ts.isReturnStatement(last) ? last.expression : undefined;
    return result !== undefined && isPass(bare(result)) && truthFor(checker, handler, expression, 0) === true;
  });
}

/** Whether a condition holds for a handler, where its metadata alone decides. */
function truthFor(
  checker: ts.TypeChecker,
  handler: NestHandler,
  written: ts.Expression,
  depth: number,
): boolean | undefined {
  const node = bare(written);
  const inner = (part: ts.Expression): boolean | undefined =>
    depth < 8 ? truthFor(checker, handler, part, depth + 1) : undefined;
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) {
    const truth = inner(node.operand);
    return truth === undefined ? undefined : !truth;
  }
  if (ts.isBinaryExpression(node)) {
    const [left, right] = [inner(node.left), inner(node.right)];
    const operator = node.operatorToken.getText();
    if (operator === "||" || operator === "??") return left === right ? left : left || right || undefined;
    if (operator === "&&") return left && right;
    return /^===?$/.test(operator) && node.right.kind === ts.SyntaxKind.TrueKeyword ? left : undefined;
  }
  if (ts.isIdentifier(node)) {
    const declaration = declarationOf(checker, node);
    return declaration && isConstant(declaration) ? inner(declaration.initializer) : undefined;
  }
  return ts.isCallExpression(node) ? metadataTruth(checker, handler, node) : undefined;
}

function metadataTruth(checker: ts.TypeChecker, handler: NestHandler, call: ts.CallExpression): boolean | undefined {
  const [written, from] = call.arguments;
  const reads = ts.isPropertyAccessExpression(call.expression) && reflectorReads.test(call.expression.name.text);
  if (!reads || !written || !from) return undefined;
  const key = evaluate(checker, written);
  if (key.kind === "unknown") return undefined;
  const [ofMethod, ofClass] = ["getHandler", "getClass"].map((name) => from.getText().includes(name));
  const seen = {
    ...handler,
    own: ofClass && !ofMethod ? [] : handler.own,
    shared: ofMethod && !ofClass ? [] : handler.shared,
  };
  const set = decoratorsOf(seen, "SetMetadata").find(({ args: [name] }) => name && isSameValue(name, key));
  return set?.args[1] ? (truthOf(set.args[1]) ?? true) : false;
}
