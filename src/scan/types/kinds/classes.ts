import { ts } from "ts-morph";
import { mappingArguments, mappingOf } from "../checker/checker-internals.js";
import { intersected } from "../checker/members.js";
import type { TypeScan } from "../type-scan.js";
import type { TypeUse } from "../type-use.js";
import { isInstalled, unmapped } from "./built-ins.js";
import { isFunction } from "./properties.js";

/** The class that the values of a type are instances of. */
export function classOf(type: ts.Type): ts.ClassLikeDeclaration | undefined {
  return intersected(type)
    .map((part) => part.getSymbol()?.declarations?.find(ts.isClassLike))
    .find(Boolean);
}

/** The classes whose own decorators speak of a property: its holder's, or those that its holder was made from. */
export function classesOf(holder: ts.Type, property: ts.Symbol): ts.Node[] {
  if (!classOf(holder) && !property.declarations?.some((node) => ts.isClassLike(ownerOf(node)))) return [];
  const own = intersected(holder).flatMap((part) => (part.getProperty(property.name) && classOf(part)) ?? []);
  if (own.length > 0) return own;
  const origin = mappingOf(property)?.origin;
  const sources = origin ? mappingArguments(property).filter((each) => each.getProperty(origin.name) === origin) : [];
  if (origin && sources.length > 0) return sources.flatMap((source) => classesOf(source, origin));
  return (property.declarations ?? []).map(ownerOf).filter(ts.isClassLike);
}

function ownerOf(member: ts.Node): ts.Node {
  return ts.isParameter(member) ? member.parent.parent : member.parent;
}

export function isClassGetter(node: ts.Node): boolean {
  return ts.isGetAccessor(node) && ts.isClassLike(node.parent);
}

/** A property that is declared again keeps what its base type said of it, above all that it must not be sent. */
export function withOverridden(scan: TypeScan, declarations: readonly ts.Node[], key: string): ts.Node[] {
  const inherited = declarations.flatMap((declaration) => {
    const owner = ownerOf(declaration);
    if (!(ts.isInterfaceDeclaration(owner) || ts.isClassLike(owner)) || !owner.heritageClauses) return [];
    const bases = scan.checker.getTypeAtLocation(owner).getBaseTypes() ?? [];
    return bases.flatMap((base) => base.getProperty(key)?.declarations ?? []);
  });
  return inherited.length === 0 ? [...declarations] : [...declarations, ...withOverridden(scan, inherited, key)];
}

/** Whether a type takes only a part of another, as `Omit<Entity, "id">` does. Nobody expects an instance of that. */
export function isExcerpt(type: ts.Type, member: ts.Symbol): boolean {
  return mappingOf(member) !== undefined && intersected(type).every((part) => unmapped(part) === part);
}

/** Where an excerpt of a class is read without the methods that it has, its getters are no data either. */
export function isComputed(holder: ts.Type, property: ts.Symbol): boolean {
  const isNeededMethod = (member: ts.Symbol): boolean =>
    !(member.flags & ts.SymbolFlags.Optional) && member.declarations?.some(ts.isMethodDeclaration) === true;
  return (
    property.declarations?.every(isClassGetter) === true &&
    isExcerpt(holder, property) &&
    holder.getProperties().some(isNeededMethod)
  );
}

/** Whether a framework turns the project's class into plain data, or plain data into it. */
export function isRemade(type: ts.Type, { view, direction }: TypeUse): boolean {
  const declaration = view && (direction === "request" || view.transformed) ? classOf(type) : undefined;
  return declaration !== undefined && !isInstalled(declaration) && view?.excerpts !== true;
}

/** The name of a method that a handler may count on, and that no parsed object would have. */
export function missingMethod(
  scan: TypeScan,
  type: ts.Type,
  properties: readonly ts.Symbol[],
  use: TypeUse,
): string | undefined {
  if (isRemade(type, use)) return undefined;
  return properties.find(
    (property) =>
      !(property.flags & ts.SymbolFlags.Optional) &&
      (property.flags & ts.SymbolFlags.Method || isFunction(scan, scan.checker.getTypeOfSymbol(property))) &&
      !isExcerpt(type, property),
  )?.name;
}
