import { ts } from "ts-morph";
import { importedName } from "../../../imported-name.js";
import { memberName } from "../../classes.js";
import { bare, declarationOf, hasBody } from "../../expressions.js";
import { declaredValue, memberOf, resultOf, type Evaluation } from "./follow.js";
import { either, isAbsent, nestName, truthOf, type Scope, type Value } from "./value.js";

/** Bounds the work on one expression, since the functions that it calls may be recursive. */
const mostSteps = 20_000;
const deepest = 100;

const keywords = new Map([
  [ts.SyntaxKind.TrueKeyword, true],
  [ts.SyntaxKind.FalseKeyword, false],
  [ts.SyntaxKind.NullKeyword, null],
]);

/** A new evaluation, which follows constants and the project's own functions as far as the source tells. */
export function startEvaluation(checker: ts.TypeChecker): Evaluation {
  let steps = 0;
  let depth = 0;
  const evaluation: Evaluation = {
    checker,
    valueOf(node, scope) {
      if (++steps > mostSteps || depth > deepest) return { kind: "unknown", node };
      depth++;
      const value = expressionValue(evaluation, bare(node), scope);
      depth--;
      return value;
    },
  };
  return evaluation;
}

export function evaluate(checker: ts.TypeChecker, expression: ts.Expression): Value {
  return startEvaluation(checker).valueOf(expression, new Map());
}

function expressionValue(evaluation: Evaluation, node: ts.Expression, scope: Scope): Value {
  const valueOf = (inner: ts.Expression): Value => evaluation.valueOf(inner, scope);
  if (ts.isStringLiteralLike(node)) return { kind: "literal", node, value: node.text };
  if (ts.isNumericLiteral(node)) return { kind: "literal", node, value: Number(node.text) };
  if (keywords.has(node.kind)) return { kind: "literal", node, value: keywords.get(node.kind) };
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return namedValue(evaluation, node, scope);
  if (ts.isArrayLiteralExpression(node)) return { kind: "list", node, items: spread(node.elements, valueOf) };
  if (ts.isObjectLiteralExpression(node)) return recordValue(node, scope, valueOf);
  if (ts.isClassExpression(node)) return { kind: "class", node, declaration: node, scope };
  if (ts.isBinaryExpression(node)) return binaryValue(node, valueOf);
  if (ts.isAwaitExpression(node)) return valueOf(node.expression);
  if (ts.isTemplateExpression(node)) {
    const spans = node.templateSpans.flatMap(({ expression, literal }) => [valueOf(expression), literal.text]);
    return concatenated(node, [node.head.text, ...spans]);
  }
  if (ts.isConditionalExpression(node)) {
    const truth = truthOf(valueOf(node.condition));
    const branches = truth === undefined ? [node.whenTrue, node.whenFalse] : [truth ? node.whenTrue : node.whenFalse];
    return either(node, branches.map(valueOf));
  }
  if (ts.isPrefixUnaryExpression(node)) {
    const operand = valueOf(node.operand);
    const truth = truthOf(operand);
    if (node.operator === ts.SyntaxKind.ExclamationToken && truth !== undefined) {
      return { kind: "literal", node, value: !truth };
    }
    if (node.operator === ts.SyntaxKind.MinusToken && operand.kind === "literal") {
      return { kind: "literal", node, value: -Number(operand.value) };
    }
  }
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return callValue(evaluation, node, valueOf);
  return hasBody(node) ? { kind: "function", node, declaration: node, scope } : { kind: "unknown", node };
}

function callValue(
  evaluation: Evaluation,
  node: ts.CallExpression | ts.NewExpression,
  valueOf: (node: ts.Expression) => Value,
): Value {
  const [callee, args] = [valueOf(node.expression), spread(node.arguments ?? [], valueOf)];
  const result = callee.kind === "function" ? resultOf(evaluation, callee, args) : undefined;
  // A function that makes a class, as a mixin does, is known by its own name.
  if (result && result.kind !== "unknown" && result.kind !== "class" && nestName(result) !== "mixin") return result;
  const holder = ts.isPropertyAccessExpression(node.expression) ? valueOf(node.expression.expression) : undefined;
  return { kind: "call", node, callee, args, receiver: holder?.kind === "class" ? holder : undefined };
}

