import { ts } from "ts-morph";
import { definedMembers, intersected, typeArgumentsOf } from "../../../types/checker/members.js";

/**
 * How much a type tells of its values.
 * - `none`: nothing, as `any`, `object` and whatever holds a type parameter.
 * - `loose`: a part of it tells nothing, as in `{ data: any }` and `Page<unknown>`.
 */
export type Precision = "none" | "loose" | "exact";

const deepest = 5;

export function precisionOf(checker: ts.TypeChecker, type: ts.Type): Precision {
  if (definedMembers(type).some((member) => isVague(checker, member))) return "none";
  if (holdsTypeParameter(checker, type)) return "none";
  return allPartsOf(checker, type).some((part) => isVague(checker, part)) ? "loose" : "exact";
}

export function holdsTypeParameter(checker: ts.TypeChecker, type: ts.Type): boolean {
  return allPartsOf(checker, type).some(({ flags }) => flags & ts.TypeFlags.InstantiableNonPrimitive);
}

function allPartsOf(checker: ts.TypeChecker, type: ts.Type): ts.Type[] {
  const parts = new Set([type]);
  let level = [type];
  for (let depth = 0; depth < deepest; depth++) {
    level = level.flatMap((part) => partsOf(checker, part)).filter((part) => !parts.has(part) && parts.add(part));
  }
  return [...parts];
}

function isVague(checker: ts.TypeChecker, type: ts.Type): boolean {
  const nothing = ts.TypeFlags.Any | ts.TypeFlags.Unknown;
  if (type.flags & (nothing | ts.TypeFlags.NonPrimitive)) return true;
  if (!(type.flags & ts.TypeFlags.Object)) return false;
  if (type.getSymbol()?.name === "Object") return true;
  return (
    type.getProperties().length === 0 && checker.getIndexInfosOfType(type).every((index) => index.type.flags & nothing)
  );
}

/** What a named type declares is its author's word, so only its arguments are looked at. */
function partsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (type.aliasSymbol) return type.aliasTypeArguments ?? [];
  if (type.isUnion()) return type.types;
  if (type.isIntersection()) return intersected(type).filter((part) => !isVague(checker, part));
  if (!(type.flags & ts.TypeFlags.Object)) return [];
  const flags = type.getSymbol()?.flags ?? ts.SymbolFlags.None;
  if (!(flags & (ts.SymbolFlags.ObjectLiteral | ts.SymbolFlags.TypeLiteral))) return typeArgumentsOf(checker, type);
  return type.getProperties().map((property) => checker.getTypeOfSymbol(property));
}
