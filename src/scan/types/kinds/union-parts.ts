import { ts } from "ts-morph";
import { compareText } from "../../../model/text-order.js";
import { unionsWithin } from "../checker/checker-internals.js";
import { definedMembers, objectFlagsOf, regular } from "../checker/members.js";
import { firstDeclaration } from "./properties.js";
import type { Spelling } from "../spelling/spelling.js";
import type { TypeScan } from "../type-scan.js";
import { writtenOrder, type Source } from "../spelling/written-order.js";

/** A member of a union as its author sees it: it may be a named union or an enum. */
export interface Part {
  readonly type: ts.Type;
  readonly spelling?: Spelling | undefined;
}

/**
 * The checker flattens a union and orders it by when it first met each member. This finds the parts again, in the order
 * in which they were written. `wholes` is the union, or several types that make one.
 */
export function partsOf(scan: TypeScan, wholes: readonly ts.Type[], source: Source): Part[] {
  const { checker, spellings } = scan;
  const members = new Set(wholes.flatMap(definedMembers));
  const isWhole = (type: ts.Type): boolean => type.isUnion() && wholes.includes(type);
  const enums = [...members]
    .filter(({ flags }) => flags & ts.TypeFlags.EnumLike)
    .map((member) => checker.getBaseTypeOfLiteralType(member));
  const groups = [...new Set([...wholes.flatMap(unionsWithin), ...enums, checker.getBooleanType()])].filter(
    (group) => group.isUnion() && !isWhole(group) && definedMembers(group).every((member) => members.has(member)),
  );
  // In `Email | "none"` the checker keeps only string.
  const isWithin = (member: ts.Type): boolean =>
    members.has(member) || members.has(checker.getBaseTypeOfLiteralType(member));

  const parts: Part[] = [];
  const unmatched: { spelling: Spelling; position: number }[] = [];
  const visit = (written: Spelling, depth: number): void => {
    const plain = spellings.plain(written);
    const { node, scope } = plain;
    if (ts.isUnionTypeNode(node)) {
      for (const member of node.types) visit({ node: member, scope }, depth);
      return;
    }
    const type = regular(checker.getTypeFromTypeNode(node));
    const own = definedMembers(type);
    if (own.length === 0) return;
    if (own.every(isWithin) && !isWhole(type)) return void parts.push({ type, spelling: plain });
    const symbol = spellings.symbolOf(node);
    const [instance, rival] = [...groups, ...members].filter(
      (each) => symbol && (each.aliasSymbol ?? each.getSymbol()) === symbol,
    );
    if (instance && !rival) return void parts.push({ type: instance, spelling: plain });
    const body = depth > 0 ? spellings.body(plain) : undefined;
    if (body) visit(body, depth - 1);
    else if (!isWhole(type)) unmatched.push({ spelling: plain, position: parts.length });
  };
  if (source.spelling) visit(source.spelling, 8);

  const left = new Set(members);
  for (const member of parts.flatMap(({ type }) => definedMembers(type))) left.delete(member);
  const others: ts.Type[] = [];
  for (const group of groups) {
    if (!definedMembers(group).every((member) => left.has(member))) continue;
    others.push(group);
    for (const member of definedMembers(group)) left.delete(member);
  }
  const [only, second] = others.length + left.size === 1 ? unmatched : [];
  const found = sorted(scan, source, [...others, ...left]).map((type) => ({
    type,
    spelling: second ? undefined : only?.spelling,
  }));
  parts.splice(unmatched[0]?.position ?? parts.length, 0, ...found);
  return parts;
}

/** Where a type is declared, which for one that a library has mapped is where its properties are. */
function declarationOf(type: ts.Type): ts.Node | undefined {
  if (!(objectFlagsOf(type) & ts.ObjectFlags.Mapped)) return (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0];
  const declarations = type.getProperties().flatMap((property) => firstDeclaration(property) ?? []);
  return declarations.sort((first, second) => second.pos - first.pos)[0];
}

/** Literals as the source has them, then other types by the place of their declarations or else by their text. */
function sorted(scan: TypeScan, source: Source, types: readonly ts.Type[]): ts.Type[] {
  if (types.length < 2) return [...types];
  const wordOf = (type: ts.Type): string | undefined =>
    (type.isStringLiteral() || type.isNumberLiteral()) && !(type.flags & ts.TypeFlags.EnumLiteral)
      ? String(type.value)
      : undefined;
  const written = writtenOrder(
    scan,
    source,
    types.flatMap((type) => wordOf(type) ?? []),
  );
  const ranked = types.map((type) => {
    const [word, declaration] = [wordOf(type), declarationOf(type)];
    const file = type.flags & ts.TypeFlags.Null ? "\uffff" : (declaration?.getSourceFile().fileName ?? "");
    const position = word === undefined ? (declaration?.pos ?? types.length) : written(word);
    return { type, word, file, position, size: type.isNumberLiteral() ? type.value : 0 };
  });
  const textOf = ({ type, word }: (typeof ranked)[number]): string => word ?? scan.checker.typeToString(type);
  ranked.sort(
    (first, second) =>
      compareText(first.file, second.file) ||
      first.position - second.position ||
      first.size - second.size ||
      compareText(textOf(first), textOf(second)),
  );
  return ranked.map(({ type }) => type);
}
