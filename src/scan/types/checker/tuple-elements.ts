import { ts } from "ts-morph";

export interface TupleElement {
  readonly label?: string;
  /** Where the label is written, with its JSDoc. */
  readonly declaration?: ts.NamedTupleMember | ts.ParameterDeclaration;
  /** For a rest, the type of one item. */
  readonly type: ts.Type;
  readonly slot: "required" | "optional" | "rest";
}

/** The tuple that a type is, also under a brand such as `Positional`. */
export function tupleIn(checker: ts.TypeChecker, type: ts.Type): ts.TupleTypeReference | undefined {
  const parts = type.isIntersection() ? type.types : [type];
  return parts.find((part): part is ts.TupleTypeReference => checker.isTupleType(part));
}

/** The elements of a tuple type. The checker keeps their labels through generics, spreads and mapped types. */
export function tupleElements(checker: ts.TypeChecker, type: ts.Type): TupleElement[] | undefined {
  const tuple = tupleIn(checker, type);
  if (!tuple) return undefined;
  const types = checker.getTypeArguments(tuple);
  return tuple.target.elementFlags.map((flags, index) => {
    const declaration = tuple.target.labeledElementDeclarations?.[index];
    const label = declaration && ts.isIdentifier(declaration.name) ? declaration.name.text : undefined;
    const slot = flags & ts.ElementFlags.Variable ? "rest" : flags & ts.ElementFlags.Optional ? "optional" : "required";
    return { label, declaration, slot, type: types[index] ?? checker.getNeverType() };
  });
}
