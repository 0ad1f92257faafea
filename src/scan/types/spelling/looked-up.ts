import { ts } from "ts-morph";
import { definedMembers } from "../checker/members.js";
import { isBuiltIn } from "../kinds/built-ins.js";
import type { TypeScan } from "../type-scan.js";
import { annotationOf, argumentSpelling, childrenOf, memberScope, searchDepth } from "./inner-spellings.js";
import { aliasDeclaration, sieves, type Spelling } from "./spelling.js";

/** What `NonNullable<Email>` or `Driver["email"]` takes its type from, where the checker has forgotten the alias. */
export function lookedUp(scan: TypeScan, spelling: Spelling, depth = searchDepth): Spelling | undefined {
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

/** Whether the types of a union differ from those of another only by null. */
export function differsByNull(wider: ts.Type, type: ts.Type): boolean {
  const [all, own] = [definedMembers(wider), definedMembers(type)];
  return (
    own.every((member) => all.includes(member)) &&
    all.every((member) => own.includes(member) || member.flags & ts.TypeFlags.Null)
  );
}
