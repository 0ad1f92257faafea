import { ts } from "ts-morph";
import { routeProblems } from "../../diagnostics/route-problems.js";
import { report, type ScanContext } from "../scan-context.js";
import { bare, declarationOf, isConstant } from "./expressions.js";

/** The string that an expression always has. `what` names it in the report if there is none. */
export function literalText(context: ScanContext, expression: ts.Expression, what: string): string | undefined {
  const text = evaluate(context.checker, expression, []);
  if (text === undefined) reportType(context, expression, what);
  return text;
}

/** The strings of an array literal, or of a constant tuple. */
export function literalTexts(context: ScanContext, expression: ts.Expression, what: string): string[] | undefined {
  const { checker } = context;
  const list = bare(expression);
  if (ts.isArrayLiteralExpression(list)) {
    const parts = list.elements.map((element) =>
      ts.isSpreadElement(element)
        ? literalTexts(context, element.expression, what)
        : literalText(context, element, what),
    );
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }
  const type = checker.getTypeAtLocation(expression);
  const elements = checker.isTupleType(type) ? checker.getTypeArguments(type as ts.TypeReference) : undefined;
  if (elements?.every((element) => element.isStringLiteral())) return elements.map(({ value }) => value);
  reportType(context, expression, what);
  return undefined;
}

/** The entries of an object literal, or of a constant object, whose values are lists of strings. */
export function literalLists(
  context: ScanContext,
  expression: ts.Expression,
  key: string,
  item: string,
): [key: string, items: string[]][] | undefined {
  const object = bare(expression);
  const declaration = declarationOf(context.checker, object);
  if (
    declaration &&
    isConstant(declaration) &&
    declaration.end <= (declaration.getSourceFile() === object.getSourceFile() ? object.pos : Infinity)
  ) {
    return literalLists(context, declaration.initializer, key, item);
  }
  if (!ts.isObjectLiteralExpression(object)) {
    reportType(context, expression, key);
    return undefined;
  }
  const parts = object.properties.map((property): ReturnType<typeof literalLists> => {
    if (ts.isSpreadAssignment(property)) return literalLists(context, property.expression, key, item);
    const { name } = property;
    const text = ts.isComputedPropertyName(name) ? literalText(context, name.expression, key) : name.text;
    const value = ts.isPropertyAssignment(property) ? property.initializer : (name as ts.Expression);
    const items = literalTexts(context, value, item);
    return text === undefined || !items ? undefined : [[text, items]];
  });
  // As in the object, a later entry replaces an earlier one.
  return parts.every((part) => part !== undefined) ? Object.entries(Object.fromEntries(parts.flat())) : undefined;
}

/** The string in one property of an options object, if it has that property. */
export function literalOption(context: ScanContext, options: ts.Expression, name: string): string | undefined {
  const { checker } = context;
  const property = checker.getPropertyOfType(checker.getTypeAtLocation(options), name);
  if (!property) return undefined;
  const declaration = property.valueDeclaration;
  const what = `The option ${name}`;
  if (declaration && ts.isPropertyAssignment(declaration)) return literalText(context, declaration.initializer, what);
  if (declaration && ts.isShorthandPropertyAssignment(declaration)) return literalText(context, declaration.name, what);
  const type = checker.getTypeOfSymbol(property);
  if (type.isStringLiteral()) return type.value;
  report(context, routeProblems.notLiteral(what, checker.typeToString(type)), options);
  return undefined;
}

function reportType(context: ScanContext, expression: ts.Expression, what: string): void {
  const type = context.checker.typeToString(context.checker.getTypeAtLocation(expression));
  report(context, routeProblems.notLiteral(what, type), expression);
}

/** Beyond literal types it follows `+` and templates of constants, whose type the checker widens to `string`. */
function evaluate(checker: ts.TypeChecker, written: ts.Expression, followed: readonly ts.Node[]): string | undefined {
  const expression = bare(written);
  if (ts.isStringLiteralLike(expression)) return expression.text;
  const concatenate = (parts: readonly (string | ts.Expression)[]): string | undefined => {
    const texts = parts.map((part) => (typeof part === "string" ? part : evaluate(checker, part, followed)));
    return texts.includes(undefined) ? undefined : texts.join("");
  };
  if (ts.isBinaryExpression(expression) && expression.operatorToken.kind === ts.SyntaxKind.PlusToken) {
    return concatenate([expression.left, expression.right]);
  }
  const type = checker.getTypeAtLocation(expression);
  if (type.isStringLiteral()) return type.value;
  if (ts.isTemplateExpression(expression)) {
    const spans = expression.templateSpans.flatMap((span) => [span.expression, span.literal.text]);
    return concatenate([expression.head.text, ...spans]);
  }
  const declaration = declarationOf(checker, expression);
  if (!declaration || !isConstant(declaration) || followed.includes(declaration)) return undefined;
  return evaluate(checker, declaration.initializer, [...followed, declaration]);
}
