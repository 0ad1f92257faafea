import { ts } from "ts-morph";
import { hasBody } from "../../expressions.js";
import { noteType, propertyKey } from "./bindings.js";
import { itemsOf, spreadInto } from "./built-ins.js";
import { defineClass } from "./classes.js";
import { computedKey, memberOf, methodOf, setMember } from "./members.js";
import { asNamespace, assignName, imported, readName } from "./names.js";
import { binary, joined } from "./operators.js";
import { perhaps, truthOf, type Run } from "./run.js";
import { constant, either, fields, is, opaque, settled, through, type Held, type Scope } from "./values.js";

const { SyntaxKind } = ts;

export function evaluate(run: Run, expression: ts.Expression, scope: Scope): Held {
  if (!ts.isPropertyAccessExpression(expression) && !ts.isElementAccessExpression(expression)) {
    return through(valueOf(run, expression, scope), expression);
  }
  const { self, key, held } = access(run, expression, scope);
  return through(held, expression, key === undefined ? undefined : { of: self, key });
}

function valueOf(run: Run, node: ts.Expression, scope: Scope): Held {
  const part = (inner: ts.Expression): Held => evaluate(run, inner, scope);
  if (ts.isIdentifier(node)) return readName(run, node, scope);
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return evaluateCall(run, node, scope);
  if (ts.isStringLiteralLike(node)) return constant(node.text);
  if (ts.isNumericLiteral(node)) return constant(Number(node.text));
  if (node.kind === SyntaxKind.ThisKeyword) return scope.self ?? opaque();
  if (node.kind === SyntaxKind.NullKeyword) return constant(null);
  if (node.kind === SyntaxKind.TrueKeyword) return constant(true);
  if (node.kind === SyntaxKind.FalseKeyword) return constant(false);
  if (hasBody(node)) return { value: { kind: "closure", declaration: node, scope } };
  if (ts.isClassExpression(node)) return defineClass(run, node, scope);
  if (ts.isObjectLiteralExpression(node)) return evaluateObject(run, node, scope);
  if (ts.isArrayLiteralExpression(node))
    return { value: { kind: "list", items: evaluateAll(run, node.elements, scope), isShared: run.mode === "start" } };
  if (ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node)) {
    const held = part(node.expression);
    noteType(held, node.type);
    return held;
  }
  if (ts.isParenthesizedExpression(node) || ts.isAwaitExpression(node) || ts.isNonNullExpression(node)) {
    return part(node.expression);
  }
  if (ts.isTemplateExpression(node)) {
    const spans = node.templateSpans.flatMap((span) => [part(span.expression), constant(span.literal.text)]);
    return joined(run, [constant(node.head.text), ...spans]);
  }
  if (ts.isConditionalExpression(node)) {
    const truth = truthOf(run, part(node.condition));
    if (truth !== undefined) return part(truth ? node.whenTrue : node.whenFalse);
    return either([node.whenTrue, node.whenFalse].map((side) => perhaps(run, () => part(side))));
  }
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    const held = binary(run, node, scope);
    if (kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment) assign(run, node.left, held, scope);
    return held;
  }
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken) {
    const truth = truthOf(run, part(node.operand));
    return truth === undefined ? opaque() : constant(!truth);
  }
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    part(node.operand);
    const counts = node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken;
    if (counts) assign(run, node.operand, opaque(), scope);
  } else if (ts.isDeleteExpression(node)) assign(run, node.expression, constant(undefined), scope);
  else if (ts.isVoidExpression(node) || ts.isTypeOfExpression(node)) part(node.expression);
  return opaque();
}

function evaluateAll(run: Run, expressions: readonly ts.Expression[], scope: Scope): Held[] {
  return expressions.flatMap((each) =>
    ts.isSpreadElement(each) ? itemsOf(evaluate(run, each.expression, scope)) : evaluate(run, each, scope),
  );
}

function accessedKey(run: Run, node: ts.AccessExpression, scope: Scope): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  return computedKey(run, evaluate(run, node.argumentExpression, scope));
}

function access(run: Run, node: ts.AccessExpression, scope: Scope): { self: Held; key?: string; held: Held } {
  const isSuper = node.expression.kind === SyntaxKind.SuperKeyword;
  const self = isSuper ? (scope.self ?? opaque()) : evaluate(run, node.expression, scope);
  const key = accessedKey(run, node, scope);
  if (key === undefined) return { self, held: opaque() };
  const held = isSuper ? methodOf(run, self, scope.home?.base, key, is(self, "class")) : memberOf(run, self, key);
  return { self, key, held: held ?? opaque() };
}

function evaluateCall(run: Run, node: ts.CallExpression | ts.NewExpression, scope: Scope): Held {
  const { expression, arguments: written = [] } = node;
  if (expression.kind === SyntaxKind.ImportKeyword && written[0]) return asNamespace(run, imported(run, written[0]));
  const isMethod = ts.isPropertyAccessExpression(expression) || ts.isElementAccessExpression(expression);
  const method = isMethod ? access(run, expression, scope) : undefined;
  const callee = method ? through(method.held, expression) : evaluate(run, expression, scope);
  return run.call(callee, { given: evaluateAll(run, written, scope), self: method?.self, node });
}

function evaluateObject(run: Run, node: ts.ObjectLiteralExpression, scope: Scope): Held {
  const value = fields(run);
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      const spread = evaluate(run, property.expression, scope);
      spreadInto(value, run.mode === "start" ? either(settled(spread)) : spread);
      continue;
    }
    const key = propertyKey(run, property, scope);
    const held = propertyValue(run, property, scope);
    if (key === undefined) value.spreads.push(opaque());
    else value.properties.set(key, through(held, property));
  }
  return { value };
}

function propertyValue(run: Run, property: ts.ObjectLiteralElementLike, scope: Scope): Held {
  if (ts.isPropertyAssignment(property)) return evaluate(run, property.initializer, scope);
  if (ts.isShorthandPropertyAssignment(property)) return evaluate(run, property.name, scope);
  const isMethod = ts.isMethodDeclaration(property) && hasBody(property);
  return isMethod ? { value: { kind: "closure", declaration: property, scope } } : opaque();
}

function assign(run: Run, written: ts.Expression, held: Held, scope: Scope): void {
  if (ts.isIdentifier(written)) assignName(run, written, held, scope);
  if (!ts.isPropertyAccessExpression(written) && !ts.isElementAccessExpression(written)) return;
  setMember(run, evaluate(run, written.expression, scope), accessedKey(run, written, scope), held, written.parent);
}
