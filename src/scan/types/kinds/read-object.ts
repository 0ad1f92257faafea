import { ts } from "ts-morph";
import type { Field, Shape } from "../../../model/shape.js";
import { mappingOf } from "../checker/checker-internals.js";
import { intersected } from "../checker/members.js";
import { annotationOf, memberScope } from "../spelling/inner-spellings.js";
import { spelled, type Scope } from "../spelling/spelling.js";
import { nothing, stepInto, type Site, type TypeScan } from "../type-scan.js";
import { isVersionKey } from "./mongoose-types.js";
import { classesOf, classOf, isClassGetter, isComputed, missingMethod, withOverridden } from "./classes.js";
import { annotatedProperty, firstDeclaration, isBehaviour, isRecordKey, propertiesOf } from "./properties.js";
import { readEntries } from "./read-entries.js";
import { checkNames, readField } from "./read-field.js";

export function readObject(scan: TypeScan, type: ts.Type, site: Site): Shape {
  const declarations = intersected(type).flatMap((part) => part.getSymbol()?.declarations ?? []);
  if (
    declarations.some(
      (node) => (ts.isInterfaceDeclaration(node) || ts.isClassLike(node)) && scan.isUnresolved(node, site),
    )
  )
    return nothing;

  const scope = memberScope(scan, site.spelling, type.getSymbol());
  const properties = propertiesOf(scan, type, site, site.use.view?.stringified);
  const fields = properties.flatMap(
    (property) => readProperty(scan, type, property, site, scope, isVersionKey(property)) ?? [],
  );
  checkNames(scan, site, fields);
  const entries = readEntries(scan, type, site, scope, fields);
  const isKeyed = fields.length === 0 && entries.length === 1 && entries[0]?.pattern !== undefined;
  const closed = isKeyed || scan.options.unknownProperties === "reject";
  return { kind: "object", fields, entries, closed, method: missingMethod(scan, type, properties, site.use) };
}

export function readProperty(
  scan: TypeScan,
  holder: ts.Type,
  property: ts.Symbol,
  site: Site,
  scope: Scope,
  mayLack: boolean,
): Field | undefined {
  const { use } = site;
  const [key, optional] = [property.name, mayLack || (property.flags & ts.SymbolFlags.Optional) !== 0];
  const own = property.declarations ?? [];
  const isMethod = isBehaviour(scan, property);
  if (isMethod && !use.view?.transformed) return undefined;
  // JSON.stringify, whose work the app's clients know, sends no getter of a class.
  const isStringified = use.view?.stringified ?? (use.view?.documented && !use.view.transformed);
  if (isStringified && own.some(isClassGetter)) return undefined;

  const annotated = annotatedProperty(property);
  const declarations = withOverridden(scan, annotated.declarations ?? [], key);
  const isInstance = classOf(holder) !== undefined;
  const told = scan.decorators.ofProperty(use, {
    key,
    declarations,
    isInstance,
    classes: classesOf(holder, annotated),
  });
  const said = {
    ...told,
    ...(isComputed(holder, property) && { unread: true }),
    ...(scan.hiding.isUnselected(firstDeclaration(property)) && { unloaded: true }),
  };
  if (isMethod && (!said.type || said.unsent)) return undefined;
  const type = said.type ?? scan.checker.getTypeOfSymbol(property);
  if (!optional && type.flags & ts.TypeFlags.Never) return undefined;

  const mapping = mappingOf(property);
  const isKey = mapping !== undefined && isRecordKey(scan, property);
  const readable = own.find((node) => !ts.isSetAccessor(node));
  const spelling = annotationOf(readable, scope) ?? (isKey ? spelled(mapping.node.type, scope) : undefined);
  // A pipe of the app's reads a class by the names that it has.
  const isPiped = isInstance && use.direction === "request" && use.view?.documented === true;
  const verbatim = isKey || isPiped || (use.textual === true && !site.parent);
  const derived = mapping !== undefined || said.type !== undefined;
  const inner = stepInto(site, key, said.type ? undefined : spelling, own[0] ?? firstDeclaration(property));
  return readField(scan, inner, { key, type, optional, declarations, said, verbatim, derived }, {});
}
