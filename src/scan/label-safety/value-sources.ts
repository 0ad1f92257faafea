import { ts } from "ts-morph";
import {
  bare,
  declarationOf,
  findAll,
  findOwn,
  hasBody,
  returnedExpressions,
  type FunctionWithBody,
} from "../routes/expressions.js";
import { tupleElements } from "../types/tuple-elements.js";
import { expecting, intoItems, structuresOf, type Walk } from "./walk.js";

/** An expression that gives a part of a value, and the position that the part will have. */
export type Source = readonly [walk: Walk, expression: ts.Expression];

const keepItems = ["filter", "slice", "sort", "toSorted", "reverse", "toReversed", "values", "toArray", "take", "drop"];
const passOn = ["Promise.resolve", "Promise.all", "Array.from", "Array.fromAsync", "Object.freeze", "Set", "Map"];
const addItems = ["push", "unshift", "add"];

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
  const lists = { ...walk, expected: walk.expected.filter((type) => !tupleElements(walk.checker, type)) };
  const name = ts.isIdentifier(receiver) ? [receiver.text, ...(method ? [method] : [])].join(".") : "";
  if (passOn.includes(name) && first) return second ? callback(intoItems(lists), second) : [[walk, first]];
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

/** For `reply(201, value)` or `new Result(value)`: the arguments whose type becomes a type argument of the result. */
function genericSources(walk: Walk, call: ts.CallExpression | ts.NewExpression): Source[] {
  const { checker } = walk;
  if (!call.arguments?.length) return [];
  const declaration = checker.getResolvedSignature(call)?.declaration;
  const generic = declaration && !ts.isJSDocSignature(declaration) && checker.getSignatureFromDeclaration(declaration);
  if (!generic || !generic.typeParameters?.length) return [];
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

function instantiationOf(
  checker: ts.TypeChecker,
  type: ts.Type,
): { origin: unknown; typeArguments: readonly ts.Type[] } {
  const reference = type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  if (!reference) return { origin: type.aliasSymbol, typeArguments: type.aliasTypeArguments ?? [] };
  return {
    origin: (type as ts.TypeReference).target,
    typeArguments: checker.getTypeArguments(type as ts.TypeReference),
  };
}

/** What the handler puts into one of its own variables: by initializing it, assigning to it or adding items to it. */
export function variableSources(outer: Walk, name: ts.Identifier): Source[] {
  const { checker, handler } = outer;
  const variable = declarationOf(checker, name);
  if (!variable || !ts.isVariableDeclaration(variable) || outer.followed.includes(variable)) return [];
  if (!ts.findAncestor(variable, (node) => node === handler)) return [];
  const walk = { ...outer, inferred: outer.inferred && !variable.type, followed: [...outer.followed, variable] };
  const uses = findAll(handler.body, ts.isIdentifier).filter(
    (use) => use.text === name.text && declarationOf(checker, use) === variable,
  );
  return uses.flatMap((use): Source[] => {
    const { parent } = use;
    if (parent === variable) return variable.initializer ? [[walk, variable.initializer]] : [];
    if (
      ts.isBinaryExpression(parent) &&
      parent.left === use &&
      parent.operatorToken.kind === ts.SyntaxKind.EqualsToken
    ) {
      return [[walk, parent.right]];
    }
    if (
      !ts.isPropertyAccessExpression(parent) ||
      !addItems.includes(parent.name.text) ||
      !ts.isCallExpression(parent.parent)
    )
      return [];
    return parent.parent.arguments.map((item) => itemSource(walk, item));
  });
}

/** An element of a list, or a list that is spread into it. */
export function itemSource(list: Walk, item: ts.Expression): Source {
  return ts.isSpreadElement(item) ? [list, item.expression] : [intoItems(list), item];
}
