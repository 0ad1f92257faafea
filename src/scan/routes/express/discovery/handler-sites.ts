import { ts } from "ts-morph";
import { lineageOf, memberName } from "../../classes.js";
import { hasBody, outermost } from "../../expressions.js";
import type { Owner, RouteSite } from "../../route-scan.js";
import type { AppRoute } from "../app/express-app.js";
import { is, wayOf, type Held, type Value } from "../evaluation/values.js";

export type HandlerSite = Pick<RouteSite, "target" | "name" | "owner" | "lineage"> & {
  /** The declarations that hold the handler. */
  readonly declarations: readonly ts.Node[];
  /** What tells the handlers apart that one factory or class makes. */
  readonly instance: Value | undefined;
};

/** Names that say what the function is, and not what it does. */
const emptyNames = /^(default|exports|handler?|handlers|controller|callback|action|route|fn|cb)$/;

/** Who a route's handler is, and where its comments are. */
export function handlerSiteOf(checker: ts.TypeChecker, { trace, node }: AppRoute): HandlerSite {
  const { own, delegates } = trace;
  const implementation = delegates.at(-1)?.declaration;
  const named = [...own.slice(-1), ...delegates.map(({ callee }) => callee)].flatMap(declarationsOf);
  // In `app.get("/trips", listTrips(store))`, the factory stands for the handler.
  const factory =
    named.length === 0 && delegates.length === 1 && implementation ? factoryOf(implementation, node) : undefined;
  const declarations = [...new Set(factory ? [factory] : named)];
  const declaration = declarations.find((each) => !emptyNames.test(nameOf(each) ?? "default"));
  const owner = declarations.map((each) => ownerOf(checker, each)).find(Boolean);
  const lineage = [
    ...commentHosts(node),
    ...declarations.map(commentHost),
    ...(implementation ? [implementation] : []),
  ];
  return {
    target: implementation ?? node,
    name: declaration && nameOf(declaration),
    owner,
    declarations,
    instance: instanceOf(delegates.at(-1)?.callee),
    lineage: [...new Set(lineage)],
  };
}

/** The class or the named object that a declaration is a member of. */
function ownerOf(checker: ts.TypeChecker, { parent }: ts.Node): Owner | undefined {
  if (ts.isClassLike(parent))
    return parent.name && { key: parent.name.text, declaration: parent, lineage: lineageOf(checker, parent) };
  const holder = ts.isObjectLiteralExpression(parent) ? outermost(parent).parent : undefined;
  const key = holder && ts.isVariableDeclaration(holder) ? memberName(holder) : undefined;
  return holder && key !== undefined ? { key, declaration: holder, lineage: [commentHost(holder)] } : undefined;
}

/** Where the comments are that apply to all routes of a router: on its variable, and on the call that mounts it. */
export function mountComments({ mounts }: AppRoute): ts.Node[] {
  return mounts.flatMap((node) => {
    const statement = ts.findAncestor(node, (outer) => ts.isStatement(outer) || ts.isClassElement(outer));
    return !statement || ts.isExpressionStatement(statement) ? commentHosts(node) : statement;
  });
}

function instanceOf(callee: Held | undefined): Value | undefined {
  if (!callee || !is(callee, "closure")) return undefined;
  const { declaration, bound } = callee.value;
  return ts.isExpression(declaration) ? callee.value : bound?.self?.value;
}

/** The declarations since the call that made the value, the first one first. Those before it are a wrapper's own. */
function declarationsOf(held: Held): ts.Node[] {
  const way = wayOf(held);
  const isMaker = (node: ts.Node): boolean => ts.isCallExpression(node) && !/\.bind$/.test(node.expression.getText());
  const made = way.findIndex(isMaker);
  const isDeclaration = (node: ts.Node): boolean =>
    !ts.isParameter(node) && !ts.isBindingElement(node) && nameOf(node) !== undefined;
  return (made === -1 ? way : way.slice(0, made)).filter(isDeclaration).reverse();
}

function nameOf(node: ts.Node): string | undefined {
  if (ts.isExportAssignment(node)) return "default";
  if (ts.isBinaryExpression(node)) {
    const assigns = node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    return assigns && ts.isPropertyAccessExpression(node.left) ? node.left.name.text : undefined;
  }
  if (ts.isFunctionDeclaration(node)) return node.name?.text ?? "default";
  const hasName =
    ts.isVariableDeclaration(node) ||
    ts.isFunctionExpression(node) ||
    ts.isClassElement(node) ||
    ts.isObjectLiteralElementLike(node);
  const isLoopVariable = ts.isVariableDeclaration(node) && !ts.isVariableStatement(node.parent.parent);
  return hasName && !isLoopVariable ? memberName(node) : undefined;
}

function factoryOf(implementation: ts.Node, registration: ts.Node): ts.Node | undefined {
  const outer = ts.findAncestor(implementation.parent, hasBody);
  if (!outer || ts.findAncestor(registration, (node) => node === outer)) return undefined;
  const isReturned = outer.body === implementation || ts.isReturnStatement(implementation.parent);
  return isReturned ? [outer, outer.parent].find((node) => nameOf(node) !== undefined) : undefined;
}

function commentHost(declaration: ts.Node): ts.Node {
  if (ts.isVariableDeclaration(declaration)) return declaration.parent.parent;
  return ts.isBinaryExpression(declaration) ? declaration.parent : declaration;
}

/** The dot of a call, and the statement if the call is its first route or one of a `route(…)` chain. */
function commentHosts(call: ts.Node): ts.Node[] {
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return [];
  let start: ts.Expression = call.expression.expression;
  const earlier: string[] = [];
  while (ts.isCallExpression(start) && ts.isPropertyAccessExpression(start.expression)) {
    earlier.push(start.expression.name.text);
    start = start.expression.expression;
  }
  const statement = ts.findAncestor(call, (node) => ts.isStatement(node) || ts.isFunctionLike(node));
  const isOwn = statement && ts.isExpressionStatement(statement) && (earlier.length === 0 || earlier.includes("route"));
  return [call.expression.getChildAt(1), ...(isOwn ? [statement] : [])];
}
