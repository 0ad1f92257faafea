import { ts } from "ts-morph";
import type { Json } from "../model/shape.js";
import { bare, declarationOf, isConstant } from "./routes/expressions.js";

/** A value that the source does not tell. */
export const opaque = Symbol("opaque");

/** What an expression always gives, as far as the source tells. An object is a map, and a function is its node. */
export type Constant =
  | undefined
  | null
  | boolean
  | number
  | string
  | RegExp
  | readonly Constant[]
  | ReadonlyMap<string, Constant>
  | { readonly function: ts.SignatureDeclaration }
  | typeof opaque;

/** The values of the parameters of the functions that an expression is in. */
export type Bindings = ReadonlyMap<ts.Node, Constant>;

/** Gives the value of a name, or of an expression that is no literal. */
type Resolve = (expression: ts.Expression) => Constant;

export function isList(value: Constant): value is readonly Constant[] {
  return Array.isArray(value);
}

export function isRecord(value: Constant): value is ReadonlyMap<string, Constant> {
  return value instanceof Map;
}

/** A property of an options object. */
export function optionOf(options: Constant, name: string): Constant {
  if (options === opaque) return opaque;
  return isRecord(options) ? options.get(name) : undefined;
}

/** The value as JSON, if all of it is known and is JSON. */
export function jsonOf(value: Constant): Json | undefined {
  if (isList(value)) {
    const items = value.map(jsonOf);
    return items.every((item) => item !== undefined) ? items : undefined;
  }
  if (isRecord(value)) {
    const given = [...value].filter(([, member]) => member !== undefined);
    const entries = given.map(([name, member]) => [name, jsonOf(member)] as const);
    return entries.every((entry): entry is [string, Json] => entry[1] !== undefined)
      ? Object.fromEntries(entries)
      : undefined;
  }
  if (value === opaque || (typeof value === "number" && !Number.isFinite(value))) return undefined;
  return typeof value === "object" && value !== null ? undefined : value;
}

/** The value of a literal. `resolve` gives those of its parts, and `otherwise` that of any other expression. */
export function literalValue(written: ts.Expression, resolve: Resolve, otherwise: Resolve): Constant {
  const node = bare(written);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (node.kind === ts.SyntaxKind.NullKeyword) return null;
  if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
  if (node.kind === ts.SyntaxKind.FalseKeyword) return false;
  if (ts.isIdentifier(node) && node.text === "undefined") return undefined;
  if (ts.isPrefixUnaryExpression(node)) {
    const operand = resolve(node.operand);
    if (node.operator === ts.SyntaxKind.ExclamationToken && operand !== opaque) return !operand;
    return node.operator === ts.SyntaxKind.MinusToken && typeof operand === "number" ? -operand : opaque;
  }
  if (ts.isArrayLiteralExpression(node)) return listOf(node.elements, resolve);
  return ts.isObjectLiteralExpression(node) ? recordOf(node, resolve) : otherwise(node);
}

/** The values of an array's elements or of a call's arguments. */
export function listOf(elements: readonly ts.Expression[], resolve: Resolve): Constant[] {
  return elements.flatMap((element): readonly Constant[] => {
    if (!ts.isSpreadElement(element)) return [resolve(element)];
    const spread = resolve(element.expression);
    return isList(spread) ? spread : [opaque];
  });
}

function recordOf({ properties }: ts.ObjectLiteralExpression, resolve: Resolve): Constant {
  const record = new Map<string, Constant>();
  for (const property of properties) {
    if (ts.isSpreadAssignment(property)) {
      const spread = resolve(property.expression);
      if (spread === opaque) return opaque;
      if (isRecord(spread)) for (const [name, value] of spread) record.set(name, value);
    } else if (ts.isComputedPropertyName(property.name)) return opaque;
    else if (ts.isPropertyAssignment(property)) record.set(property.name.text, resolve(property.initializer));
    else record.set(property.name.text, ts.isShorthandPropertyAssignment(property) ? resolve(property.name) : opaque);
  }
  return record;
}

