import { ts } from "ts-morph";
import { bare, findAll } from "../routes/expressions.js";
import { iteratedType } from "../types/checker/iterated-type.js";
import type { Entry } from "./slots.js";

type Fallback = ts.BinaryExpression & {
  readonly operatorToken: ts.Token<ts.SyntaxKind.QuestionQuestionToken | ts.SyntaxKind.BarBarToken>;
};

const conversions = /^(Number|String|BigInt|parseInt|parseFloat|Math\.(round|floor|ceil|trunc))$/;

/** What a value is called, or else the names that it is calculated from. */
export function namesOf(
  checker: ts.TypeChecker,
  written: ts.Expression,
): Pick<Entry, "name" | "fullName" | "mentions"> {
  const value = unconverted(written);
  const name = nameOf(value);
  if (name === undefined || isCount(checker, value)) {
    return { name: undefined, mentions: findAll(written, ts.isIdentifier).map(({ text }) => text) };
  }
  const owner = isAccess(value) ? (nameOf(unconverted(value.expression)) ?? "") : undefined;
  return { name, fullName: owner === undefined ? undefined : owner + name };
}

/** A fallback (`speed ?? 0`) or a conversion (`Number(speed)`) does not change what a value is, while a sum does. */
function unconverted(written: ts.Expression): ts.Expression {
  const value = bare(written);
  if (ts.isAwaitExpression(value)) return unconverted(value.expression);
  if (ts.isPrefixUnaryExpression(value) && value.operator === ts.SyntaxKind.PlusToken)
    return unconverted(value.operand);
  if (isFallback(value)) return unconverted(value.left);
  const converted = ts.isCallExpression(value) && conversions.test(value.expression.getText()) && value.arguments[0];
  return converted ? unconverted(converted) : value;
}

export function isFallback(value: ts.Expression): value is Fallback {
  const operator = ts.isBinaryExpression(value) ? value.operatorToken.kind : undefined;
  return operator === ts.SyntaxKind.QuestionQuestionToken || operator === ts.SyntaxKind.BarBarToken;
}

function isAccess(value: ts.Expression): value is ts.AccessExpression {
  return ts.isPropertyAccessExpression(value) || ts.isElementAccessExpression(value);
}

function nameOf(value: ts.Expression): string | undefined {
  if (ts.isIdentifier(value)) return value.text;
  if (ts.isPropertyAccessExpression(value)) return value.name.text;
  const key = ts.isElementAccessExpression(value) ? value.argumentExpression : undefined;
  return key && ts.isStringLiteralLike(key) ? key.text : undefined;
}

/** Nobody chose the names of `items.length` and `seen.size`, so they say nothing of the label that is meant. */
function isCount(checker: ts.TypeChecker, value: ts.Expression): boolean {
  if (!ts.isPropertyAccessExpression(value) || !["length", "size"].includes(value.name.text)) return false;
  const holder = checker.getApparentType(checker.getNonNullableType(checker.getTypeAtLocation(value.expression)));
  return iteratedType(checker, holder, "iterator") !== undefined;
}