function namedValue(evaluation: Evaluation, node: ts.Identifier | ts.PropertyAccessExpression, scope: Scope): Value {
  const { checker } = evaluation;
  if (ts.isIdentifier(node) && node.text === "undefined") return { kind: "literal", node, value: undefined };
  const declaration = declarationOf(checker, node);
  const constant = declaration && ts.isEnumMember(declaration) ? checker.getConstantValue(declaration) : undefined;
  if (constant !== undefined) return { kind: "literal", node, value: constant };
  const imported = importedName(checker, node);
  if (imported) return { kind: "imported", node, ...imported };

  const member = ts.isIdentifier(node)
    ? undefined
    : memberOf(evaluation.valueOf(node.expression, scope), node.name.text, node);
  return member ?? (declaration && declaredValue(evaluation, declaration, scope)) ?? { kind: "unknown", node };
}

function spread(written: readonly ts.Expression[], valueOf: (node: ts.Expression) => Value): Value[] {
  return written.flatMap((element) => {
    if (!ts.isSpreadElement(element)) return valueOf(element);
    const list = valueOf(element.expression);
    return list.kind === "list" ? list.items : list;
  });
}

function recordValue(node: ts.ObjectLiteralExpression, scope: Scope, valueOf: (node: ts.Expression) => Value): Value {
  const entries = new Map<string, Value>();
  let open = false;
  for (const property of node.properties) {
    const name = memberName(property);
    if (ts.isSpreadAssignment(property)) {
      const other = valueOf(property.expression);
      if (other.kind === "record") for (const [key, value] of other.entries) entries.set(key, value);
      open ||= other.kind === "record" ? other.open : !isAbsent(other);
    } else if (name === undefined) {
      open = true;
    } else if (hasBody(property)) {
      entries.set(name, { kind: "function", node: property, declaration: property, scope });
    } else if (ts.isPropertyAssignment(property)) {
      entries.set(name, valueOf(property.initializer));
    } else if (ts.isShorthandPropertyAssignment(property)) {
      entries.set(name, valueOf(property.name));
    }
  }
  return { kind: "record", node, entries, open };
}

function binaryValue(node: ts.BinaryExpression, valueOf: (node: ts.Expression) => Value): Value {
  const [left, right] = [valueOf(node.left), valueOf(node.right)];
  const choose = (takesLeft: boolean | undefined): Value =>
    takesLeft === undefined ? either(node, [left, right]) : takesLeft ? left : right;
  const truth = truthOf(left);
  const { kind } = node.operatorToken;
  if (kind === ts.SyntaxKind.PlusToken) return concatenated(node, [left, right]);
  if (kind === ts.SyntaxKind.BarBarToken) return choose(truth);
  if (kind === ts.SyntaxKind.AmpersandAmpersandToken) return choose(truth === undefined ? undefined : !truth);
  if (kind === ts.SyntaxKind.QuestionQuestionToken) return choose(truth === undefined ? undefined : !isAbsent(left));
  const isEquality = kind === ts.SyntaxKind.EqualsEqualsEqualsToken;
  const compares = isEquality || kind === ts.SyntaxKind.ExclamationEqualsEqualsToken;
  return compares && left.kind === "literal" && right.kind === "literal"
    ? { kind: "literal", node, value: (left.value === right.value) === isEquality }
    : { kind: "unknown", node };
}

function concatenated(node: ts.Node, parts: readonly (Value | string)[]): Value {
  const values = parts.map((part) =>
    typeof part === "string" ? part : part.kind === "literal" ? part.value : undefined,
  );
  const isText = !values.includes(undefined) && values.some((value) => typeof value === "string");
  return isText ? { kind: "literal", node, value: values.join("") } : { kind: "unknown", node };
}