function operate(left: Constant, operator: ts.SyntaxKind, right: Constant): Constant {
  if (left === opaque) return opaque;
  if (operator === ts.SyntaxKind.QuestionQuestionToken) return left ?? right;
  if (operator === ts.SyntaxKind.AmpersandAmpersandToken) return left ? right : left;
  if (operator === ts.SyntaxKind.BarBarToken) return left || right;
  if (right === opaque) return opaque;
  if (operator === ts.SyntaxKind.EqualsEqualsEqualsToken) return left === right;
  if (operator === ts.SyntaxKind.ExclamationEqualsEqualsToken) return left !== right;
  if (typeof left === "string" && typeof right === "string" && operator === ts.SyntaxKind.PlusToken)
    return left + right;
  if (typeof left !== "number" || typeof right !== "number") return opaque;
  if (operator === ts.SyntaxKind.PlusToken) return left + right;
  if (operator === ts.SyntaxKind.MinusToken) return left - right;
  return operator === ts.SyntaxKind.AsteriskToken ? left * right : opaque;
}

function expressionOf(text: string): Constant {
  const end = text.lastIndexOf("/");
  try {
    return new RegExp(text.slice(1, end), text.slice(end + 1));
  } catch {
    return opaque;
  }
}

/** Evaluates an expression made of literals, constants, enums and the parameters that are bound. */
export function constantOf(checker: ts.TypeChecker, root: ts.Expression, bindings: Bindings = new Map()): Constant {
  const following = new Set<ts.Node>();
  const resolve: Resolve = (expression) => literalValue(expression, resolve, computed);

  function computed(node: ts.Expression): Constant {
    if (ts.isRegularExpressionLiteral(node)) return expressionOf(node.text);
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return { function: node };
    if (ts.isBinaryExpression(node)) return operate(resolve(node.left), node.operatorToken.kind, resolve(node.right));
    if (ts.isTemplateExpression(node)) {
      const parts = node.templateSpans.flatMap(({ expression, literal }) => [resolve(expression), literal.text]);
      const isText = parts.every((part) => typeof part === "string" || typeof part === "number");
      return isText ? node.head.text + parts.join("") : opaque;
    }
    if (ts.isCallExpression(node)) {
      const record = node.expression.getText() === "Object.values" && node.arguments[0] && resolve(node.arguments[0]);
      return isRecord(record) ? [...record.values()] : opaque;
    }
    const holder = ts.isPropertyAccessExpression(node) ? resolve(node.expression) : opaque;
    if (ts.isPropertyAccessExpression(node) && (holder === undefined || isRecord(holder)))
      return optionOf(holder, node.name.text);
    const declaration = declarationOf(checker, node);
    if (!declaration || following.has(declaration)) return opaque;
    following.add(declaration);
    const value = declared(declaration);
    following.delete(declaration);
    return value;
  }

  function declared(node: ts.Node): Constant {
    if (isConstant(node)) return resolve(node.initializer);
    if (ts.isFunctionDeclaration(node)) return { function: node };
    if (ts.isEnumMember(node)) return checker.getConstantValue(node) ?? opaque;
    if (ts.isEnumDeclaration(node)) return new Map(node.members.map((each) => [each.name.getText(), declared(each)]));
    if (!ts.isParameter(node) && !ts.isBindingElement(node)) return opaque;
    const given = ts.isParameter(node) ? (bindings.has(node) ? bindings.get(node) : opaque) : destructured(node);
    return given === undefined && node.initializer ? resolve(node.initializer) : given;
  }

  function destructured({ parent, propertyName, name, dotDotDotToken }: ts.BindingElement): Constant {
    if (!ts.isObjectBindingPattern(parent) || dotDotDotToken) return opaque;
    return optionOf(declared(parent.parent), (propertyName ?? name).getText());
  }

  return resolve(root);
}
