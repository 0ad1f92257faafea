import { ts } from "ts-morph";
import { importedName } from "../imported-name.js";
import { memberName } from "../routes/classes.js";
import { bare, declarationOf, hasBody } from "../routes/expressions.js";
import { declaredValue, memberOf, resultOf, type Evaluation } from "./follow.js";
import { literalValue, spread } from "./literals.js";
import { binaryValue, concatenated } from "./operators.js";
import { classIn, either, truthOf, type Scope, type Value } from "./value.js";

/** Bounds the work on one expression, since the functions that it calls may be recursive. */
const mostSteps = 20_000;
const deepest = 100;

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

export function evaluate(checker: ts.TypeChecker, expression: ts.Expression, scope: Scope = new Map()): Value {
  return startEvaluation(checker).valueOf(expression, scope);
}

function expressionValue(evaluation: Evaluation, node: ts.Expression, scope: Scope): Value {
  const valueOf = (inner: ts.Expression): Value => evaluation.valueOf(inner, scope);
  const literal = literalValue(node, valueOf, scope);
  if (literal) return literal;
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return namedValue(evaluation, node, scope);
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
  if (result && result.kind !== "unknown" && !classIn(result)) return result;
  const [first] = args;
  if (first?.kind === "record" && !first.open && node.expression.getText() === "Object.values") {
    return { kind: "list", node, items: [...first.entries.values()] };
  }
  const holder = ts.isPropertyAccessExpression(node.expression) ? valueOf(node.expression.expression) : undefined;
  return { kind: "call", node, callee, args, receiver: holder?.kind === "class" ? holder : undefined };
}

function namedValue(evaluation: Evaluation, node: ts.Identifier | ts.PropertyAccessExpression, scope: Scope): Value {
  const { checker } = evaluation;
  const declaration = declarationOf(checker, node);
  const constant = declaration && enumValue(checker, declaration, node);
  if (constant) return constant;
  const imported = importedName(checker, node);
  if (imported) return { kind: "imported", node, ...imported };

  const member = ts.isIdentifier(node)
    ? undefined
    : memberOf(evaluation.valueOf(node.expression, scope), node.name.text, node);
  return member ?? (declaration && declaredValue(evaluation, declaration, scope)) ?? { kind: "unknown", node };
}

/** An enum, as the record of its members, or one of them. A library's are known too. */
function enumValue(checker: ts.TypeChecker, declaration: ts.Node, node: ts.Node): Value | undefined {
  const memberValue = (member: ts.EnumMember): Value => {
    const value = checker.getConstantValue(member);
    return value === undefined ? { kind: "unknown", node } : { kind: "literal", node, value };
  };
  if (ts.isEnumMember(declaration)) return memberValue(declaration);
  if (!ts.isEnumDeclaration(declaration)) return undefined;
  const entries = declaration.members.map((member) => [memberName(member) ?? "", memberValue(member)] as const);
  return { kind: "record", node, entries: new Map(entries), open: false };
}
