import { ts } from "ts-morph";

/** Parentheses, assertions and `satisfies`, none of which changes a value. */
function isWrapper(node: ts.Node): node is ts.Expression & { readonly expression: ts.Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node)
  );
}

/** The expression without what is wrapped around its value. */
export function bare(expression: ts.Expression): ts.Expression {
  return isWrapper(expression) ? bare(expression.expression) : expression;
}

/** The expression with all that is wrapped around its value. */
export function outermost(expression: ts.Expression): ts.Expression {
  return isWrapper(expression.parent) ? outermost(expression.parent) : expression;
}

/** The declaration that a name refers to, through any imports. */
export function declarationOf(checker: ts.TypeChecker, name: ts.Node): ts.Declaration | undefined {
  const symbol =
    ts.isShorthandPropertyAssignment(name.parent) && name.parent.name === name
      ? checker.getShorthandAssignmentValueSymbol(name.parent)
      : checker.getSymbolAtLocation(name);
  if (!symbol) return undefined;
  return (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).valueDeclaration;
}

export function isConstant(node: ts.Node): node is ts.VariableDeclaration & { initializer: ts.Expression } {
  return (
    ts.isVariableDeclaration(node) &&
    node.initializer !== undefined &&
    (ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const) !== 0
  );
}

export type FunctionWithBody = ts.FunctionLikeDeclaration & { readonly body: ts.ConciseBody };

export function hasBody(node: ts.Node): node is FunctionWithBody {
  return ts.isFunctionLike(node) && "body" in node && node.body !== undefined;
}

/** Every node below the root that passes the test, in source order. It looks inside those that `enter` allows. */
export function findAll<Found extends ts.Node>(
  root: ts.Node,
  test: (node: ts.Node) => node is Found,
  enter: (node: ts.Node) => boolean = () => true,
): Found[] {
  const found: Found[] = [];
  const visit = (node: ts.Node): void => {
    if (test(node)) found.push(node);
    if (enter(node)) ts.forEachChild(node, visit);
  };
  ts.forEachChild(root, visit);
  return found;
}

/** The nodes that belong to a function itself, and not to a function inside it. */
export function findOwn<Found extends ts.Node>(
  { body }: FunctionWithBody,
  test: (node: ts.Node) => node is Found,
): Found[] {
  return findAll(body, test, (node) => !ts.isFunctionLike(node));
}

/** Each mention of a variable or a parameter in a function's body. */
export function usesOf(
  checker: ts.TypeChecker,
  variable: ts.VariableDeclaration | ts.ParameterDeclaration,
  { body }: FunctionWithBody,
): ts.Identifier[] {
  const name = variable.name.getText();
  return findAll(body, ts.isIdentifier).filter((use) => use.text === name && declarationOf(checker, use) === variable);
}

export function returnedExpressions(declaration: FunctionWithBody): ts.Expression[] {
  if (!ts.isBlock(declaration.body)) return [declaration.body];
  return findOwn(declaration, ts.isReturnStatement).flatMap(({ expression }) => expression ?? []);
}

export function propertyType(checker: ts.TypeChecker, type: ts.Type, name: string): ts.Type | undefined {
  const property = checker.getPropertyOfType(type, name);
  return property && checker.getTypeOfSymbol(property);
}
