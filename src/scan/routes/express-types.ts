import { ts } from "ts-morph";
import { intersected, membersOf } from "../types/checker/members.js";
import type { TypeUse } from "../types/type-scanner.js";
import { propertyType } from "./expressions.js";

/** One type argument of the request or the response. */
export interface Part {
  readonly type: ts.Type;
  readonly use: TypeUse;
}

/** Whether a type is Express's request or response, or an app's extension of one. */
export function expressRole(checker: ts.TypeChecker, type: ts.Type): "Request" | "Response" | undefined {
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) || checker.isTupleType(type)) return undefined;
  const has = (name: string): boolean => isFromExpress(checker.getPropertyOfType(type, name));
  if (has("originalUrl")) return "Request";
  return has("sendStatus") ? "Response" : undefined;
}

/** The `ResBody` of a response type. */
export function responseBodyType(checker: ts.TypeChecker, response: ts.Type): ts.Type | undefined {
  const send = propertyType(checker, checker.getNonNullableType(response), "json");
  if (isFromExpress(send?.aliasSymbol)) return send?.aliasTypeArguments?.[0];
  const body = send?.getCallSignatures()[0]?.parameters[0];
  return body && checker.getTypeOfSymbol(body);
}

/** Whether a type argument says nothing: Express's default, or one of the usual ways to skip a position. */
export function isPlaceholder(checker: ts.TypeChecker, type: ts.Type): boolean {
  const nothing = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never | ts.TypeFlags.NonPrimitive;
  if (type.flags & (nothing | ts.TypeFlags.VoidLike | ts.TypeFlags.Null)) return true;
  if (!(type.flags & ts.TypeFlags.Object) || checker.getPropertiesOfType(type).length > 0) return false;
  return (
    isFromExpress(type.getSymbol()) ||
    checker.getIndexInfosOfType(type).every((index) => index.type.flags & (ts.TypeFlags.Never | ts.TypeFlags.Any))
  );
}

/** An app's own copy of `ParsedQs`: under any name text, or a list of the same type again. */
export function isAnyQuery(checker: ts.TypeChecker, type: ts.Type): boolean {
  const values = checker.getIndexInfosOfType(type).flatMap((index) => membersOf(index.type));
  const items = values.flatMap((value) => {
    const item = checker.isArrayType(value) && value.getNumberIndexType();
    return item ? membersOf(item) : [];
  });
  return (
    checker.getPropertiesOfType(type).length === 0 && values.includes(checker.getStringType()) && items.includes(type)
  );
}

/** Whether a type has the index signature of Express's `ParamsDictionary` or `ParsedQs`. */
export function extendsDefault(checker: ts.TypeChecker, type: ts.Type): boolean {
  const parts = intersected(type).flatMap((part) => checker.getIndexInfosOfType(part));
  return parts.some(({ declaration }) => declaration && isInTypings(declaration));
}

export function isFromExpress(symbol: ts.Symbol | undefined): boolean {
  return symbol?.declarations?.some(isInTypings) ?? false;
}

function isInTypings(node: ts.Node): boolean {
  return /\/(express-serve-static-core|@types\/qs)\//.test(node.getSourceFile().fileName);
}
