// https://mongoosejs.com/docs/api/schematype.html#SchemaType.prototype.select()
import { ts } from "ts-morph";
import { declaringPackage } from "../../imported-name.js";
import { memberName } from "../../routes/classes.js";
import { findAll } from "../../routes/expressions.js";
import { definedMembers } from "../checker/members.js";

/** The way from the outermost object literal, as `["profile", "pin"]`. */
function pathOf(node: ts.Node): string[] {
  const { parent } = node;
  const isInner = ts.isObjectLiteralExpression(parent) || ts.isArrayLiteralExpression(parent);
  const above = isInner || ts.isPropertyAssignment(parent) ? pathOf(parent) : [];
  return ts.isPropertyAssignment(node) ? [...above, ...(memberName(node) ?? node.name.getText()).split(".")] : above;
}

/** The entry of a schema's definition that a `select: false` is an option of. */
function unselectedBy(node: ts.PropertyAssignment): ts.PropertyAssignment[] {
  if (node.initializer.kind !== ts.SyntaxKind.FalseKeyword || node.name.getText() !== "select") return [];
  const holder = ts.findAncestor(node.parent.parent, (each) => !ts.isArrayLiteralExpression(each));
  return holder && ts.isPropertyAssignment(holder) ? [holder] : [];
}

function takesTypeArguments(node: ts.Node): node is ts.NewExpression | ts.CallExpression | ts.TypeReferenceNode {
  return ts.isNewExpression(node) || ts.isCallExpression(node) || ts.isTypeReferenceNode(node);
}

/** The `T` of `new Schema<T>(…)` and `model<T>(…)`, and the like of their annotations. */
function storedType(
  checker: ts.TypeChecker,
  node: ts.NewExpression | ts.CallExpression | ts.TypeReferenceNode,
): ts.Type[] {
  const [argument] = node.typeArguments ?? [];
  const made = argument && checker.getTypeAtLocation(node).getSymbol();
  const isMongoose = made?.declarations?.some((each) => declaringPackage(each) === "mongoose");
  return argument && made && isMongoose && /^(Schema|Model)$/.test(made.name)
    ? [checker.getTypeFromTypeNode(argument)]
    : [];
}

function declarationsAt(checker: ts.TypeChecker, holder: ts.Type, [name, ...rest]: readonly string[]): ts.Node[] {
  return definedMembers(holder).flatMap((type) => {
    const item = type.getNumberIndexType() ?? type;
    const property = name === undefined ? undefined : item.getProperty(name);
    // A definition may put a nested one under the key `type`.
    if (!property) return name === "type" ? declarationsAt(checker, type, rest) : [];
    return rest.length > 0
      ? declarationsAt(checker, checker.getTypeOfSymbol(property), rest)
      : (property.declarations ?? []);
  });
}

/**
 * The declarations of the Mongoose paths that a query leaves out, though its type has them. No type says which schema
 * a model has, so a path counts for every stored type that has it.
 */
export function unselectedPaths(checker: ts.TypeChecker, files: readonly ts.SourceFile[]): Set<ts.Node> {
  const nodesOf = <Found extends ts.Node>(pattern: RegExp, test: (node: ts.Node) => node is Found): Found[] =>
    files.filter(({ text }) => pattern.test(text)).flatMap((file) => findAll(file, test));
  const entries = nodesOf(/\bselect\s*:\s*false\b/, ts.isPropertyAssignment).flatMap(unselectedBy);
  if (entries.length === 0) return new Set();
  const stored = new Set(nodesOf(/mongoose/, takesTypeArguments).flatMap((node) => storedType(checker, node)));
  const declared = [...stored].flatMap((type) =>
    entries.flatMap((entry) => declarationsAt(checker, type, pathOf(entry))),
  );
  // An inferred type's property is declared by the entry itself.
  return new Set([...entries, ...declared]);
}
