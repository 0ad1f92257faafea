import { ts } from "ts-morph";
import { escapePattern } from "../../../model/keywords.js";
import type { Entries, Field, Shape } from "../../../model/shape.js";
import { mappingOf } from "../checker/checker-internals.js";
import { annotationOf, coresOf, memberScope } from "../spelling/inner-spellings.js";
import { intersected, mayBeUndefined } from "../checker/members.js";
import { firstDeclaration, isFunction, isNotData, isRecordKey, propertiesOf } from "./properties.js";
import { checkNames, readField } from "./read-field.js";
import { spelled, type Scope } from "../spelling/spelling.js";
import { numberPattern, patternOf } from "./template-pattern.js";
import { nothing, stepInto, type Site, type TypeScan } from "../type-scan.js";

export function readObject(scan: TypeScan, type: ts.Type, site: Site): Shape {
  const { checker } = scan;
  const declarations = intersected(type).flatMap((part) => part.getSymbol()?.declarations ?? []);
  if (
    declarations.some(
      (node) => (ts.isInterfaceDeclaration(node) || ts.isClassLike(node)) && scan.isUnresolved(node, site),
    )
  )
    return nothing;

  const scope = memberScope(scan, site.spelling, type.getSymbol());
  const fields: Field[] = [];
  let method: string | undefined;
  for (const property of propertiesOf(scan, type, site)) {
    const [key, optional] = [property.name, (property.flags & ts.SymbolFlags.Optional) !== 0];
    const valueType = property.flags & ts.SymbolFlags.Method ? undefined : checker.getTypeOfSymbol(property);
    if (!valueType || isNotData(scan, valueType)) {
      if (!optional && (!valueType || isFunction(scan, valueType))) method ??= key;
    } else if (optional || !(valueType.flags & ts.TypeFlags.Never)) {
      const own = property.declarations ?? [];
      const mapping = mappingOf(property);
      const isKey = mapping !== undefined && isRecordKey(scan, property);
      const spelling =
        annotationOf(
          own.find((node) => !ts.isSetAccessor(node)),
          scope,
        ) ?? (isKey ? spelled(mapping.node.type, scope) : undefined);
      const verbatim = isKey || (site.use.textual === true && !site.parent);
      const source = {
        key,
        type: valueType,
        optional,
        declarations: [...own, ...overridden(scan, own, key)],
        verbatim,
        derived: mapping !== undefined,
      };
      fields.push(readField(scan, stepInto(site, key, spelling, own[0] ?? firstDeclaration(property)), source, {}));
    }
  }
  checkNames(scan, site, fields);
  const entries = readEntries(scan, type, site, scope, fields);
  const isKeyed = fields.length === 0 && entries.length === 1 && entries[0]?.pattern !== undefined;
  return { kind: "object", fields, entries, closed: isKeyed || scan.options.unknownProperties === "reject", method };
}

/** A property that is declared again keeps what its base type said of it, above all that it must not be sent. */
function overridden(scan: TypeScan, declarations: readonly ts.Node[], key: string): ts.Node[] {
  return declarations.flatMap((declaration) => {
    const owner = ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent;
    if (!(ts.isInterfaceDeclaration(owner) || ts.isClassLike(owner)) || !owner.heritageClauses) return [];
    const bases = scan.checker.getTypeAtLocation(owner).getBaseTypes() ?? [];
    const inherited = bases.flatMap((base) => base.getProperty(key)?.declarations ?? []);
    return [...inherited, ...overridden(scan, inherited, key)];
  });
}

function readEntries(scan: TypeScan, type: ts.Type, site: Site, scope: Scope, fields: readonly Field[]): Entries[] {
  const { checker } = scan;
  const mapped = coresOf(scan, site.spelling).flatMap(({ node }) => (ts.isMappedTypeNode(node) ? [node.type] : []));
  const all = checker.getIndexInfosOfType(type).flatMap(({ keyType, type: value, declaration }): Entries[] => {
    if (keyType.flags & ts.TypeFlags.ESSymbolLike || isNotData(scan, value)) return [];
    const key = intersected(keyType).some(({ flags }) => flags & ts.TypeFlags.NumberLike) ? "number" : "string";
    const inner = stepInto(site, "[key]", annotationOf(declaration, scope) ?? spelled(mapped[0], scope), declaration);
    const shape =
      inner.spelling && scan.isUnresolved(inner.spelling.node, inner) ? nothing : scan.shapeAt(value, inner);
    const optional = mayBeUndefined(value);
    return [
      {
        key,
        shape,
        optional,
        pattern: key === "number" ? numberPattern : intersected(keyType).map(patternOf).find(Boolean),
      },
    ];
  });
  // A schema applies every pattern that matches a name, a declared one too, so each gives way to what comes before it.
  const patterned = all.filter(({ pattern }) => pattern !== undefined);
  const exclusive = patterned.map((entries, index) => {
    const { pattern = "" } = entries;
    const names = fields
      .filter(({ name }) => new RegExp(pattern, "u").test(name))
      .map(({ name }) => `^${escapePattern(name)}$`);
    const earlier = [...names, ...patterned.slice(0, index).map((other) => other.pattern)];
    return earlier.length === 0 ? entries : { ...entries, pattern: `^(?!${earlier.join("|")})${pattern}` };
  });
  return [...exclusive, ...all.filter(({ pattern }) => pattern === undefined).slice(0, 1)];
}
