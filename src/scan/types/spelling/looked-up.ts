import { ts } from "ts-morph";
import { withoutNull } from "../../../model/constrain.js";
import type { Shape } from "../../../model/shape.js";
import { definedMembers } from "../checker/members.js";
import { isBuiltIn } from "../kinds/built-ins.js";
import type { Site, TypeScan } from "../type-scan.js";
import { annotationOf, argumentSpelling, childrenOf, memberScope, searchDepth } from "./inner-spellings.js";
import { isUtility } from "./origin.js";
import { aliasDeclaration, isForgettable, sieves, type Spelling } from "./spelling.js";

/** What `NonNullable<Email>` or `Driver["email"]` takes its type from, where the checker has forgotten the alias. */
function lookedUp(scan: TypeScan, spelling: Spelling, depth = searchDepth): Spelling | undefined {
  for (const link of depth > 0 ? scan.spellings.chain(spelling) : []) {
    const source = sourceOf(scan, link, depth);
    if (source) return lookedUp(scan, source, depth - 1) ?? scan.spellings.plain(source);
  }
  return undefined;
}

function sourceOf(scan: TypeScan, link: Spelling, depth: number): Spelling | undefined {
  const { checker, spellings } = scan;
  const { node, scope } = link;
  if (!ts.isIndexedAccessTypeNode(node)) {
    const alias = aliasDeclaration(spellings.symbolOf(node));
    return alias && sieves.has(alias.name.text) && isBuiltIn(scan, alias) ? childrenOf(link, undefined)[0] : undefined;
  }
  const written = spellings.plain({ node: node.objectType, scope });
  const holder = lookedUp(scan, written, depth - 1) ?? written;
  const index = checker.getTypeFromTypeNode(spellings.plain({ node: node.indexType, scope }).node);
  const type = checker.getTypeFromTypeNode(holder.node).getNonNullableType();
  if (checker.isArrayType(type)) return argumentSpelling(scan, holder, 0);
  const property = index.isStringLiteral() ? type.getProperty(index.value) : undefined;
  return property && annotationOf(property.declarations?.[0], memberScope(scan, holder, undefined));
}

/** A type has the shape of the alias that it was taken from, so a primitive keeps its constraints. */
export function readLookedUp(scan: TypeScan, type: ts.Type, site: Site): Shape | undefined {
  const { checker, queue, spellings } = scan;
  const members = definedMembers(type);
  const isPlain = (member: ts.Type): boolean => isForgettable(member) || checker.isArrayType(member);
  if (!site.spelling || ts.isToken(site.spelling.node) || !members.every(isPlain)) return undefined;
  // An alias that the checker remembers has its say without help.
  if (type.aliasSymbol && !type.isIntersection()) return undefined;
  // So has one of the project's around it, which comes here again with what it stands for.
  const outer = aliasDeclaration(spellings.symbolOf(spellings.plain(site.spelling).node));
  const spelling = outer && !isUtility(scan, outer) ? undefined : lookedUp(scan, site.spelling);
  if (!spelling) return undefined;

  const source = checker.getTypeFromTypeNode(spelling.node);
  const isAmong = (types: readonly ts.Type[], one: ts.Type): boolean =>
    types.some(
      (other) =>
        other.flags === one.flags && checker.isTypeAssignableTo(one, other) && checker.isTypeAssignableTo(other, one),
    );
  const lost = definedMembers(source).filter((member) => !isAmong(members, member));
  const isWithin = members.every((member) => isAmong(definedMembers(source), member));
  if (!isWithin || !lost.every(({ flags }) => flags & ts.TypeFlags.Null)) return undefined;
  const shape = scan.shapeAt(source, { ...site, spelling });
  return lost.length === 0 ? shape : queue.defer(() => withoutNull(shape, queue.open));
}
