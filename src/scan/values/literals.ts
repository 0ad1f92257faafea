import { ts } from "ts-morph";
import { memberName } from "../routes/classes.js";
import { hasBody } from "../routes/expressions.js";
import { isAbsent, numberOf, truthOf, type Scope, type Value } from "./value.js";

const keywords = new Map([
  [ts.SyntaxKind.TrueKeyword, true],
  [ts.SyntaxKind.FalseKeyword, false],
  [ts.SyntaxKind.NullKeyword, null],
]);

/** The value of an expression that is a literal, whose parts `valueOf` gives. It needs no checker. */
export function literalValue(
  node: ts.Expression,
  valueOf: (node: ts.Expression) => Value,
  scope: Scope = new Map(),
): Value | undefined {
  if (ts.isStringLiteralLike(node)) return { kind: "literal", node, value: node.text };
  if (ts.isNumericLiteral(node)) return { kind: "literal", node, value: Number(node.text) };
  if (keywords.has(node.kind)) return { kind: "literal", node, value: keywords.get(node.kind) };
  if (ts.isIdentifier(node) && node.text === "undefined") return { kind: "literal", node, value: undefined };
  if (ts.isRegularExpressionLiteral(node)) {
    const end = node.text.lastIndexOf("/");
    return { kind: "pattern", node, source: node.text.slice(1, end), flags: node.text.slice(end + 1) };
  }
  if (ts.isArrayLiteralExpression(node)) return { kind: "list", node, items: spread(node.elements, valueOf) };
  if (ts.isObjectLiteralExpression(node)) return recordValue(node, scope, valueOf);
  if (!ts.isPrefixUnaryExpression(node)) return undefined;
  const operand = valueOf(node.operand);
  const [truth, number] = [truthOf(operand), numberOf(operand)];
  if (node.operator === ts.SyntaxKind.ExclamationToken && truth !== undefined)
    return { kind: "literal", node, value: !truth };
  const isNegated = node.operator === ts.SyntaxKind.MinusToken && number !== undefined;
  return isNegated ? { kind: "literal", node, value: -number } : { kind: "unknown", node };
}

/** The values of an array's elements or of a call's arguments. */
export function spread(written: readonly ts.Expression[], valueOf: (node: ts.Expression) => Value): Value[] {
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
