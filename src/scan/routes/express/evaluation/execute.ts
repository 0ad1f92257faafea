import { ts } from "ts-morph";
import { hasModifier } from "../../classes.js";
import { bind } from "./bindings.js";
import { entriesOf, itemsOf, turnsOf } from "./built-ins.js";
import { defineClass } from "./classes.js";
import { setMember } from "./members.js";
import { imported, importedFile, isOwnFile, startFile } from "./names.js";
import { innerScope, isReliable, perhaps, truthOf, type Exit, type Run } from "./run.js";
import { constant, is, opaque, through, type Held, type Scope } from "./values.js";

export function execute(run: Run, node: ts.Node, scope: Scope): Exit {
  if (ts.isBlock(node) || ts.isModuleBlock(node)) return executeAll(run, node.statements, scope);
  if (ts.isIfStatement(node)) return executeIf(run, node, scope);
  if (ts.isTryStatement(node)) return executeTry(run, node, scope);
  if (ts.isSwitchStatement(node)) return executeSwitch(run, node, scope);
  if (ts.isLabeledStatement(node)) return execute(run, node.statement, scope);
  if (ts.isBreakOrContinueStatement(node)) return "loop";
  if (ts.isReturnStatement(node)) {
    scope.returns.push(node.expression ? run.evaluate(node.expression, scope) : constant(undefined));
    return "function";
  }
  if (ts.isThrowStatement(node)) {
    run.evaluate(node.expression, scope);
    return "function";
  }
  if (ts.isExpressionStatement(node)) run.evaluate(node.expression, scope);
  else if (ts.isIterationStatement(node, false)) executeLoop(run, node, scope);
  else declare(run, node, scope);
  return undefined;
}

function executeAll(run: Run, statements: readonly ts.Node[], scope: Scope): Exit {
  for (const statement of statements) {
    const exit = execute(run, statement, scope);
    if (exit) return exit;
  }
  return undefined;
}

function declare(run: Run, node: ts.Node, scope: Scope): void {
  if (ts.isVariableStatement(node)) declare(run, node.declarationList, scope);
  else if (ts.isVariableDeclarationList(node)) {
    for (const each of node.declarations) {
      bind(run, each, each.initializer && run.evaluate(each.initializer, scope), scope);
    }
  } else if (ts.isClassDeclaration(node)) defineClass(run, node, scope);
  else if (ts.isModuleDeclaration(node)) {
    if (node.body && !hasModifier(node, ts.ModifierFlags.Ambient)) execute(run, node.body, scope);
  } else if (ts.isExportAssignment(node)) {
    const held = through(run.evaluate(node.expression, scope), node);
    if (node.isExportEquals) setMember(run, startFile(run, node.getSourceFile()), "exports", held, node);
    else scope.variables.set(node, { held, branch: run.branch });
  } else if ((ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) && node.moduleSpecifier) {
    const file = importedFile(run, node.moduleSpecifier);
    if (file && isOwnFile(file) && run.mayRoute(file)) imported(run, node.moduleSpecifier);
  }
}

/** How a choice of ways ends: early only if each of them does. */
function common(exits: readonly Exit[]): Exit {
  if (exits.includes(undefined)) return undefined;
  return exits.includes("loop") ? "loop" : "function";
}

function executeIf(run: Run, { expression, thenStatement, elseStatement }: ts.IfStatement, scope: Scope): Exit {
  const truth = truthOf(run, run.evaluate(expression, scope));
  const take = (side: ts.Statement | undefined): Exit => side && execute(run, side, scope);
  if (truth !== undefined) return take(truth ? thenStatement : elseStatement);
  return common([thenStatement, elseStatement].map((side) => perhaps(run, () => take(side))));
}

function executeTry(run: Run, { tryBlock, catchClause, finallyBlock }: ts.TryStatement, scope: Scope): Exit {
  const exits = [execute(run, tryBlock, scope)];
  if (catchClause) exits.push(perhaps(run, () => execute(run, catchClause.block, scope), true));
  return (finallyBlock && execute(run, finallyBlock, scope)) ?? common(exits);
}

function executeSwitch(run: Run, { expression, caseBlock: { clauses } }: ts.SwitchStatement, scope: Scope): Exit {
  const subject = run.evaluate(expression, scope);
  const tests = clauses.map((clause) => (ts.isCaseClause(clause) ? run.evaluate(clause.expression, scope) : undefined));
  const isKnown = (held: Held | undefined): boolean => !held || (is(held, "constant") && isReliable(run, held));
  const from = (index: number): Exit => {
    const statements = clauses.slice(index).flatMap((clause) => clause.statements);
    return executeAll(run, statements, scope) === "function" ? "function" : undefined;
  };
  if (is(subject, "constant") && [subject, ...tests].every(isKnown)) {
    const match = tests.findIndex((test) => test && is(test, "constant") && test.value.is === subject.value.is);
    const start = match === -1 ? tests.indexOf(undefined) : match;
    return start === -1 ? undefined : from(start);
  }
  const exits = clauses.flatMap(({ statements }, at) => (statements.length > 0 ? [perhaps(run, () => from(at))] : []));
  return tests.includes(undefined) && exits.length > 0 ? common(exits) : undefined;
}

/** A loop over a known list is taken for each item, and any other loop once. */
function executeLoop(run: Run, node: ts.IterationStatement, scope: Scope): void {
  const turn = (item?: Held): void => {
    const inner = innerScope(scope);
    const head = ts.isForStatement(node) || ts.isForInStatement(node) || ts.isForOfStatement(node) ? node : undefined;
    const variables =
      head?.initializer && ts.isVariableDeclarationList(head.initializer) ? head.initializer : undefined;
    for (const variable of variables?.declarations ?? []) bind(run, variable, item ?? opaque(), inner);
    perhaps(run, () => execute(run, node.statement, inner));
  };
  if (ts.isForOfStatement(node)) turnsOf(run, run.evaluate(node.expression, scope)).forEach(turn);
  else if (ts.isForInStatement(node)) {
    const keys = entriesOf(run.evaluate(node.expression, scope))?.map(([key]) => constant(key));
    (keys ?? [opaque()]).forEach(turn);
  } else (countedTurns(run, node, scope) ?? [undefined]).forEach(turn);
}

/** The values of `at` in `for (let at = 0; at < routes.length; at++)`. */
function countedTurns(run: Run, node: ts.IterationStatement, scope: Scope): Held[] | undefined {
  if (run.mode !== "start" || !ts.isForStatement(node) || !node.condition || !ts.isBinaryExpression(node.condition))
    return undefined;
  const { operatorToken, right } = node.condition;
  const isCounting =
    /^\w+ \w+ ?= ?0$/.test(node.initializer?.getText() ?? "") && /\+\+|\+= ?1$/.test(node.incrementor?.getText() ?? "");
  const isUpTo =
    operatorToken.kind === ts.SyntaxKind.LessThanToken &&
    ts.isPropertyAccessExpression(right) &&
    right.name.text === "length";
  return isCounting && isUpTo ? itemsOf(run.evaluate(right.expression, scope)).map((_, at) => constant(at)) : undefined;
}
