import { ts } from "ts-morph";
import { compareText } from "../../../model/text-order.js";
import { isBuiltIn } from "./built-ins.js";
import { mappingArguments, mappingOf } from "../checker/checker-internals.js";
import { definedMembers, intersected, objectFlagsOf } from "../checker/members.js";
import type { TypeScan } from "../type-scan.js";
import { writtenOrder, type Source } from "../spelling/written-order.js";

/** The public properties of a type that have a string for a key, as they were written: a base's before its heir's. */
export function propertiesOf(scan: TypeScan, type: ts.Type, site: Source, withPrivate = false): ts.Symbol[] {
  const properties = scan.checker.getPropertiesOfType(type).filter((each) => isReadable(each, withPrivate));
  const isMapped = intersected(type).some((part) => objectFlagsOf(part) & ts.ObjectFlags.Mapped);
  if (isMapped) return inWrittenOrder(scan, type, site, properties);
  if (intersected(type).every((part) => basesOf(part).length === 0)) return properties;
  const sources = intersected(type).flatMap((part) => (part === type ? basesOf(part) : [part]));
  const earlier = sources.flatMap((source) => propertiesOf(scan, source, {}, withPrivate));
  const byName = new Map(properties.map((property) => [property.name, property]));
  return [...new Set([...earlier.flatMap(({ name }) => byName.get(name) ?? []), ...properties])];
}

function basesOf(type: ts.Type): readonly ts.Type[] {
  const declared = objectFlagsOf(type) & ts.ObjectFlags.Reference ? (type as ts.TypeReference).target : type;
  return declared.getBaseTypes() ?? [];
}

function generationOf(type: ts.Type): number {
  return Math.max(0, ...basesOf(type).map((base) => 1 + generationOf(base)));
}

function inWrittenOrder(scan: TypeScan, type: ts.Type, site: Source, properties: readonly ts.Symbol[]): ts.Symbol[] {
  const undeclared = properties.filter((property) => !firstDeclaration(property)).map(({ name }) => name);
  const written = writtenOrder(scan, site, undeclared);
  const parts = intersected(type);
  const ranked = properties.map((property) => {
    const declaration = firstDeclaration(property);
    const part = parts.findIndex((each) => each.getProperty(property.name));
    const position = declaration?.pos ?? written(property.name);
    const owner = declaration && ts.findAncestor(declaration.parent, (node) => !ts.isConstructorDeclaration(node));
    const isHeir = owner && (ts.isInterfaceDeclaration(owner) || ts.isClassLike(owner)) && owner.heritageClauses;
    const generation = isHeir ? generationOf(scan.checker.getTypeAtLocation(owner)) : 0;
    return { property, part, generation, position, file: declaration?.getSourceFile().fileName ?? "" };
  });
  ranked.sort(
    (first, second) =>
      first.part - second.part ||
      first.generation - second.generation ||
      compareText(first.file, second.file) ||
      first.position - second.position ||
      compareText(first.property.name, second.property.name),
  );
  return ranked.map(({ property }) => property);
}

function isReadable({ escapedName, declarations = [], flags }: ts.Symbol, withPrivate: boolean): boolean {
  if (/^__[@#]/.test(String(escapedName))) return false;
  if (flags & ts.SymbolFlags.SetAccessor && !(flags & ts.SymbolFlags.GetAccessor)) return false;
  const readable = declarations.filter((declaration) => !ts.isSetAccessor(declaration));
  return (
    withPrivate ||
    !readable.some(
      (declaration) => ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier,
    )
  );
}

/** The property that one of a mapped type goes back to. */
function sourceOf(property: ts.Symbol): ts.Symbol {
  const origin = mappingOf(property)?.origin;
  return origin ? sourceOf(origin) : property;
}

/** Where a mapped type computes its keys, as an ORM's row type does, a key is declared in one of its arguments. */
function namesakeOf(source: ts.Symbol): ts.Symbol | undefined {
  return mappingArguments(source)
    .flatMap((type) => (type.flags & ts.TypeFlags.Object && type.getProperty(source.name)) || [])
    .find(({ declarations }) => declarations);
}

export function firstDeclaration(property: ts.Symbol): ts.Declaration | undefined {
  const source = sourceOf(property);
  return source.declarations?.[0] ?? namesakeOf(source)?.declarations?.[0];
}

/** The property whose comments and decorators speak of this one: itself, or the one that a `T[Key]` takes it from. */
export function annotatedProperty(property: ts.Symbol): ts.Symbol {
  if (property.declarations?.length) return property;
  const source = sourceOf(property);
  const looksUp = (node: ts.Node): boolean =>
    ts.isIndexedAccessTypeNode(node) || ts.forEachChild(node, looksUp) === true;
  const template = mappingOf(source)?.node.type;
  return (template && looksUp(template) ? namesakeOf(source) : undefined) ?? property;
}

/** The keys of a `Record` are data, even where they are literals. */
export function isRecordKey(scan: TypeScan, property: ts.Symbol): boolean {
  const alias = mappingOf(sourceOf(property))?.node.parent;
  return (
    alias !== undefined && ts.isTypeAliasDeclaration(alias) && alias.name.text === "Record" && isBuiltIn(scan, alias)
  );
}

export function isFunction(scan: TypeScan, type: ts.Type): boolean {
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return false;
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) return true;
  const symbol = type.getSymbol();
  return symbol?.name === "Function" && symbol.declarations?.some((each) => isBuiltIn(scan, each)) === true;
}

/** Whether a property of this type is behaviour or a marker, which `JSON.stringify` would leave out too. */
export function isNotData(scan: TypeScan, type: ts.Type): boolean {
  const members = definedMembers(type).filter(({ flags }) => !(flags & ts.TypeFlags.Null));
  return (
    members.length > 0 &&
    members.every((member) => member.flags & ts.TypeFlags.ESSymbolLike || isFunction(scan, member))
  );
}

/** Whether a property is no data, or was none before a mapped type such as `DeepPartial` made something else of it. */
export function isBehaviour(scan: TypeScan, property: ts.Symbol): boolean {
  const { checker } = scan;
  if (property.flags & ts.SymbolFlags.Method) return true;
  const type = checker.getTypeOfSymbol(property);
  if (isNotData(scan, type)) return true;
  const source = sourceOf(property);
  const isHollow = (member: ts.Type): boolean =>
    isFunction(scan, member) || (objectFlagsOf(member) !== 0 && member.getProperties().length === 0);
  return source !== property && isBehaviour(scan, source) && definedMembers(type).every(isHollow);
}
