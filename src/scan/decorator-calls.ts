import { ts } from "ts-morph";
import { constantOf, listOf, opaque, type Bindings, type Constant } from "./constants.js";
import { importedName, type ImportedName } from "./imported-name.js";
import { bare, declarationOf, hasBody, isConstant, type FunctionWithBody } from "./routes/expressions.js";

/** A library's decorator that is applied to a node. */
export interface LibraryDecorator extends ImportedName {
  /** The decorator as written on the node, which may be one of the project's that wraps this. */
  readonly node: ts.Decorator;
  readonly call: ts.CallExpression;
  readonly args: readonly Constant[];
  /** False where a wrapper applies it only under a condition that the source does not settle. */
  readonly certain: boolean;
}

interface Context {
  readonly bindings: Bindings;
  readonly certain: boolean;
  readonly followed: readonly ts.Node[];
}

const deepestWrapper = 6;

/** The decorators of libraries on a node, in order, also through the project's own wrappers and `applyDecorators`. */
export function decoratorCalls(checker: ts.TypeChecker, node: ts.Node): LibraryDecorator[] {
  const written = (ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined) ?? [];
  return written.flatMap((decorator) => callsOf(checker, decorator));
}

function callsOf(checker: ts.TypeChecker, decorator: ts.Decorator): LibraryDecorator[] {
  const found: LibraryDecorator[] = [];

  function visit(node: ts.Node, context: Context): void {
    if (ts.isCallExpression(node)) return visitCall(node, bare(node.expression), context);
    if (ts.isIfStatement(node)) return branch(node.expression, node.thenStatement, node.elseStatement, context);
    if (ts.isConditionalExpression(node)) return branch(node.condition, node.whenTrue, node.whenFalse, context);
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken)
      return branch(node.left, node.right, undefined, context);
    const isOptional = ts.isCaseOrDefaultClause(node);
    if (ts.isTypeNode(node)) return;
    ts.forEachChild(node, (child) => visit(child, isOptional ? { ...context, certain: false } : context));
  }

  function branch(test: ts.Expression, yes: ts.Node, no: ts.Node | undefined, context: Context): void {
    const value = constantOf(checker, test, context.bindings);
    const taken = value === opaque ? [yes, no] : [value ? yes : no];
    for (const node of taken) if (node) visit(node, value === opaque ? { ...context, certain: false } : context);
  }

  /** A decorator that was made elsewhere: `const Secret = Exclude()`, or a function that is one. */
  function visitValue(expression: ts.Expression, context: Context): void {
    const value = bare(ts.isSpreadElement(expression) ? expression.expression : expression);
    const isName = ts.isIdentifier(value) || ts.isPropertyAccessExpression(value);
    const declaration = isName ? declarationOf(checker, value) : undefined;
    if (!declaration) return visit(value, context);
    // What a wrapper's own variables hold was met where they are declared.
    if (context.followed.some((outer) => ts.findAncestor(declaration, (node) => node === outer))) return;
    const inner = { ...context, followed: [...context.followed, declaration] };
    if (isConstant(declaration)) visitValue(declaration.initializer, inner);
    else if (hasBody(declaration)) visit(declaration.body, inner);
  }

  function visitCall(call: ts.CallExpression, callee: ts.Node, context: Context): void {
    const { bindings, certain, followed } = context;
    const args = (): Constant[] => listOf(call.arguments, (argument) => constantOf(checker, argument, bindings));
    const isName = ts.isIdentifier(callee) || ts.isPropertyAccessExpression(callee);
    const imported = isName ? importedName(checker, callee) : undefined;
    if (imported?.module === "@nestjs/common" && imported.name === "applyDecorators") {
      for (const argument of call.arguments) visitValue(argument, context);
      return;
    }
    if (imported) return void found.push({ ...imported, node: decorator, call, args: args(), certain });

    const target = isName ? declarationOf(checker, callee) : callee;
    if (!target || followed.includes(target) || followed.length > deepestWrapper)
      return void ts.forEachChild(call, (child) => visit(child, context));
    const inner = { ...context, followed: [...followed, target] };
    if (isConstant(target)) return visitCall(call, bare(target.initializer), inner);
    const wrapper = implementationOf(checker, target);
    if (wrapper) {
      const given = args();
      const bound = wrapper.parameters.map((each, index): [ts.Node, Constant] => [
        each,
        each.dotDotDotToken ? given.slice(index) : given[index],
      ]);
      visit(wrapper.body, { ...inner, bindings: new Map([...bindings, ...bound]) });
    } else visit(callee, context);
    for (const argument of call.arguments) visit(argument, context);
  }

  visitValue(decorator.expression, { bindings: new Map(), certain: true, followed: [] });
  return found;
}

/** The function itself, or the one with a body among its overloads. */
function implementationOf(checker: ts.TypeChecker, node: ts.Node): FunctionWithBody | undefined {
  if (hasBody(node)) return node;
  const name = ts.isFunctionDeclaration(node) ? node.name : undefined;
  return name && checker.getSymbolAtLocation(name)?.declarations?.find(hasBody);
}
