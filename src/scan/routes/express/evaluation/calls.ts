import { ts } from "ts-morph";
import type { FunctionWithBody } from "../../expressions.js";
import { bindParameters } from "./bindings.js";
import { instantiate, resolved } from "./classes.js";
import { memberOf } from "./members.js";
import { afresh, perhaps, type Run } from "./run.js";
import {
  constant,
  deferred,
  either,
  is,
  opaque,
  optionsOf,
  settled,
  type Call,
  type Closure,
  type Held,
  type Opaque,
  type Scope,
  type Value,
} from "./values.js";

const deepestCall = 40;
const deepestRecursion = 4;
const deepestArgument = 3;

export function call(run: Run, callee: Held, made: Call): Held {
  const inputs = made.self ? [made.self, ...made.given] : made.given;
  const isFollowed = inputs.some((held) => holds(held, isFollowedNative));
  const matters = isFollowed || made.given.some((held) => holds(held, (part) => is(part, "closure")));
  const step = (): Held => {
    const targets = isFollowed ? resolved(run, callee) : settled(callee);
    const callable = targets.filter((target) => !is(target, "constant"));
    const [only, other] = callable;
    if (only && !other) return callOne(run, only, made);
    return either(callable.map((target) => perhaps(run, () => callOne(run, target, made))));
  };
  if (matters || !optionsOf(callee).every((option) => mayWait(run, option))) return step();
  for (const held of made.given) handOver(run, held, callee, made, []);
  return deferred(run.mode === "start" ? () => afresh(run, "start", step) : step);
}

/** Whether a call that is given neither the app nor the request can be put off until its result is needed. */
function mayWait(run: Run, { value }: Held): boolean {
  if (value.kind !== "closure" && value.kind !== "class") return value.kind === "deferred";
  if (run.mode === "start" && run.mayRoute(value.declaration.getSourceFile())) return false;
  return value.kind === "class" || !isLocal(run, value);
}

function isFollowedNative(held: Held): boolean {
  return is(held, "native") && held.value.followed === true;
}

function holds(held: Held, test: (part: Held) => boolean, depth = 0): boolean {
  const { value } = held;
  if (test(held) || depth === deepestArgument) return test(held);
  return partsOf(value).some((part) => holds(part, test, depth + 1));
}

function partsOf(value: Value): readonly Held[] {
  if (value.kind === "fields") return [...value.properties.values(), ...value.spreads];
  if (value.kind === "either") return value.options;
  return value.kind === "list" ? value.items : [];
}

/** Whether a function can see the request: it is written in one that is under way, or it closes over the request. */
function isLocal(run: Run, { declaration, scope }: Closure): boolean {
  if (ts.findAncestor(declaration.parent, (node) => run.frames.some((frame) => frame.declaration === node)))
    return true;
  const seesRequest = (at: Scope | undefined): boolean =>
    at?.parent !== undefined &&
    ([...at.variables.values()].some(({ held }) => held && isFollowedNative(held)) || seesRequest(at.parent));
  return ts.findAncestor(declaration.parent, ts.isFunctionLike) !== undefined && seesRequest(scope);
}

function callOne(run: Run, callee: Held, made: Call): Held {
  if (is(callee, "native")) return callee.value.call?.(made) ?? callOutside(run, callee, made);
  if (is(callee, "opaque")) return run.intercept(callee, made) ?? callOpaque(run, callee, made);
  if (is(callee, "class")) return instantiate(run, callee.value, made, constant(undefined));
  if (!is(callee, "closure")) return callOutside(run, callee, made);
  const { frames } = run;
  const isEndless =
    frames.length >= deepestCall ||
    frames.filter(({ declaration }) => declaration === callee.value.declaration).length >= deepestRecursion;
  if (!isEndless && run.callsLeft-- > 0) return enter(run, callee, made, constant(undefined));
  for (const held of made.given) handOver(run, held, callee, made, []);
  return opaque();
}

