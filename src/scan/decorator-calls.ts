import { ts } from "ts-morph";
import type { ImportedName } from "./imported-name.js";
import { bare, declarationOf, hasBody, isConstant, type FunctionWithBody } from "./routes/expressions.js";
import { evaluate } from "./values/evaluate.js";
import { bound } from "./values/follow.js";
import { spread } from "./values/literals.js";
import { makerOf, truthOf, type Scope, type Value } from "./values/value.js";

/** A library's decorator that is applied to a node. */
export interface LibraryDecorator extends ImportedName {
  /** The decorator as written on the node, which may be one of the project's that wraps this. */
  readonly node: ts.Decorator;
  readonly call: ts.CallExpression;
  /** What is called: the export, or the decorator that the export has made. */
  readonly callee: Value;
  readonly args: readonly Value[];
  /** False where a wrapper applies it only under a condition that the source does not settle. */
  readonly certain: boolean;
}

interface Context {
  readonly scope: Scope;
  readonly certain: boolean;
  readonly followed: readonly ts.Node[];
}

const deepestWrapper = 6;

/** The decorators of libraries on a node, in order, also through the project's own wrappers and `applyDecorators`. */
export function decoratorCalls(checker: ts.TypeChecker, node: ts.Node, scope: Scope = new Map()): LibraryDecorator[] {
  const written = (ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined) ?? [];
  return written.flatMap((decorator) => callsOf(checker, decorator, scope));
}

function callsOf(checker: ts.TypeChecker, decorator: ts.Decorator, outer: Scope): LibraryDecorator[] {
  const found: LibraryDecorator[] = [];

  function visit(node: ts.Node, context: Context): void {
    if (ts.isCallExpression(node)) return visitCall(node, bare(node.expression), context);
    if (ts.isBlock(node)) return visitStatements(node.statements, context);
    if (ts.isIfStatement(node)) return branch(node.expression, node.thenStatement, node.elseStatement, context);
    if (ts.isConditionalExpression(node)) return branch(node.condition, node.whenTrue, node.whenFalse, context);
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken)
      return branch(node.left, node.right, undefined, context);
    const isOptional = ts.isCaseOrDefaultClause(node);
    if (ts.isTypeNode(node)) return;
    ts.forEachChild(node, (child) => visit(child, isOptional ? { ...context, certain: false } : context));
  }

  function branch(test: ts.Expression, yes: ts.Node, no: ts.Node | undefined, context: Context): void {
    const truth = truthOf(evaluate(checker, test, context.scope));
    const taken = truth === undefined ? [yes, no] : [truth ? yes : no];
    for (const node of taken) if (node) visit(node, truth === undefined ? { ...context, certain: false } : context);
  }

  /** What follows `if (isPublic) return …` runs only where that does not hold. */
  function visitStatements([first, ...rest]: readonly ts.Statement[], context: Context): void {
    if (!first) return;
    visit(first, context);
    const leaves = ts.isIfStatement(first) && returns(first.thenStatement);
    const hasLeft = leaves && truthOf(evaluate(checker, first.expression, context.scope));
    if (!hasLeft) visitStatements(rest, hasLeft === undefined ? { ...context, certain: false } : context);
  }

  /** A decorator that was made elsewhere: `const Secret = Exclude()`, or a function that is one. */
  function visitValue(expression: ts.Expression, context: Context): void {
    const value = bare(ts.isSpreadElement(expression) ? expression.expression : expression);
    const isName = ts.isIdentifier(value) || ts.isPropertyAccessExpression(value);
    const declaration = isName ? declarationOf(checker, value) : undefined;
    if (!declaration) return visit(value, context);
    // What a wrapper's own variables hold was met where they are declared.
    if (context.followed.some((wrapper) => ts.findAncestor(declaration, (node) => node === wrapper))) return;
    const inner = { ...context, followed: [...context.followed, declaration] };
    if (isConstant(declaration)) visitValue(declaration.initializer, inner);
    else if (hasBody(declaration)) visit(declaration.body, inner);
  }

  function visitCall(call: ts.CallExpression, callee: ts.Expression, context: Context): void {
    const { scope, certain, followed } = context;
    const args = (): Value[] => spread(call.arguments, (argument) => evaluate(checker, argument, scope));
    const isName = ts.isIdentifier(callee) || ts.isPropertyAccessExpression(callee);
    const value = isName ? evaluate(checker, callee, scope) : undefined;
    const imported = value && libraryName(value);
    if (imported?.module === "@nestjs/common" && imported.name === "applyDecorators") {
      for (const argument of call.arguments) visitValue(argument, context);
      return;
    }
    if (value && imported)
      return void found.push({ ...imported, callee: value, node: decorator, call, args: args(), certain });

    const target = isName ? declarationOf(checker, callee) : callee;
    if (!target || followed.includes(target) || followed.length > deepestWrapper)
      return ts.forEachChild(call, (child) => visit(child, context));
    const inner = { ...context, followed: [...followed, target] };
    if (isConstant(target)) return visitCall(call, bare(target.initializer), inner);
    const wrapper = implementationOf(checker, target);
    if (wrapper) visit(wrapper.body, { ...inner, scope: bound(wrapper, args(), scope) });
    else visit(callee, context);
    for (const argument of call.arguments) visit(argument, context);
  }

  visitValue(decorator.expression, { scope: outer, certain: true, followed: [] });
  return found;
}

/** A library's decorator, or the function by which the project has made one of its own. */
function libraryName(value: Value): ImportedName | undefined {
  const maker = makerOf(value);
  if (maker.kind !== "imported") return undefined;
  const { module, name } = maker;
  return maker === value || /create\w*Decorator$/.test(name) ? { module, name } : undefined;
}

function returns(statement: ts.Statement): boolean {
  const last = ts.isBlock(statement) ? statement.statements.at(-1) : statement;
  return last !== undefined && ts.isReturnStatement(last);
}

/** The function itself, or the one with a body among its overloads. */
function implementationOf(checker: ts.TypeChecker, node: ts.Node): FunctionWithBody | undefined {
  if (hasBody(node)) return node;
  const name = ts.isFunctionDeclaration(node) ? node.name : undefined;
  return name && checker.getSymbolAtLocation(name)?.declarations?.find(hasBody);
}
