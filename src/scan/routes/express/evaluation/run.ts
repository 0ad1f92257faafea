import { ts } from "ts-morph";
import { membersOf } from "../../../types/checker/members.js";
import { isConstant, type FunctionWithBody } from "../../expressions.js";
import { settled, wayOf, type Branch, type Call, type Constant, type Held, type Opaque, type Scope } from "./values.js";

/** How a statement ends, if it does not go on to the next. */
export type Exit = "function" | "loop" | undefined;

/** A call that is under way. */
export interface Frame {
  readonly declaration: FunctionWithBody;
  readonly callee: Held;
  readonly given: readonly Held[];
}

/** The state of stepping through one project. Its steps call each other through here. */
export interface Run {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly evaluate: (expression: ts.Expression, scope: Scope) => Held;
  readonly execute: (statement: ts.Node, scope: Scope) => Exit;
  readonly call: (callee: Held, call: Call) => Held;
  /** Lets the reader of the app answer a call of a package's function. */
  readonly intercept: (callee: Held<Opaque>, call: Call) => Held | undefined;
  /** The variables at the top of every file. */
  readonly globals: Scope;
  /** The `module` of each file that has been started, and each package by its name. */
  readonly modules: Map<ts.SourceFile | string, Held>;
  /** One instance of each class whose real instances are made out of sight. */
  readonly standIns: Map<ts.Node, Held>;
  /** Whether a file has words of routing. Code in any other file is stepped through only if its result is needed. */
  readonly mayRoute: (file: ts.SourceFile) => boolean;
  /**
   * - `start`: the app's start, which enters every function that may add a route.
   * - `request`: a handler, which enters those that get the request or the response.
   */
  mode: "start" | "request";
  /** What is done in this branch is sure to be done. */
  readonly trunk: Branch;
  branch: Branch;
  frames: readonly Frame[];
  callsLeft: number;
  onEnter?: ((frames: readonly Frame[]) => void) | undefined;
}

const mostCalls = { start: 50_000, request: 3000 };

/** Takes a step that nothing has called, with calls of its own to spend. */
export function afresh<Result>(run: Run, mode: Run["mode"], step: () => Result): Result {
  const before = { mode: run.mode, branch: run.branch, frames: run.frames, callsLeft: run.callsLeft };
  // What a request changes may or may not have been changed when the next one comes.
  const branch = mode === "start" ? run.trunk : { failing: false };
  Object.assign(run, { mode, branch, frames: [], callsLeft: mostCalls[mode] });
  const result = step();
  Object.assign(run, before);
  return result;
}

/** Takes a step that the program may or may not take. */
export function perhaps<Result>(run: Run, step: () => Result, failing = false): Result {
  const parent = run.branch;
  const branch: Branch = { parent, failing: failing || parent.failing };
  run.branch = branch;
  const result = step();
  branch.left = result === "function";
  run.branch = parent;
  return result;
}

export function innerScope(parent: Scope): Scope {
  return { ...parent, parent, variables: new Map() };
}

/** The constants that a value may be, by its way or by its type. Nothing if it may be something else. */
export function constantsOf(checker: ts.TypeChecker, held: Held): Constant["is"][] | undefined {
  const found = settled(held).map((option) =>
    option.value.kind === "constant" ? [option.value.is] : literalsOf(checker, option),
  );
  return found.every((each) => each !== undefined) ? [...new Set(found.flat())] : undefined;
}

function literalsOf(checker: ts.TypeChecker, held: Held): (string | number)[] | undefined {
  const candidates = wayOf(held)
    .filter(ts.isExpression)
    .map((node) => membersOf(checker.getTypeAtLocation(node)))
    .filter((types) => types.every((type) => type.isStringLiteral() || type.isNumberLiteral()));
  return candidates.sort((first, second) => first.length - second.length)[0]?.map(({ value }) => value);
}

/** The one string that a value is. */
export function textOf(checker: ts.TypeChecker, held: Held): string | undefined {
  const [only, ...others] = constantsOf(checker, held) ?? [];
  return others.length === 0 && (typeof only === "string" || typeof only === "number") ? String(only) : undefined;
}

/** Whether a value can decide a condition. By the time of a request, other code may have changed what is mutable. */
export function isReliable(run: Run, held: Held): boolean {
  const isMutable = (node: ts.Node): boolean =>
    ts.isPropertyAccessExpression(node) ||
    ts.isElementAccessExpression(node) ||
    ts.isBindingElement(node) ||
    (ts.isVariableDeclaration(node) && !isConstant(node));
  return run.mode === "start" || !wayOf(held).some(isMutable);
}

export function truthOf(run: Run, held: Held): boolean | undefined {
  const { value } = held;
  if (["opaque", "either", "deferred", "native"].includes(value.kind) || !isReliable(run, held)) return undefined;
  return value.kind !== "constant" || Boolean(value.is);
}