/** Steps through a function. `missing` is the value of each parameter beyond those given. */
export function enter(run: Run, callee: Held<Closure>, made: Call, missing: Held): Held {
  const { declaration, bound, home, scope: parent } = callee.value;
  const given = [...(bound?.given ?? []), ...made.given];
  const own = ts.isArrowFunction(declaration) ? parent : { self: bound?.self ?? made.self, home };
  const scope: Scope = { parent, variables: new Map(), returns: [], self: own.self, home: own.home };
  const { frames } = run;
  run.frames = [...frames, { declaration, callee, given }];
  run.onEnter?.(run.frames);
  bindParameters(run, declaration, given, missing, scope);
  const { body } = declaration;
  if (!ts.isBlock(body)) scope.returns.push(run.evaluate(body, scope));
  else if (!run.execute(body, scope)) scope.returns.push(constant(undefined));
  run.frames = frames;
  return declaration.asteriskToken ? opaque() : either(scope.returns);
}

function callOpaque(run: Run, callee: Held<Opaque>, made: Call): Held {
  const { wraps = [], member } = callee.value;
  // The method of an instance that a container has made.
  const methods = member?.key === "bind" ? resolved(run, member.of).filter((held) => is(held, "closure")) : [];
  if (methods.length > 0) return run.call(memberOf(run, either(methods), "bind"), made);
  // The functions in a validator's chain get a value, and not the request.
  const isWrapper = wraps.length > 0 && callee.value.source?.[0] !== "express-validator";
  if (run.mode === "start" || !isWrapper || !made.given.some(isFollowedNative)) {
    return callOutside(run, callee, made);
  }
  for (const handler of wraps) run.call(handler, made);
  return opaque();
}

/** A call of code that is out of sight, which may call the functions that it is given and change the objects. */
function callOutside(run: Run, callee: Held, made: Call): Held {
  const isWrapped = (held: Held): boolean =>
    is(held, "closure")
      ? run.mode === "start" || takesRequest(held.value.declaration)
      : is(held, "opaque") && (held.value.wraps?.length ?? 0) > 0;
  const isRejection = is(callee, "opaque") && callee.value.member?.key === "catch";
  const callBack = (held: Held): void => {
    if (!is(held, "closure") || run.callsLeft-- <= 0 || run.frames.length >= deepestCall) return;
    const { declaration } = held.value;
    if (takesRequest(declaration) || run.frames.some((frame) => frame.declaration === declaration)) return;
    if (run.mode === "start" ? run.mayRoute(declaration.getSourceFile()) : isLocal(run, held.value)) {
      perhaps(run, () => enter(run, held, { given: [], node: made.node }, opaque()), isRejection);
    }
  };
  for (const held of made.given) handOver(run, held, callee, made, [], callBack);
  const source = is(callee, "opaque") ? callee.value.source : undefined;
  const wraps = made.given.flatMap((held) => (is(held, "list") ? held.value.items : optionsOf(held))).filter(isWrapped);
  return opaque({ source: source && [...source, "()"], result: { of: callee, given: made.given }, wraps });
}

function handOver(
  run: Run,
  held: Held,
  callee: Held,
  made: Call,
  keys: readonly string[],
  callBack?: (held: Held) => void,
): void {
  for (const option of keys.length < deepestArgument ? optionsOf(held) : []) {
    const { value } = option;
    callBack?.(option);
    if (value.kind === "native") value.passedTo?.(callee, made, keys);
    // The methods of a service that is passed along are no callbacks.
    if (value.kind !== "fields" || value.instanceOf) continue;
    for (const [key, part] of [...value.properties]) handOver(run, part, callee, made, [...keys, key], callBack);
    if (run.mode !== "start" && keys.length === 0 && option.from) value.mayHaveChanged = true;
  }
}

/** Whether a function looks like a handler, which a wrapper calls later and with the request. */
export function takesRequest({ parameters: [first, second] }: FunctionWithBody): boolean {
  const isNamed = (parameter: ts.ParameterDeclaration | undefined, name: RegExp): boolean =>
    parameter !== undefined && (name.test(parameter.name.getText()) || name.test(parameter.type?.getText() ?? ""));
  return isNamed(first, /^_?req$|^(\w+\.)?Request\b/) || isNamed(second, /^_?res(ponse)?$|^(\w+\.)?Response\b/);
}
