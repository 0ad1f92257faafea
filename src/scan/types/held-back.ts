import { ts } from "ts-morph";
import { typeProblems } from "../../diagnostics/type-problems.js";
import { branchesOf } from "../../model/graph.js";
import type { ObjectShape, Shape } from "../../model/shape.js";
import type { ScanContext } from "../scan-context.js";
import { awaitedType } from "./checker/awaited.js";
import { iteratedType } from "./checker/iterated-type.js";
import { definedMembers } from "./checker/members.js";
import { isDocument } from "./kinds/mongoose-types.js";
import { toJsonMethod, toJsonSignature } from "./kinds/read-to-json.js";
import { failAt, stepInto, type Site, type TypeScan } from "./type-scan.js";

function descendants(root: ts.Node, enters: (node: ts.Node) => boolean = () => true): ts.Node[] {
  const nodes = [root];
  for (const node of nodes) if (node === root || enters(node)) ts.forEachChild(node, (child) => void nodes.push(child));
  return nodes;
}

/** The properties that some code deletes, sets to `undefined`, or sets aside to take the rest of an object. */
function namesDroppedIn(code: ts.Node): string[] {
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

/** The project's files that could define a `toJSON`. Most projects have none, and are spared the search. */
export function filesWithToJson({ program }: ScanContext): ts.SourceFile[] {
  return program
    .getSourceFiles()
    .filter(
      (file) =>
        !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file) && file.text.includes("toJSON"),
    );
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

/** The properties of a shape that the `toJSON` of a value's type does not pass on. */
function heldBack(scan: TypeScan, type: ts.Type, { fields }: ObjectShape): string[] {
  const keys = fields.filter(({ travel }) => travel === "both").map(({ key }) => key);
  if (isDocument(type)) return keys.filter((key) => !/^(_id|__v)$/.test(key) && scan.deletedByTransforms().has(key));
  const method = toJsonMethod(type);
  const signature = method && toJsonSignature(scan.checker, method);
  if (!signature) return [];
  const results = definedMembers(signature.getReturnType());
  const dropped = signature.declaration ? namesDroppedIn(signature.declaration) : [];
  const isOpen = (result: ts.Type): boolean =>
    !(result.flags & ts.TypeFlags.StructuredType) ||
    result.getStringIndexType() !== undefined ||
    result.getProperties().length === 0;
  const lacks = (key: string): boolean => results.every((result) => !isOpen(result) && !result.getProperty(key));
  return keys.filter((key) => type.getProperty(key) && (dropped.includes(key) || lacks(key)));
}

/** What a handler returns, yields or passes to `res.json`. */
function sentBy(handler: ts.SignatureDeclaration): ts.Expression[] {
  const body = "body" in handler ? handler.body : undefined;
  if (!body) return [];
  const sent = descendants(body, (node) => !ts.isFunctionLike(node)).flatMap((node) => {
    if (ts.isReturnStatement(node) || ts.isYieldExpression(node)) return node.expression ?? [];
    if (!ts.isCallExpression(node)) return [];
    const callee = ts.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression;
    return /^(json|send|reply)$/.test(callee.getText()) ? node.arguments : [];
  });
  return ts.isBlock(body) ? sent : [body, ...sent];
}

/** Warns where a handler gives a value whose `toJSON` holds back a property that the response declares. */
export function checkHeldBack(scan: TypeScan, root: Shape, start: Site): void {
  const { checker } = scan;
  const { node, typeNode } = start.use;
  const handler = ts.findAncestor(typeNode ?? node, ts.isFunctionLike) ?? ts.findAncestor(node, ts.isFunctionLike);
  for (const expression of handler ? sentBy(handler) : []) {
    const compared = new Map<Shape, Set<ts.Type>>();
    const pending: (readonly [Shape, ts.Type | undefined, Site])[] = [
      [root, checker.getTypeAtLocation(expression), start],
    ];
    for (const [whole, given, site] of pending) {
      const seen = compared.get(whole) ?? new Set();
      if (!given || seen.has(given)) continue;
      compared.set(whole, seen.add(given));
      for (const type of definedMembers(awaitedType(checker, given))) {
        if (!(type.flags & ts.TypeFlags.StructuredType)) continue;
        const branches = branchesOf(whole).filter((shape) => branchesOf(whole).length === 1 || couldBe(type, shape));
        for (const shape of branches) {
          const names = shape.kind === "object" ? heldBack(scan, type, shape) : [];
          const label = isDocument(type) ? "this document" : checker.typeToString(type);
          if (names.length > 0) failAt(scan, site, typeProblems.hiddenByToJson(label, names), expression);
          for (const [step, child, part] of partsOf(checker, shape, type))
            pending.push([child, part, stepInto(site, step, undefined)]);
        }
      }
    }
  }
}

function couldBe(type: ts.Type, shape: Shape): boolean {
  return shape.kind !== "object" || shape.fields.every(({ key, optional }) => optional || type.getProperty(key));
}

function partsOf(checker: ts.TypeChecker, shape: Shape, type: ts.Type): [string, Shape, ts.Type | undefined][] {
  const typeOf = (key: string): ts.Type | undefined => {
    const property = type.getProperty(key);
    return property && checker.getTypeOfSymbol(property);
  };
  if (shape.kind === "array") return [["[]", shape.item, iteratedType(checker, type, "iterator")]];
  if (shape.kind === "tuple")
    return shape.fields.map((field, index) => [field.key, field.shape, typeOf(String(index))]);
  if (shape.kind !== "object") return [];
  return [
    ...shape.fields.map((field): [string, Shape, ts.Type | undefined] => [field.key, field.shape, typeOf(field.key)]),
    ...shape.entries.map((entries): [string, Shape, ts.Type | undefined] => [
      "[key]",
      entries.shape,
      type.getStringIndexType(),
    ]),
  ];
}
