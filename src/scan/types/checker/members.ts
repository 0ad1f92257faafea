import { ts } from "ts-morph";

export function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function hasUndefined(type: ts.Type): boolean {
  return membersOf(type).some(({ flags }) => flags & ts.TypeFlags.VoidLike);
}

export function mayBeUndefined(type: ts.Type): boolean {
  return hasUndefined(type) || (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
}

/** A literal that was inferred from an expression is another object than the same literal written as a type. */
export function regular(type: ts.Type): ts.Type {
  return type.flags & ts.TypeFlags.Freshable ? (type as ts.FreshableType).regularType : type;
}

/** The members that stand for a value: all but `undefined` and `never`. */
export function definedMembers(type: ts.Type): ts.Type[] {
  return membersOf(type)
    .filter(({ flags }) => !(flags & (ts.TypeFlags.VoidLike | ts.TypeFlags.Never)))
    .map(regular);
}

export function intersected(type: ts.Type): readonly ts.Type[] {
  return type.isIntersection() ? type.types : [type];
}

export function objectFlagsOf(type: ts.Type): number {
  return type.flags & ts.TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0;
}

/** Without the `this` type that the checker appends for a class or an interface. */
export function typeArgumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (!(objectFlagsOf(type) & ts.ObjectFlags.Reference)) return [];
  const reference = type as ts.TypeReference;
  return checker.getTypeArguments(reference).slice(0, reference.target.typeParameters?.length ?? 0);
}
