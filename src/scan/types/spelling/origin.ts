import { ts } from "ts-morph";
import { isBrandFile } from "../../brand.js";
import { isBuiltIn, isInstalled } from "../kinds/built-ins.js";
import { regular } from "../checker/members.js";
import { aliasDeclaration, noScope, type Spelling } from "./spelling.js";
import type { TypeScan } from "../type-scan.js";

export type TypeDeclaration =
  ts.TypeAliasDeclaration | ts.InterfaceDeclaration | ts.ClassLikeDeclaration | ts.EnumDeclaration;

/** Where a type comes from. */
export interface Origin {
  /** The aliases that stand for it, outermost first. */
  readonly aliases: readonly ts.TypeAliasDeclaration[];
  /** The reference to the first of those, or else to the type itself, where it is known. */
  readonly reference: Spelling | undefined;
  /** What is left when all aliases are followed. */
  readonly core: Spelling | undefined;
}

/** A spelling counts only from the alias on that the checker confirms, since a mapped type may have changed the type. */
export function originOf({ checker, spellings }: TypeScan, type: ts.Type, spelling: Spelling | undefined): Origin {
  const chain = spelling ? spellings.chain(spelling) : [];
  const aliasesIn = (links: readonly Spelling[]): ts.TypeAliasDeclaration[] =>
    links.flatMap(({ node }) => aliasDeclaration(spellings.symbolOf(node)) ?? []);
  const start = chain.findIndex(({ node }) => {
    const symbol = spellings.symbolOf(node);
    const alias = aliasDeclaration(symbol);
    return (
      symbol &&
      alias &&
      (symbol === type.aliasSymbol ||
        (!alias.typeParameters && regular(checker.getDeclaredTypeOfSymbol(symbol)) === type))
    );
  });
  if (start >= 0) return { aliases: aliasesIn(chain.slice(start)), reference: chain[start], core: chain.at(-1) };
  const own = aliasDeclaration(type.aliasSymbol);
  // An alias may yet stand for a part of a union, as it does for an optional property.
  if (!own) return { aliases: [], reference: chain.at(-1), core: type.isUnion() ? chain[0] : chain.at(-1) };
  const links = spellings.chain({ node: own.type, scope: noScope });
  return { aliases: [own, ...aliasesIn(links)], reference: undefined, core: links.at(-1) };
}

export function isTypeDeclaration(node: ts.Node): node is TypeDeclaration {
  return (
    ts.isTypeAliasDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isClassLike(node) ||
    ts.isEnumDeclaration(node)
  );
}

export function isGeneric(declaration: TypeDeclaration): boolean {
  return !ts.isEnumDeclaration(declaration) && declaration.typeParameters !== undefined;
}

/** A tool for making types, such as `Partial` or zod's `infer`. Its name and its comment say nothing about the data. */
export function isUtility(scan: TypeScan, declaration: TypeDeclaration): boolean {
  if (isBuiltIn(scan, declaration) || isBrandFile(declaration.getSourceFile())) return true;
  return ts.isTypeAliasDeclaration(declaration) && isGeneric(declaration) && isInstalled(declaration);
}

/** The declarations whose names and comments speak of a type, outermost first. */
export function declarationsOf(scan: TypeScan, type: ts.Type, { aliases }: Origin): TypeDeclaration[] {
  return [...aliases, ...(type.getSymbol()?.declarations?.filter(isTypeDeclaration) ?? [])].filter(
    (each) => !isUtility(scan, each),
  );
}
