import { ts } from "ts-morph";

export function descendants(root: ts.Node, enters: (node: ts.Node) => boolean = () => true): ts.Node[] {
  const nodes = [root];
  for (const node of nodes) if (node === root || enters(node)) ts.forEachChild(node, (child) => void nodes.push(child));
  return nodes;
}

/** The properties that some code deletes, sets to `undefined`, or sets aside to take the rest of an object. */
export function namesDroppedIn(code: ts.Node): string[] {
  return descendants(code).flatMap((node) => {
    const isUnset =
      ts.isBinaryExpression(node) &&
      node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
      node.right.getText() === "undefined";
    const target = ts.isDeleteExpression(node) ? node.expression : isUnset ? node.left : undefined;
    if (target && ts.isPropertyAccessExpression(target)) return target.name.text;
    if (target && ts.isElementAccessExpression(target) && ts.isStringLiteralLike(target.argumentExpression))
      return target.argumentExpression.text;
    if (!ts.isObjectBindingPattern(node) || !node.elements.at(-1)?.dotDotDotToken) return [];
    const rebuilt = descendants(code).filter(
      (each) => ts.isPropertyAssignment(each) || ts.isShorthandPropertyAssignment(each),
    );
    return node.elements
      .slice(0, -1)
      .map(({ propertyName, name }) => (propertyName ?? name).getText())
      .filter((name) => rebuilt.every((each) => each.name.getText() !== name));
  });
}

/** What the `transform` of any Mongoose schema drops. No type says which schema a document has. */
export function namesDroppedByTransforms(files: readonly ts.SourceFile[]): Set<string> {
  const isTransform = (node: ts.Node): boolean => {
    if (ts.isCallExpression(node)) return /^["']toJSON["']$/.test(node.arguments[0]?.getText() ?? "");
    if (ts.isBinaryExpression(node)) return /\.toJSON(\.transform)?$/.test(node.left.getText());
    return ts.isObjectLiteralElement(node) && !ts.isClassLike(node.parent) && node.name?.getText() === "toJSON";
  };
  return new Set(files.flatMap((file) => descendants(file).filter(isTransform).flatMap(namesDroppedIn)));
}
