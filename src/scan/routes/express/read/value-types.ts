import { ts } from "ts-morph";
import { awaitedType } from "../../../types/checker/awaited.js";
import { hasUndefined, membersOf } from "../../../types/checker/members.js";
import { propertyType } from "../../expressions.js";
import { is, settled, stagesOf, wayOf, type Held } from "../evaluation/values.js";
import { holdsTypeParameter, precisionOf, type Precision } from "./precision.js";

/** A place that a value came through, and its type there. */
export interface Typed {
  readonly node: ts.Node;
  readonly type: ts.Type;
  /** Whether it is reached through `?.` from something that may be missing. */
  readonly mayBeMissing?: boolean;
}

const longestDerivation = 12;

/**
 * The latest type on a value's way that has the wanted precision. A helper that takes `any` or a type parameter forgets
 * what its caller knew, so the way is followed back. With `isChosen`, the value is known to be one branch of its union.
 */
export function typeOf(checker: ts.TypeChecker, held: Held, wanted: Precision, isChosen = false): Typed | undefined {
  const made = is(held, "fields") ? held.value.instanceOf?.declaration : undefined;
  for (const typed of typesOf(checker, held)) {
    const { type } = typed;
    const declaration = type.getSymbol()?.valueDeclaration;
    const isBase = made && declaration && ts.isClassLike(declaration) && declaration !== made;
    if (isBase || (isChosen && type.isUnion()) || precisionOf(checker, type) !== wanted) continue;
    const isWritten = is(held, "constant") && !(type.flags & ts.TypeFlags.EnumLiteral) && !type.aliasSymbol;
    return isWritten ? { ...typed, type: checker.getBaseTypeOfLiteralType(type) } : typed;
  }
  return undefined;
}

/** The types on a value's way, and then what follows from the types of the value that it is a part or a result of. */
export function* typesOf(checker: ts.TypeChecker, held: Held, depth = 0): Generator<Typed> {
  const way = wayOf(held);
  let isAwaited = false;
  for (const [index, node] of way.entries()) {
    // What a function returns is awaited on its way out too, as far as this can tell.
    isAwaited ||= ts.isAwaitExpression(node) || (index > 0 && ts.isCallExpression(node));
    // The type of a literal does not show what was put into it since.
    if (index > 0 && (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node))) continue;
    const type = checker.getTypeAtLocation(node);
    yield {
      node,
      type: checker.getWidenedType(isAwaited && !type.isTypeParameter() ? awaitedType(checker, type) : type),
    };
  }
  if (is(held, "fields") && held.value.madeAt)
    yield { node: held.value.madeAt, type: checker.getTypeAtLocation(held.value.madeAt) };
  const { member, result } = is(held, "opaque") ? held.value : {};
  const read = stagesOf(held).findLast((stage) => stage.member);
  // What is out of sight knows the one value that it is a part of, where the expression may stand for several.
  const property = member ?? read?.member;
  const holder = depth < longestDerivation ? (property?.of ?? result?.of) : undefined;
  if (!holder) return;
  const [only, other] = settled(holder).filter((option) => !is(option, "constant"));
  for (const outer of typesOf(checker, only && !other ? only : holder, depth + 1)) {
    const node = read?.node ?? way.at(-1) ?? outer.node;
    const type = property ? memberType(checker, outer.type, property.key) : resultType(checker, outer.type);
    const isSkipped =
      ts.isOptionalChain(node) && (outer.mayBeMissing === true || outer.type !== outer.type.getNonNullableType());
    if (type) yield { node, type, mayBeMissing: isSkipped };
  }
}

/** Where only one branch of a union has the property, the code has narrowed the value to that branch. */
function memberType(checker: ts.TypeChecker, holder: ts.Type, key: string): ts.Type | undefined {
  const present = checker.getApparentType(holder.getNonNullableType());
  if (/^\d+$/.test(key)) return propertyType(checker, present, key) ?? present.getNumberIndexType();
  const [only, other] = new Set(membersOf(present).flatMap((branch) => propertyType(checker, branch, key) ?? []));
  return other ? propertyType(checker, present, key) : only;
}

function resultType(checker: ts.TypeChecker, callee: ts.Type): ts.Type | undefined {
  const all = callee.getCallSignatures().map((signature) => signature.getReturnType());
  const [only, other] = new Set(all.filter((type) => !holdsTypeParameter(checker, type)));
  return only && !other ? awaitedType(checker, only) : undefined;
}

export function mayBeMissing({ type, mayBeMissing: isSkipped = false }: Typed): boolean {
  return isSkipped || hasUndefined(type);
}

/** The annotation that spells a value's type. Only there does an alias such as `Email` show. */
export function spellingOf(checker: ts.TypeChecker, held: Held, type: ts.Type): ts.TypeNode | undefined {
  const annotationOf = (node: ts.Node): ts.TypeNode | undefined => {
    const callee = ts.isCallExpression(node) ? checker.getResolvedSignature(node)?.declaration : undefined;
    if (callee) return ts.isJSDocSignature(callee) ? undefined : callee.type;
    return ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isAssertionExpression(node)
      ? node.type
      : undefined;
  };
  const fits = (written: ts.TypeNode): boolean => {
    const declared = awaitedType(checker, checker.getTypeFromTypeNode(written));
    return declared === type || declared.getNonNullableType() === type;
  };
  return wayOf(held)
    .flatMap((node) => annotationOf(node) ?? [])
    .find((written) => !ts.isConstTypeReference(written) && !ts.isTypePredicateNode(written) && fits(written));
}
