import { ts } from "ts-morph";
import { findAll } from "../../routes/expressions.js";

function namesAccessedBy(target: ts.Expression): string[] {
  if (ts.isPropertyAccessExpression(target)) return [target.name.text];
  const key = ts.isElementAccessExpression(target) ? target.argumentExpression : undefined;
  return key && ts.isStringLiteralLike(key) ? [key.text] : [];
}

/** The properties that some code deletes, sets to `undefined`, or sets aside to take the rest of an object. */
export function namesDroppedIn(code: ts.Node): string[] {
  const deleted = findAll(code, ts.isDeleteExpression).map(({ expression }) => expression);
  const unset = findAll(code, ts.isBinaryExpression)
    .filter(
      ({ operatorToken, right }) => operatorToken.kind === ts.SyntaxKind.EqualsToken && right.getText() === "undefined",
    )
    .map(({ left }) => left);
  const rebuilt = findAll(code, (node) => ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node));
  const setAside = findAll(code, ts.isObjectBindingPattern)
    .flatMap(({ elements }) => (elements.at(-1)?.dotDotDotToken ? elements.slice(0, -1) : []))
    .map(({ propertyName, name }) => (propertyName ?? name).getText())
    .filter((name) => rebuilt.every((each) => each.name.getText() !== name));
  return [...[...deleted, ...unset].flatMap(namesAccessedBy), ...setAside];
}

function isTransform(node: ts.Node): node is ts.CallExpression | ts.BinaryExpression | ts.ObjectLiteralElement {
  if (ts.isCallExpression(node)) return /^["']toJSON["']$/.test(node.arguments[0]?.getText() ?? "");
  if (ts.isBinaryExpression(node)) return /\.toJSON(\.transform)?$/.test(node.left.getText());
  return ts.isObjectLiteralElement(node) && !ts.isClassLike(node.parent) && node.name?.getText() === "toJSON";
}

/** What the `transform` of any Mongoose schema drops. No type says which schema a document has. */
export function namesDroppedByTransforms(files: readonly ts.SourceFile[]): Set<string> {
  const transforms = files.flatMap((file) => findAll(file, isTransform));
  return new Set(transforms.flatMap(namesDroppedIn));
}
