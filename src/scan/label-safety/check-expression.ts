import { ts } from "ts-morph";
import { propertyType } from "../routes/expressions.js";
import { tupleElements } from "../types/checker/tuple-elements.js";
import { callSources, helperSources, plainSignature } from "./call-sources.js";
import { compareTypes, intoSlot } from "./compare-types.js";
import { checkNames, placeElements } from "./tuple-literal.js";
import { isFallback } from "./value-names.js";
import { variableSources } from "./variable-sources.js";
import { bestFit, intoProperty, isMeant, itemSource, type Finding, type Source, type Walk } from "./walk.js";

const rightSide = [ts.SyntaxKind.AmpersandAmpersandToken, ts.SyntaxKind.CommaToken, ts.SyntaxKind.EqualsToken];

export function checkSources(sources: readonly Source[]): Finding[] {
  return sources.flatMap(([walk, expression]) => checkExpression(walk, expression));
}

/** Follows an expression down to the literals and the typed values that it is made of, and checks their labels. */
function checkExpression(outer: Walk, expression: ts.Expression): Finding[] {
  if (outer.expected.length === 0) return [];
  const walk = { ...outer, excused: outer.excused || isMeant(expression) };
  const typeOf = (): ts.Type =>
    plainSignature(walk.checker, expression)?.getReturnType() ?? walk.checker.getTypeAtLocation(expression);
  const byType = (): Finding[] => compareTypes(walk, typeOf(), expression);
  const each = (...parts: ts.Expression[]): Finding[] => parts.flatMap((part) => checkExpression(walk, part));

  if (
    ts.isParenthesizedExpression(expression) ||
    ts.isAwaitExpression(expression) ||
    ts.isNonNullExpression(expression) ||
    ts.isSatisfiesExpression(expression)
  ) {
    return each(expression.expression);
  }
  if (ts.isAssertionExpression(expression)) {
    if (ts.isConstTypeReference(expression.type)) return each(expression.expression);
    return orElse(byType(), () => checkExpression({ ...walk, inferred: false }, expression.expression));
  }
  if (ts.isConditionalExpression(expression)) return each(expression.whenTrue, expression.whenFalse);
  if (isFallback(expression)) return each(expression.left, expression.right);
  if (ts.isBinaryExpression(expression)) {
    return rightSide.includes(expression.operatorToken.kind) ? each(expression.right) : [];
  }
  if (ts.isArrayLiteralExpression(expression))
    return bestFit(walk, typeOf, (type) => checkArray(walk, expression, type));
  if (ts.isObjectLiteralExpression(expression))
    return bestFit(walk, typeOf, (type) => checkObject(walk, expression, type));
  if (ts.isCallExpression(expression) || ts.isNewExpression(expression)) {
    const inHelper = (): Finding[] => checkSources(helperSources(walk, expression));
    return orElse(checkSources(callSources(walk, expression)), () => orElse(byType(), inHelper));
  }
  return orElse(byType(), () => (ts.isIdentifier(expression) ? checkSources(variableSources(walk, expression)) : []));
}

/** One mistake shows both in a value's parts and in its type, and is reported once. */
function orElse(findings: Finding[], otherwise: () => Finding[]): Finding[] {
  return findings.length > 0 ? findings : otherwise();
}

function checkArray(walk: Walk, literal: ts.ArrayLiteralExpression, expected: ts.Type): Finding[] {
  const slots = tupleElements(walk.checker, expected);
  if (!slots) return checkSources(literal.elements.map((item) => itemSource({ ...walk, expected: [expected] }, item)));
  const placements = placeElements(walk.checker, literal, slots);
  const inner = placements.flatMap(({ entry: { element, type }, slot }) => {
    const into = intoSlot(walk, slot, slots);
    if (!ts.isSpreadElement(element)) return checkExpression(into, element);
    return into.expected.length === 0 ? [] : compareTypes(into, type(), element);
  });
  return [...checkNames(walk, literal, placements, slots), ...inner];
}

function checkObject(walk: Walk, literal: ts.ObjectLiteralExpression, expected: ts.Type): Finding[] {
  const { checker } = walk;
  const names = literal.properties.map(({ name }) =>
    name && !ts.isComputedPropertyName(name) ? name.text : undefined,
  );
  return literal.properties.flatMap((property, index) => {
    if (ts.isPropertyAssignment(property) || ts.isShorthandPropertyAssignment(property)) {
      const into = { ...intoProperty(walk, expected, names[index]), excused: walk.excused || isMeant(property) };
      return checkExpression(into, ts.isPropertyAssignment(property) ? property.initializer : property.name);
    }
    if (!ts.isSpreadAssignment(property)) return [];
    const spread = checker.getNonNullableType(checker.getTypeAtLocation(property.expression));
    const kept = checker.getPropertiesOfType(spread).filter(({ name }) => !names.includes(name, index));
    const from = { ...walk, excused: walk.excused || isMeant(property) };
    return kept.flatMap(({ name }) => {
      const type = propertyType(checker, spread, name);
      return type ? compareTypes(intoProperty(from, expected, name), type, property) : [];
    });
  });
}
