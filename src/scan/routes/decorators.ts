import { ts } from "ts-morph";
import { routeProblems } from "../../diagnostics/route-problems.js";
import { methods, type Method } from "../../model/operation.js";
import { brandOf } from "../brand.js";
import { report, type ScanContext } from "../scan-context.js";
import { bare, declarationOf, findAll, hasBody, isConstant, returnedExpressions } from "./expressions.js";
import { literalLists, literalOption, literalText, literalTexts } from "./literal-values.js";

export type ScopedScheme = readonly [scheme: string, scopes: readonly string[]];

/** A call of one of tuplewire's decorators, with the values of its arguments. */
export type DecoratorCall = { readonly node: ts.Decorator } & (
  | { readonly kind: "controller"; readonly path: string; readonly name: string | undefined }
  | { readonly kind: "route"; readonly method: Method; readonly path: string }
  | { readonly kind: "security"; readonly schemes: readonly ScopedScheme[]; readonly asObject: boolean }
  /** One that was reported, so that nothing is reported for its absence. */
  | { readonly kind: "broken" }
  /** Another library's. */
  | { readonly kind: "foreign" }
);

export type DecoratorReader = (node: ts.Node) => readonly DecoratorCall[];

const brands = ["controller", "security", ...methods.map((method) => method.toLowerCase())];
const longestIndirection = 8;

export function createDecoratorReader(context: ScanContext): DecoratorReader {
  const known = new Map<ts.Node, readonly DecoratorCall[]>();
  return (node) => {
    const calls = known.get(node) ?? writtenDecorators(node).map((decorator) => readDecorator(context, decorator));
    known.set(node, calls);
    return calls;
  };
}

function writtenDecorators(node: ts.Node): readonly ts.Decorator[] {
  return (ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined) ?? [];
}

/** The decorator as a diagnostic names it: `@Get`. */
export function decoratorName(node: ts.Decorator): string {
  return `@${calleeOf(node.expression).getText()}`;
}

function calleeOf(expression: ts.Expression): ts.Expression {
  const call = bare(expression);
  return ts.isCallExpression(call) ? call.expression : call;
}

/** Asking for the type of a name would have the checker follow the control flow to it, which an import does not need. */
function calleeType(checker: ts.TypeChecker, callee: ts.Expression): ts.Type {
  const symbol = ts.isIdentifier(callee) ? checker.getSymbolAtLocation(callee) : undefined;
  const isImport = symbol !== undefined && (symbol.flags & ts.SymbolFlags.Alias) !== 0;
  return isImport ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(callee);
}

function readDecorator(context: ScanContext, node: ts.Decorator): DecoratorCall {
  const { checker } = context;
  const callee = calleeOf(node.expression);
  const type = calleeType(checker, callee);
  if (type.flags & ts.TypeFlags.Any) return { node, kind: reportUnresolved(context, callee) ? "broken" : "foreign" };

  const brand = decoratorBrand(checker, type);
  if (brand === undefined) {
    if (!appliesOurs(checker, callee)) return { node, kind: "foreign" };
    report(context, routeProblems.opaqueDecorator(decoratorName(node)), node);
    return { node, kind: "broken" };
  }
  const call = factoryCall(checker, node.expression, longestIndirection);
  if (!call) {
    const isUncalled = brandOf(checker, type) === undefined && !ts.isCallExpression(bare(node.expression));
    const problem = isUncalled ? routeProblems.uncalledDecorator : routeProblems.opaqueDecorator;
    report(context, problem(decoratorName(node)), node);
    return { node, kind: "broken" };
  }

  const [first, second] = call.arguments;
  if (brand === "security" && first && checker.getTypeAtLocation(first).flags & ts.TypeFlags.Object) {
    const schemes = literalLists(context, first, "A scheme", "A scope");
    return schemes ? { node, kind: "security", schemes, asObject: true } : { node, kind: "broken" };
  }
  const text = first ? literalText(context, first, brand === "security" ? "A scheme" : "A path") : "";
  if (text === undefined) return { node, kind: "broken" };
  if (brand === "security") {
    const scopes = second ? literalTexts(context, second, "A scope") : [];
    return scopes ? { node, kind: "security", schemes: [[text, scopes]], asObject: false } : { node, kind: "broken" };
  }
  const method = methods.find((candidate) => candidate.toLowerCase() === brand);
  if (method) return { node, kind: "route", method, path: text };
  return { node, kind: "controller", path: text, name: second && literalOption(context, second, "name") };
}

