import { ts } from "ts-morph";
import { brandOf } from "../brand.js";
import {
  bare,
  declarationOf,
  findOwn,
  hasBody,
  propertyType,
  returnedExpressions,
  usesOf,
  type FunctionWithBody,
} from "../routes/expressions.js";
import { isInstalled } from "../types/kinds/built-ins.js";
import { membersOf, objectFlagsOf, typeArgumentsOf } from "../types/checker/members.js";
import { tupleElements } from "../types/checker/tuple-elements.js";
import { expecting, intoItems, structuresOf, type Source, type Walk } from "./walk.js";

const keepItems = ["filter", "slice", "sort", "toSorted", "reverse", "toReversed", "values", "toArray", "take", "drop"];
const passOn = ["Promise.resolve", "Promise.all", "Array.from", "Array.fromAsync", "Object.freeze", "Set", "Map"];
const deepestHelper = 3;

/** What a function returns, or yields if it is a generator. */
export function functionSources(walk: Walk, declaration: FunctionWithBody): Source[] {
  if (!declaration.asteriskToken) return returnedExpressions(declaration).map((expression) => [walk, expression]);
  return findOwn(declaration, ts.isYieldExpression).flatMap(({ expression, asteriskToken }): Source[] =>
    expression ? [[asteriskToken ? walk : intoItems(walk), expression]] : [],
  );
}

/** The arguments and callbacks that a call's result is made of. */
export function callSources(walk: Walk, call: ts.CallExpression | ts.NewExpression): Source[] {
  const callee = bare(call.expression);
  const [first, second] = call.arguments ?? [];
  const callback = (at: Walk, argument: ts.Expression | undefined): Source[] => {
    const declaration = argument && bare(argument);
    if (!declaration || !hasBody(declaration)) return [];
    return functionSources({ ...at, inferred: at.inferred && !declaration.type }, declaration);
  };
  if (hasBody(callee)) return callback(walk, callee);

  const method = ts.isPropertyAccessExpression(callee) ? callee.name.text : undefined;
  const receiver = ts.isPropertyAccessExpression(callee) ? callee.expression : callee;
  const lists = asLists(walk);
  const name = ts.isIdentifier(receiver) ? [receiver.text, ...(method ? [method] : [])].join(".") : "";
  if (passOn.includes(name) && first) return second ? callback(intoItems(lists), second) : [[walk, first]];
  if (name === "Promise") return resolvedSources(walk, first);
  if (method === "reduce") return callback(walk, first);
  if (method === "map") return callback(intoItems(lists), first);
  if (method === "flatMap")
    return callback({ ...lists, expected: [...lists.expected, ...intoItems(lists).expected] }, first);
  if (method === "then") return [...callback(walk, first), ...callback(walk, second)];
  if (method === "catch") return [[walk, receiver], ...callback(walk, first)];
  if (method === "finally") return [[walk, receiver]];
  if (method === "concat") return [receiver, ...(call.arguments ?? [])].map((part) => [lists, part]);
  if (method !== undefined && keepItems.includes(method)) return [[lists, receiver]];
  return genericSources(walk, call);
}

function asLists(walk: Walk): Walk {
  return { ...walk, expected: walk.expected.filter((type) => !tupleElements(walk.checker, type)) };
}

/** What the executor of a `new Promise` passes to `resolve`. */
function resolvedSources(walk: Walk, executor: ts.Expression | undefined): Source[] {
  const resolve = executor && hasBody(executor) && executor.parameters[0];
  if (!resolve) return [];
  return usesOf(walk.checker, resolve, executor).flatMap(({ parent }) =>
    ts.isCallExpression(parent) ? parent.arguments.map((value): Source => [walk, value]) : [],
  );
}

