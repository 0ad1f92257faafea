import { ts } from "ts-morph";
import type { Json, Shape } from "../../../model/shape.js";
import { literalOf } from "../kinds/read-scalar.js";
import type { TypeScan } from "../type-scan.js";

function constantOf(scan: TypeScan, expression: ts.Expression): Json | undefined {
  if (expression.kind === ts.SyntaxKind.NullKeyword) return null;
  if (!ts.isArrayLiteralExpression(expression))
    return literalOf(scan, scan.checker.getTypeAtLocation(expression))?.wire;
  const items = expression.elements.map((element) => constantOf(scan, element));
  return items.every((item) => item !== undefined) ? items : undefined;
}

/** A parameter's initial value for the document, where it is a constant that a client could have sent. */
export function parameterDefault(
  scan: TypeScan,
  { initializer }: ts.ParameterDeclaration,
  shape: Shape,
): Json | undefined {
  const value = initializer && constantOf(scan, initializer);
  const isSentAsItIs = shape.kind !== "converted";
  return value !== undefined && isSentAsItIs && scan.accepts(shape, value) ? value : undefined;
}
