import { ts } from "ts-morph";
import type { Method } from "../../../model/operation.js";
import { memberName } from "../classes.js";
import { isConstant, outermost } from "../expressions.js";
import type { RouteSite } from "../route-scan.js";

type Handler = Pick<RouteSite, "target" | "name" | "owner" | "unreachable">;

/** The handler that a `@route` comment outside a class is about, given the node that the comment is on. */
export function commentedHandler(host: ts.Node, method: Method): Handler | undefined {
  if (ts.isVariableStatement(host)) return host.declarationList.declarations.map(declaredHandler)[0];
  if (ts.isFunctionDeclaration(host) || ts.isVariableDeclaration(host)) return declaredHandler(host);
  if (ts.isObjectLiteralElementLike(host) && ts.isObjectLiteralExpression(host.parent)) {
    const handler = { target: host, name: memberName(host) };
    const holder = outermost(host.parent).parent;
    const key = ts.isVariableDeclaration(holder) ? memberName(holder) : undefined;
    return key === undefined
      ? handler
      : { ...handler, owner: { key, declaration: holder, lineage: [holder.parent.parent] } };
  }
  if (ts.isExportAssignment(host)) return { target: host.expression };
  if (ts.isArrowFunction(host) || ts.isFunctionExpression(host)) return { target: host };
  if (ts.isPropertyAccessExpression(host))
    return ts.isCallExpression(host.parent) ? lastArgument(host.parent) : undefined;
  if (!ts.isExpressionStatement(host)) return undefined;

  const { expression } = host;
  // `exports.list = handler`
  if (ts.isBinaryExpression(expression) && ts.isPropertyAccessExpression(expression.left)) {
    return { target: expression.right, name: expression.left.name.text };
  }
  return ts.isCallExpression(expression) ? lastArgument(firstLinkFor(method, expression) ?? expression) : undefined;
}

function declaredHandler(declaration: ts.FunctionDeclaration | ts.VariableDeclaration): Handler {
  const name = memberName(declaration);
  // `const create = [validate, handler]`
  const list = isConstant(declaration) ? declaration.initializer : undefined;
  const last = list && ts.isArrayLiteralExpression(list) ? list.elements.at(-1) : undefined;
  return last ? { target: last, name, unreachable: "is an item of an array" } : { target: declaration, name };
}

/** The call of `router.route("/trips").get(list).post(create)` that is named after the method. */
function firstLinkFor(method: Method, chain: ts.Expression): ts.CallExpression | undefined {
  if (!ts.isCallExpression(chain) || !ts.isPropertyAccessExpression(chain.expression)) return undefined;
  const { expression: earlier, name } = chain.expression;
  return firstLinkFor(method, earlier) ?? (name.text === method.toLowerCase() ? chain : undefined);
}

/** The handler in `app.get("/trips", guard, handler)`. */
function lastArgument(call: ts.CallExpression): Handler | undefined {
  const target = call.arguments.at(-1);
  if (!target) return undefined;
  return { target, name: ts.isIdentifier(target) ? target.text : undefined, unreachable: "is an argument of a call" };
}