/** What a function of the project returns, for `toTrip(row)`, `store.list()` and `rows.map(toTrip)`. */
export function helperSources(walk: Walk, call: ts.CallExpression | ts.NewExpression): Source[] {
  const { checker, followed } = walk;
  const callee = bare(call.expression);
  const mapper = ts.isPropertyAccessExpression(callee) && callee.name.text === "map" ? call.arguments?.[0] : undefined;
  const named = declarationOf(checker, mapper ?? callee);
  const helper =
    named && (ts.isVariableDeclaration(named) || ts.isPropertyDeclaration(named)) ? named.initializer : named;
  if (!helper || !hasBody(helper) || isInstalled(helper)) return [];
  if (followed.includes(helper) || followed.filter(hasBody).length >= deepestHelper) return [];
  const at = mapper ? intoItems(asLists(walk)) : walk;
  return functionSources(
    { ...at, within: helper, inferred: at.inferred && !helper.type, followed: [...followed, helper] },
    helper,
  );
}

/** The body of `reply(201, body)`, in the place of the replies that are declared with that status. */
function replySources(walk: Walk, [status, body]: readonly ts.Expression[]): Source[] {
  const { checker } = walk;
  if (!status || !body) return [];
  const statuses = membersOf(checker.getTypeAtLocation(status));
  const declared = walk.expected.filter((type) => {
    const allowed = brandOf(checker, type) === "reply" && propertyType(checker, type, "status");
    return allowed && statuses.some((each) => checker.isTypeAssignableTo(each, allowed));
  });
  const bodies = declared.map((type) => propertyType(checker, type, "body"));
  return [[expecting(walk, bodies), body]];
}

/** For `ok(value)` or `new Result(value)`: the arguments whose type becomes a type argument of the result. */
function genericSources(walk: Walk, call: ts.CallExpression | ts.NewExpression): Source[] {
  const { checker } = walk;
  if (!call.arguments?.length || plainSignature(checker, call)) return [];
  const declaration = checker.getResolvedSignature(call)?.declaration;
  const generic = declaration && !ts.isJSDocSignature(declaration) && checker.getSignatureFromDeclaration(declaration);
  if (!generic || !generic.typeParameters?.length) return [];
  if (declaration.name?.getText() === "reply" && brandOf(checker, checker.getTypeAtLocation(call)) === "reply") {
    return replySources(walk, call.arguments);
  }
  const fitting = walk.expected.filter(
    (type) =>
      walk.expected.length === 1 ||
      checker.isTypeAssignableTo(checker.getAwaitedType(checker.getTypeAtLocation(call)) ?? type, type),
  );
  const templates = structuresOf(checker, generic.getReturnType());
  const boundTo = (parameter: ts.Type | undefined): (ts.Type | undefined)[] =>
    templates.flatMap((template) => {
      const { origin, typeArguments } = instantiationOf(checker, template);
      const position = typeArguments.findIndex((argument) => argument === parameter);
      const instances = fitting
        .map((type) => instantiationOf(checker, type))
        .filter((other) => other.origin === origin);
      return instances.map((instance) => instance.typeArguments[position]);
    });
  return call.arguments.flatMap((argument, index): Source[] => {
    const symbol = generic.parameters[index];
    const type = symbol && checker.getNonNullableType(checker.getTypeOfSymbol(symbol));
    const parameter = type?.isIntersection() ? type.types[0] : type;
    return [[expecting(walk, boundTo(parameter)), argument]];
  });
}

/** The one signature of a callee that has no type parameters. Resolving the call would check all of its arguments. */
export function plainSignature(checker: ts.TypeChecker, call: ts.Expression): ts.Signature | undefined {
  if (!ts.isCallExpression(call)) return undefined;
  const [signature, overload] = checker.getTypeAtLocation(call.expression).getCallSignatures();
  return overload || signature?.typeParameters ? undefined : signature;
}

function instantiationOf(
  checker: ts.TypeChecker,
  type: ts.Type,
): { origin: unknown; typeArguments: readonly ts.Type[] } {
  return objectFlagsOf(type) & ts.ObjectFlags.Reference
    ? { origin: (type as ts.TypeReference).target, typeArguments: typeArgumentsOf(checker, type) }
    : { origin: type.aliasSymbol, typeArguments: type.aliasTypeArguments ?? [] };
}
