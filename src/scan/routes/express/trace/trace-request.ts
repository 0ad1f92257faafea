import { ts } from "ts-morph";
import { bare, findOwn, type FunctionWithBody } from "../../expressions.js";
import { afresh, perhaps, type Frame, type Run } from "../evaluation/run.js";
import { constant, is, native, wayOf, type Held } from "../evaluation/values.js";
import { addedToResponses } from "./prototype.js";
import { newUsage, playRequest, type RequestUse } from "./request.js";
import { playResponse, type Send } from "./response.js";

/** Whose code it is: a middleware's from `use`, one of the route's own list, or the last of that list. */
export type Origin = "ahead" | "route" | "handler";

/** What can become of a request for one route. */
export interface Trace extends RequestUse {
  readonly sends: readonly (Send & { readonly origin: Origin })[];
  /** The route's own list, of which the last is the handler. */
  readonly own: readonly Held[];
  /** The handler, then each function that it only wraps or passes the request to. */
  readonly delegates: readonly Frame[];
  /** The calls under the handler that are given the response. */
  readonly helpers: readonly Frame[];
  /** Whether the handler may call `next()`. */
  readonly passesOn: boolean;
}

export function traceRequest(run: Run, ahead: readonly Held[], own: readonly Held[], node: ts.Node): Trace {
  return afresh(run, "request", () => {
    const handlers = own.filter((held) => !handlesErrors(held));
    const handler = handlers.at(-1);
    const sends: Trace["sends"][number][] = [];
    const delegates: Frame[] = [];
    const helpers: Frame[] = [];
    let origin: Origin = "ahead";
    let passesOn = false;

    const use: RequestUse = { query: newUsage(), body: newUsage(), read: new Set(), outside: [] };
    const response = playResponse(run, addedToResponses(run), (send) => sends.push({ ...send, origin }));
    const request = playRequest(use, response);
    const next = native({
      call({ given: [error] }) {
        if (origin === "handler" && (!error || is(error, "constant"))) passesOn = true;
        return constant(undefined);
      },
      passedTo(callee, { given }) {
        if (given.some(({ value }) => value === request.value)) use.outside.push(callee);
      },
    });
    const calls = run.callsLeft;
    const pass = (held: Held, from: Origin): void => {
      origin = from;
      run.callsLeft = calls;
      perhaps(run, () => run.call(held, { given: [request, response, next], node }));
    };
    for (const held of ahead) if (!handlesErrors(held)) pass(held, "ahead");
    // What a sanitizer takes every body for, or a logger's look at it, says nothing of this route.
    for (const usage of [use.body, use.query]) Object.assign(usage, { annotations: [], kind: undefined });
    for (const held of handlers.slice(0, -1)) pass(held, "route");
    use.read.delete("body");
    run.onEnter = (frames) => {
      const [frame, caller] = frames.toReversed();
      if (frame?.given.some(({ value }) => value === response.value)) helpers.push(frame);
      const takesRequest = frame?.given.slice(0, 1).some((held) => held.value === request.value);
      if (frame && takesRequest && isDelegate(frame, caller, delegates.at(-1))) delegates.push(frame);
    };
    if (handler) pass(handler, "handler");
    run.onEnter = undefined;
    return { ...use, sends, own: handlers, delegates, helpers, passesOn };
  });
}

function handlesErrors(held: Held): boolean {
  return is(held, "closure") && held.value.declaration.parameters.length - (held.value.bound?.given.length ?? 0) === 4;
}

function isDelegate(frame: Frame, caller: Frame | undefined, last: Frame | undefined): boolean {
  if (!caller || !last) return true;
  // A wrapper was given the function, perhaps calls it from a callback of its own, and is no part of it.
  const isWrapped = wayOf(frame.callee).some((node) => ts.isParameter(node) && isWithin(last.declaration, node.parent));
  return isWrapped || (caller === last && onlyCalls(caller.declaration));
}

function isWithin(inner: ts.Node, outer: ts.Node): boolean {
  return ts.findAncestor(inner, (node) => node === outer) !== undefined;
}

/** As `(req, res) => trips.list(req, res)` does, also with `await`, `try` or `.catch(next)`. */
function onlyCalls(declaration: FunctionWithBody): boolean {
  const { body } = declaration;
  const isStep = (node: ts.Node): node is ts.Statement =>
    ts.isStatement(node) && !ts.isBlock(node) && !ts.isTryStatement(node) && !ts.findAncestor(node, ts.isCatchClause);
  if (!ts.isBlock(body)) return takesResponse(body, declaration);
  const [only, other] = findOwn(declaration, isStep);
  const isCall = only && !other && (ts.isExpressionStatement(only) || ts.isReturnStatement(only));
  const written = isCall ? only.expression : undefined;
  return written !== undefined && takesResponse(written, declaration);
}

function takesResponse(written: ts.Expression, caller: FunctionWithBody): boolean {
  const node = bare(written);
  if (ts.isAwaitExpression(node) || ts.isVoidExpression(node) || ts.isPropertyAccessExpression(node)) {
    return takesResponse(node.expression, caller);
  }
  if (!ts.isCallExpression(node)) return false;
  const [, second] = node.arguments;
  const isGiven = second !== undefined && bare(second).getText() === caller.parameters[1]?.name.getText();
  return isGiven || takesResponse(node.expression, caller);
}