/** Which of tuplewire's decorators a value is, or returns. */
function decoratorBrand(checker: ts.TypeChecker, type: ts.Type): string | undefined {
  const [signature] = type.getCallSignatures();
  const brand = brandOf(checker, type) ?? (signature && brandOf(checker, signature.getReturnType()));
  return brands.find((known) => known === brand);
}

/** Whether a decorator of the project applies one of tuplewire's by hand, where the build cannot follow it. */
function appliesOurs(checker: ts.TypeChecker, callee: ts.Expression): boolean {
  const declaration = declarationOf(checker, callee);
  if (!declaration || declaration.getSourceFile().isDeclarationFile) return false;
  return findAll(declaration, ts.isCallExpression).some(
    ({ expression }) => decoratorBrand(checker, checker.getTypeAtLocation(expression)) !== undefined,
  );
}

/** The call of tuplewire's own factory behind `@Get()`, `@Admin` (a constant) or `@Admin()` (a function that returns one). */
function factoryCall(checker: ts.TypeChecker, written: ts.Expression, steps: number): ts.CallExpression | undefined {
  if (steps === 0) return undefined;
  const expression = bare(written);
  if (!ts.isCallExpression(expression)) {
    const declaration = declarationOf(checker, expression);
    return declaration && isConstant(declaration)
      ? factoryCall(checker, declaration.initializer, steps - 1)
      : undefined;
  }
  const declaration = calleeType(checker, expression.expression).getCallSignatures()[0]?.declaration;
  if (!declaration) return undefined;
  if (declaresBrand(declaration.type)) return expression;
  const [returned, ...others] = hasBody(declaration) ? returnedExpressions(declaration) : [];
  return returned && others.length === 0 ? factoryCall(checker, returned, steps - 1) : undefined;
}

/** Only tuplewire's own signatures spell the brand out. */
function declaresBrand(returnType: ts.Node | undefined): boolean {
  return (
    returnType !== undefined &&
    ts.isIntersectionTypeNode(returnType) &&
    returnType.types.some((part) => ts.isTypeReferenceNode(part) && part.typeName.getText() === "Brand")
  );
}

/** Reports the import behind a decorator that did not resolve, if the decorator may well be tuplewire's. */
function reportUnresolved(context: ScanContext, callee: ts.Expression): boolean {
  const { checker } = context;
  const name = ts.isPropertyAccessExpression(callee) ? callee.name.text : callee.getText();
  let symbol = checker.getSymbolAtLocation(ts.isPropertyAccessExpression(callee) ? callee.expression : callee);
  let specifier: ts.StringLiteral | undefined;
  for (let step = 0; symbol && symbol.flags & ts.SymbolFlags.Alias && step < longestIndirection; step++) {
    const statement = ts.findAncestor(
      symbol.declarations?.[0],
      (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node),
    );
    if (statement?.moduleSpecifier && ts.isStringLiteral(statement.moduleSpecifier))
      specifier = statement.moduleSpecifier;
    symbol = checker.getImmediateAliasedSymbol(symbol);
  }
  if (!specifier) return false;
  const ours =
    specifier.text === "tuplewire" || (specifier.text.startsWith(".") && brands.includes(name.toLowerCase()));
  if (!ours) return false;
  const found = checker.getSymbolAtLocation(specifier) !== undefined;
  report(context, routeProblems.unresolvedDecorator(specifier.text, found ? name : undefined), specifier);
  return true;
}
