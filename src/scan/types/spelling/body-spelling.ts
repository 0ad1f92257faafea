import { ts } from "ts-morph";
import { brandOf } from "../../brand.js";
import { childrenOf, searchDepth } from "./inner-spellings.js";
import { definedMembers } from "../checker/members.js";
import type { Spelling } from "./spelling.js";
import type { TypeScan } from "../type-scan.js";

/**
 * The part of a handler's annotation that is the type of one body, such as `Trip` in `Promise<Reply<201, Trip>>`. Where
 * several parts have that type and they differ in what matters, none is taken.
 */
export function findSpelling(
  scan: TypeScan,
  annotation: Spelling | undefined,
  types: readonly ts.Type[],
  status: number | undefined,
): Spelling | undefined {
  // A keyword such as `number` says nothing that its type does not.
  if (!annotation || ts.isToken(annotation.node)) return undefined;
  const { checker, spellings } = scan;
  const wanted = new Set(types.flatMap(definedMembers));
  const exact: Spelling[] = [];
  const near: Spelling[] = [];
  const search = (written: Spelling | undefined, depth: number): void => {
    if (!written || depth === 0) return;
    const spelling = spellings.plain(written);
    const { node, scope } = spelling;
    const members = definedMembers(checker.getTypeFromTypeNode(node));
    if (status !== undefined && members.length > 0 && members.every((member) => isOtherReply(checker, member, status)))
      return;
    const shared = members.filter((member) => wanted.has(member)).length;
    if (shared === wanted.size && shared === members.length) return void exact.push(spelling);
    const symbol = spellings.symbolOf(node);
    const isInstance = (type: ts.Type): boolean =>
      symbol ? (type.aliasSymbol ?? type.symbol) === symbol : ts.isArrayTypeNode(node) && checker.isArrayType(type);
    if ((shared === wanted.size && shared > 1) || (scope.size > 0 && types.every(isInstance))) near.push(spelling);
    const inner = childrenOf(
      spelling,
      ts.isUnionTypeNode(node) ? node.types : ts.isFunctionTypeNode(node) ? [node.type] : undefined,
    );
    for (const each of inner.length > 0 ? inner : [spellings.body(spelling)]) search(each, depth - 1);
  };
  search(annotation, searchDepth);
  if (exact.length === 0) return near.at(-1);
  // A bare value is always a 200, so the body of any other status is in a reply's arguments.
  const isInReply = ({ node }: Spelling): boolean =>
    ts.isTypeReferenceNode(node.parent) && brandOf(checker, checker.getTypeFromTypeNode(node.parent)) === "reply";
  const found = status !== 200 && exact.some(isInReply) ? exact.filter(isInReply) : exact;
  return new Set(found.map((spelling) => spellings.keyOf(spelling))).size === 1 ? found[0] : undefined;
}

function isOtherReply(checker: ts.TypeChecker, type: ts.Type, status: number): boolean {
  const property =
    type.flags & ts.TypeFlags.Object &&
    !checker.isTupleType(type) &&
    brandOf(checker, type) === "reply" &&
    type.getProperty("status");
  return (
    !!property && !checker.isTypeAssignableTo(checker.getNumberLiteralType(status), checker.getTypeOfSymbol(property))
  );
}
