import { ts } from "ts-morph";
import { typeProblems } from "../../diagnostics/type-problems.js";
import type { Shape } from "../../model/shape.js";
import { readJsDoc } from "../jsdoc.js";
import { accessOf, withDecorators } from "./annotations/annotations.js";
import { annotationsAt, docsOf, withRules } from "./annotations/apply-annotations.js";
import { defaultOf } from "./annotations/read-value.js";
import { isErrorType } from "./checker/checker-internals.js";
import { converterFor, type Converter } from "./converters.js";
import { intersected, membersOf, regular, typeArgumentsOf } from "./checker/members.js";
import {
  declarationsOf,
  isGeneric,
  isUtility,
  originOf,
  type Origin,
  type TypeDeclaration,
} from "./spelling/origin.js";
import { isInstalled } from "./kinds/built-ins.js";
import { withoutMongooseClass } from "./kinds/mongoose-types.js";
import { plainShapes, readScalar } from "./kinds/read-scalar.js";
import { anyObject, readStructure } from "./kinds/read-structure.js";
import { readItem, readUnion } from "./kinds/read-union.js";
import { variantsOf, type ShapeCache } from "./shape-cache.js";
import { readLookedUp } from "./spelling/looked-up.js";
import { aliasDeclaration, noScope } from "./spelling/spelling.js";
import { nicknameOf, titleOf } from "./spelling/titles.js";
import { fail, failAt, nothing, type Site, type TypeScan } from "./type-scan.js";
import { brokenImportsIn } from "./spelling/unresolved.js";

/** No type that ends goes through this many generic instances in a row. */
const longestRun = 100;

/** Primitives and small unions without a name are quick to make, and cannot hold themselves. */
const largestUncached = 8;

export function readType(scan: TypeScan, cache: ShapeCache, inferred: ts.Type, site: Site): Shape {
  const type = regular(inferred);
  scan.queue.count(type);
  if (type === site.use.hole?.type) return site.use.hole.shape;
  if (isErrorType(type)) return failToResolve(scan, site);
  const aliased = readLookedUp(scan, type, site);
  if (aliased) return aliased;
  if (isEmptyLiteral(scan, type, site))
    fail(scan, site, typeProblems.emptied(site.declaration !== undefined && isInstalled(site.declaration)));
  const base = withoutMongooseClass(type);
  if (base !== type && !converterFor(scan, type, [])) return readType(scan, cache, base, site);
  const { spelling } = site;
  const spellingKey = spelling ? scan.spellings.keyOf(spelling) : "";
  const hasAlias = type.aliasSymbol ?? (spellingKey !== "" && originOf(scan, type, spelling).aliases.length > 0);
  const isObject = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);
  const isSmall = !isObject && membersOf(type).length <= largestUncached && (type.isUnion() || spellingKey === "");
  if (isSmall && !hasAlias && !converterFor(scan, type, [])) return readBare(scan, type, site);

  // One union that is written twice may have two orders.
  const written = spelling && !hasAlias && type.isUnion() ? scan.spellings.plain(spelling).node.getText() : "";
  const isVerbatim = site.use.textual === true && !site.parent;
  const key = [spellingKey, isVerbatim || "", ...site.applied, written].join();
  const shapes = cache.get(type) ?? new Map<string, Shape>();
  let shape = shapes.get(key);
  if (!shape) {
    const deferred = scan.queue.defer(() => readNamed(scan, type, site, deferred));
    cache.set(type, shapes.set(key, (shape = deferred)));
  }
  return shape;
}

/** TypeScript takes `{}` for "anything", and a codec for an object of which nothing is declared. */
function isEmptyLiteral({ spellings }: TypeScan, type: ts.Type, { parent, spelling }: Site): boolean {
  const node =
    parent && spelling && type.flags & ts.TypeFlags.Object ? spellings.chain(spelling).at(-1)?.node : undefined;
  return (
    node !== undefined && ts.isTypeLiteralNode(node) && node.members.length === 0 && type.getProperties().length === 0
  );
}

