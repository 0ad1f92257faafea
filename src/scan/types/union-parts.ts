import { ts } from "ts-morph";
import { unionsWithin } from "./checker-internals.js";
import { definedMembers, regular } from "./members.js";
import type { Spelling } from "./spelling.js";
import type { TypeScan } from "./type-scan.js";

/** A member of a union as its author sees it: it may be a named union or an enum. */
export interface Part {
  readonly type: ts.Type;
  readonly spelling?: Spelling | undefined;
}

/**
 * The checker flattens a union and orders it by when it first met each member. This finds the parts again, in the order
 * in which they were written. `wholes` is the union, or several types that make one.
 */
export function partsOf(scan: TypeScan, wholes: readonly ts.Type[], spelling: Spelling | undefined): Part[] {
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
    if (ts.isUnionTypeNode(node)) return node.types.forEach((member) => visit({ node: member, scope }, depth));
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
  if (spelling) visit(spelling, 8);

  const left = new Set(members);
  for (const member of parts.flatMap(({ type }) => definedMembers(type))) left.delete(member);
  const others: ts.Type[] = [];
  for (const group of groups) {
    if (!definedMembers(group).every((member) => left.has(member))) continue;
    others.push(group);
    for (const member of definedMembers(group)) left.delete(member);
  }
  const [only, second] = others.length + left.size === 1 ? unmatched : [];
  const found = sorted(checker, [...others, ...left]).map((type) => ({
    type,
    spelling: second ? undefined : only?.spelling,
  }));
  parts.splice(unmatched[0]?.position ?? parts.length, 0, ...found);
  return parts;
}

/** An order that depends on the types alone: by the place of their declarations, or else by their text. */
function sorted(checker: ts.TypeChecker, types: readonly ts.Type[]): ts.Type[] {
  if (types.length < 2) return [...types];
  const ranked = types.map((type) => {
    const declaration = (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0];
    const file = type.flags & ts.TypeFlags.Null ? "\uffff" : (declaration?.getSourceFile().fileName ?? "");
    return { type, file, position: declaration?.pos ?? (type.isNumberLiteral() ? type.value : 0) };
  });
  const texts = new Map<ts.Type, string>();
  const textOf = (type: ts.Type): string => {
    const text = texts.get(type) ?? (type.isStringLiteral() ? type.value : checker.typeToString(type));
    texts.set(type, text);
    return text;
  };
  const compare = (first: string, second: string): number => (first < second ? -1 : Number(first > second));
  ranked.sort(
    (first, second) =>
      compare(first.file, second.file) ||
      first.position - second.position ||
      compare(textOf(first.type), textOf(second.type)),
  );
  return ranked.map(({ type }) => type);
}
