import { ts } from "ts-morph";
import { either, isAbsent, numberOf, truthOf, type Value } from "./value.js";

const arithmetic = new Map<ts.SyntaxKind, (left: number, right: number) => number>([
  [ts.SyntaxKind.PlusToken, (left, right) => left + right],
  [ts.SyntaxKind.MinusToken, (left, right) => left - right],
  [ts.SyntaxKind.AsteriskToken, (left, right) => left * right],
  [ts.SyntaxKind.AsteriskAsteriskToken, (left, right) => left ** right],
]);

export function binaryValue(node: ts.BinaryExpression, valueOf: (node: ts.Expression) => Value): Value {
  const [left, right] = [valueOf(node.left), valueOf(node.right)];
  const choose = (takesLeft: boolean | undefined): Value =>
    takesLeft === undefined ? either(node, [left, right]) : takesLeft ? left : right;
  const truth = truthOf(left);
  const { kind } = node.operatorToken;
  const [first, second, calculate] = [numberOf(left), numberOf(right), arithmetic.get(kind)];
  if (calculate && first !== undefined && second !== undefined) {
    return { kind: "literal", node, value: calculate(first, second) };
  }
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

export function concatenated(node: ts.Node, parts: readonly (Value | string)[]): Value {
  const values = parts.map((part) =>
    typeof part === "string" ? part : part.kind === "literal" ? part.value : undefined,
  );
  const isText = !values.includes(undefined) && values.some((value) => typeof value === "string");
  return isText ? { kind: "literal", node, value: values.join("") } : { kind: "unknown", node };
}
