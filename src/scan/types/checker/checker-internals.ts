import { ts } from "ts-morph";

// What the checker knows but has no public method for. The compiler is the one inside ts-morph, so its version is ours.

/** Whether an `any` stands for a type that the checker failed on, and not for one that somebody wrote. */
export function isErrorType(type: ts.Type): boolean {
  return (type.flags & ts.TypeFlags.Any) !== 0 && (type as { intrinsicName?: string }).intrinsicName !== "any";
}

/** The named unions that a union was put together from, which its own members no longer show. */
export function unionsWithin(type: ts.Type): ts.Type[] {
  const { origin } = type as { origin?: ts.Type };
  return origin?.isUnion() ? origin.types.filter((part) => part.isUnion()) : [];
}

interface Mapper {
  readonly target?: ts.Type;
  readonly targets?: readonly ts.Type[];
  readonly mapper1?: Mapper;
  readonly mapper2?: Mapper;
}

interface MappedProperty {
  readonly links?: {
    readonly mappedType?: { readonly declaration: ts.MappedTypeNode; readonly mapper?: Mapper };
    readonly syntheticOrigin?: ts.Symbol;
  };
}

function targetsOf(mapper: Mapper | undefined): ts.Type[] {
  if (!mapper) return [];
  return [mapper.target ?? mapper.targets ?? [], targetsOf(mapper.mapper1), targetsOf(mapper.mapper2)].flat();
}

/** The type arguments of the mapped type that made a property. */
export function mappingArguments(property: ts.Symbol): ts.Type[] {
  return targetsOf((property as MappedProperty).links?.mappedType?.mapper);
}

/** The mapped type that made a property, and the property that it was made from, if any. */
export function mappingOf(property: ts.Symbol): { node: ts.MappedTypeNode; origin: ts.Symbol | undefined } | undefined {
  const { links } = property as MappedProperty;
  return links?.mappedType && { node: links.mappedType.declaration, origin: links.syntheticOrigin };
}

/** For a file that is in no program. */
export function hasSyntaxErrors(file: ts.SourceFile): boolean {
  return (file as ts.SourceFile & { parseDiagnostics: readonly ts.Diagnostic[] }).parseDiagnostics.length > 0;
}