/** A type that went wrong in an expression, mostly for an import that the expression uses. */
function failToResolve(scan: TypeScan, site: Site): Shape {
  const { node } = site.use;
  const broken = [site.declaration, ts.isIdentifier(node) ? node.parent : node].flatMap((each) =>
    each ? brokenImportsIn(scan.checker, each, true) : [],
  );
  for (const [problem, place] of broken) failAt(scan, site, problem, place);
  return broken.length > 0 ? nothing : fail(scan, site, typeProblems.unresolvedType());
}

/** A type's shape without what its aliases say of it. */
function readBare(scan: TypeScan, type: ts.Type, site: Site): Shape {
  const { flags } = type;
  if (flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return plainShapes.unknown;
  if (flags & (ts.TypeFlags.Never | ts.TypeFlags.VoidLike)) return nothing;
  if ((type.isUnion() && !(flags & ts.TypeFlags.Boolean)) || isReducedUnion(scan, type, site)) {
    return readUnion(scan, [type], site);
  }
  const scalar = readScalar(scan, type);
  if (scalar) return scalar;
  const has = (wanted: ts.TypeFlags): boolean => intersected(type).some((part) => part.flags & wanted);
  if (has(ts.TypeFlags.ESSymbolLike))
    return fail(scan, site, typeProblems.notData(scan.checker.typeToString(type), "a symbol"));
  if (has(ts.TypeFlags.Instantiable) || isGenericMapping(scan, type))
    return fail(scan, site, typeProblems.unboundParameter(scan.checker.typeToString(type)));
  return flags & ts.TypeFlags.NonPrimitive ? anyObject : readStructure(scan, type, site);
}

/** The checker reduces `Email | Phone` to one primitive. */
function isReducedUnion({ spellings }: TypeScan, type: ts.Type, { spelling }: Site): boolean {
  if (!spelling || type.flags & ts.TypeFlags.Object) return false;
  return ts.isUnionTypeNode(spellings.plain(spelling).node) && spellings.keyOf(spelling) !== "";
}

/** `Partial<T>` of an unbound `T` passes for an object without properties. */
function isGenericMapping(scan: TypeScan, type: ts.Type): boolean {
  const isOpen = (part: ts.Type): boolean =>
    (part.flags & (ts.TypeFlags.InstantiableNonPrimitive | ts.TypeFlags.Index)) !== 0;
  const mapped = intersected(type).filter((part) => part.getSymbol()?.declarations?.some(ts.isMappedTypeNode));
  return mapped.some((part) =>
    part.aliasTypeArguments?.some((argument) => isOpen(argument) || isGenericMapping(scan, argument)),
  );
}

function readConverted(scan: TypeScan, converter: Converter, site: Site): Shape {
  const { name, canRead, canTest, wireSpelling: spelling } = converter;
  const inner = { ...site, spelling, declaration: converter.declaration, run: 0, applied: [...site.applied, name] };
  const wire = spelling && scan.isUnresolved(spelling.node, inner) ? nothing : readItem(scan, converter.wire, inner);
  return { kind: "converted", converter: name, wire, canRead, canTest };
}

function readNamed(scan: TypeScan, type: ts.Type, outer: Site, self: Shape): Shape {
  const origin = originOf(scan, type, outer.spelling);
  const declarations = declarationsOf(scan, type, origin);
  if (outer.run > longestRun) {
    scan.queue.abandon("endless");
    return fail(scan, outer, typeProblems.endless());
  }
  const site = {
    ...outer,
    spelling: origin.core,
    run: isFinite(scan, type, declarations) ? 0 : outer.run,
  };
  const found = converterFor(scan, type, origin.aliases);
  const converter = found && !site.applied.includes(found.name) ? found : undefined;
  const commented = [...declarations, ...brandedAliases(scan, type, origin)];
  const decorated = declarations.find(ts.isClassLike);
  const said = scan.decorators.ofClass(site.use, decorated);
  const annotations = withDecorators(annotationsAt(scan, site, commented), said, decorated);
  // On a class or an interface, `@ignore` is meant for a documentation tool.
  const access = accessOf({
    marks: annotations.marks.filter((tag) => tag.name !== "ignore" || ts.isTypeAliasDeclaration(tag.host)),
  });
  if (access === "ignore") return { kind: "never", access };

  const bare = converter ? readConverted(scan, converter, site) : readCore(scan, type, origin, site);
  if (commented.length === 0) return type.isUnion() ? bare : { ...scan.queue.open(bare), nickname: nicknameOf(type) };
  const shape = withRules(scan, site, scan.queue.open(bare), { ...annotations, rules: annotations.rules.toReversed() });
  const { default: fallback } = annotations;
  if (fallback) {
    scan.defaults.set(self, fallback);
    scan.queue.check(() => defaultOf(scan, site, fallback, self));
  }
  const isNamed = deservesName(shape, declarations) && !(site.use.textual && !site.parent);
  const named = isNamed ? titleOf(scan, type, origin, said.name) : undefined;
  const title = named && { ...named, variants: variantsOf(site.use) };
  const docs = docsOf(scan, site, annotations, () => self);
  return { ...shape, title: title ?? shape.title, docs: docs ?? shape.docs, access: access ?? shape.access };
}

/** What the aliases of a type stand for. */
function readCore(scan: TypeScan, type: ts.Type, { aliases }: Origin, site: Site): Shape {
  const last = aliases.findLast((alias) => !isUtility(scan, alias) && !isGeneric(alias));
  const spelling = last && { node: last.type, scope: noScope };
  return (spelling && readLookedUp(scan, type, { ...site, spelling })) ?? readBare(scan, type, site);
}

/** Whether passing this type shows that the way is not an endless expansion, whose arguments grow at each turn. */
function isFinite({ checker }: TypeScan, type: ts.Type, [declaration]: readonly TypeDeclaration[]): boolean {
  if (declaration && !isGeneric(declaration)) return true;
  const isFixed = (argument: ts.Type): boolean =>
    !argument.aliasTypeArguments &&
    (argument.aliasSymbol !== undefined || (argument.isClassOrInterface() && !argument.typeParameters));
  const given = type.aliasTypeArguments ?? typeArgumentsOf(checker, type);
  return declaration !== undefined && given.length > 0 && given.every(isFixed);
}

/** The constraints of `Email` hold for `Email & Brand` too. */
function brandedAliases(scan: TypeScan, type: ts.Type, { core }: Origin): ts.TypeAliasDeclaration[] {
  if (!core || !ts.isIntersectionTypeNode(core.node) || !readScalar(scan, type)) return [];
  return core.node.types
    .flatMap((node) => scan.spellings.chain({ node, scope: core.scope }))
    .flatMap(({ node }) => aliasDeclaration(scan.spellings.symbolOf(node)) ?? [])
    .filter((alias) => !isUtility(scan, alias) && readJsDoc(alias).tags.length > 0);
}

/** Primitives, and generic helpers such as `Maybe<T>` and `List<T>`, read better in place than as components. */
function deservesName(shape: Shape, declarations: readonly TypeDeclaration[]): boolean {
  const [declaration] = declarations;
  if (!declaration) return false;
  if (readJsDoc(declaration).tags.some(({ name }) => name === "schema")) return true;
  switch (shape.kind) {
    case "enum":
      return shape.members.length > 1;
    case "union":
      return shape.members.filter(({ kind }) => kind !== "null").length > 1 || !isGeneric(declaration);
    case "array":
    case "map":
      return !isGeneric(declaration);
    default:
      return ["object", "tuple", "positional", "toJSON", "converted"].includes(shape.kind);
  }
}
