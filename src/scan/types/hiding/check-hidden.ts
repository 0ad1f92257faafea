import { ts } from "ts-morph";
import type { Problem } from "../../../diagnostics/diagnostic.js";
import { typeProblems } from "../../../diagnostics/type-problems.js";
import { branchesOf } from "../../../model/graph.js";
import type { ObjectShape, Shape } from "../../../model/shape.js";
import { findOwn, hasBody, returnedExpressions } from "../../routes/expressions.js";
import { awaitedType } from "../checker/awaited.js";
import { iteratedType } from "../checker/iterated-type.js";
import { definedMembers } from "../checker/members.js";
import { classesOf, classOf, withOverridden } from "../kinds/classes.js";
import { isDocument } from "../kinds/mongoose-types.js";
import { toJsonMethod, toJsonSignature } from "../kinds/read-to-json.js";
import { failAt, stepInto, type Site, type TypeScan } from "../type-scan.js";
import { namesDroppedIn } from "./dropped-names.js";

/** The properties of a shape that the `toJSON` of a value's type does not pass on. */
function heldBack(scan: TypeScan, type: ts.Type, { fields }: ObjectShape): string[] {
  const keys = fields.filter(({ travel }) => travel === "both").map(({ key }) => key);
  if (isDocument(type)) return keys.filter((key) => !/^(_id|__v)$/.test(key) && scan.hiding.isDroppedByTransform(key));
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

/** The properties of a shape that the class of a value excludes, which counts for nothing under another type. */
function excludedBy(scan: TypeScan, type: ts.Type, { fields }: ObjectShape, { use }: Site): string[] {
  const isExcluded = (key: string, property: ts.Symbol | undefined): boolean => {
    if (!property || !classOf(type)) return false;
    const declarations = withOverridden(scan, property.declarations ?? [], key);
    const classes = classesOf(type, property);
    const { unsent } = scan.decorators.ofProperty(
      { ...use, view: undefined },
      { key, declarations, classes, isInstance: true },
    );
    return unsent === true;
  };
  return fields
    .filter(({ key, travel }) => travel === "both" && isExcluded(key, type.getProperty(key)))
    .map(({ key }) => key);
}

/** What a handler returns, yields or passes to `res.json`. */
function sentBy(handler: ts.SignatureDeclaration): ts.Expression[] {
  if (!hasBody(handler)) return [];
  const yielded = findOwn(handler, ts.isYieldExpression).flatMap(({ expression }) => expression ?? []);
  const calls = [handler.body, ...findOwn(handler, ts.isCallExpression)].filter(ts.isCallExpression);
  const passed = calls.flatMap(({ expression, arguments: values }) => {
    const callee = ts.isPropertyAccessExpression(expression) ? expression.name : expression;
    return /^(json|send|reply)$/.test(callee.getText()) ? values : [];
  });
  return [...returnedExpressions(handler), ...yielded, ...passed];
}

function problemsOf(scan: TypeScan, type: ts.Type, shape: ObjectShape, site: Site): Problem[] {
  const label = (): string => (isDocument(type) ? "this document" : scan.checker.typeToString(type));
  const [held, excluded] = [heldBack(scan, type, shape), excludedBy(scan, type, shape, site)];
  if (held.length > 0) return [typeProblems.hiddenByToJson(label(), held)];
  // A `toJSON` may well be what applies the decorators.
  return excluded.length > 0 && !toJsonMethod(type) ? [typeProblems.excludedButDeclared(label(), excluded)] : [];
}

function checkValue(scan: TypeScan, expression: ts.Expression, root: Shape, start: Site): void {
  const { checker } = scan;
  const compared = new Map<Shape, Set<ts.Type>>();
  const pending: (readonly [Shape, ts.Type | undefined, Site])[] = [
    [root, checker.getTypeAtLocation(expression), start],
  ];
  for (const [whole, given, site] of pending) {
    const seen = compared.get(whole) ?? new Set();
    if (!given || seen.has(given)) continue;
    compared.set(whole, seen.add(given));
    const branches = branchesOf(whole);
    const types = definedMembers(awaitedType(checker, given)).filter(
      ({ flags }) => flags & ts.TypeFlags.StructuredType,
    );
    for (const type of types) {
      for (const shape of branches.length === 1 ? branches : branches.filter((branch) => couldBe(type, branch))) {
        if (shape.kind === "object")
          for (const problem of problemsOf(scan, type, shape, site)) failAt(scan, site, problem, expression);
        for (const [step, child, part] of partsOf(checker, shape, type))
          pending.push([child, part, stepInto(site, step, undefined)]);
      }
    }
  }
}

/** Warns where a handler gives a value that hides a property which the response declares. */
export function checkHidden(scan: TypeScan, shape: Shape, site: Site): void {
  const { node, typeNode, view } = site.use;
  if (!scan.hiding.exists || view?.transformed) return;
  const handler = ts.findAncestor(typeNode, ts.isFunctionLike) ?? ts.findAncestor(node, ts.isFunctionLike);
  for (const expression of handler ? sentBy(handler) : []) checkValue(scan, expression, shape, site);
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
