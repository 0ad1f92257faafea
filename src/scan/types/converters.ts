import { ts } from "ts-morph";
import { typeProblems } from "../../diagnostics/type-problems.js";
import { brandOf } from "../brand.js";
import { report, type ScanContext } from "../scan-context.js";
import { definedMembers, regular, typeArgumentsOf } from "./checker/members.js";
import { aliasDeclaration, noScope, spelled, type Spelling, type Spellings } from "./spelling/spelling.js";
import { tupleElements } from "./checker/tuple-elements.js";

export interface Converter {
  /** The name under which it is exported. */
  readonly name: string;
  readonly declaration: ts.Node;
  readonly value: ts.Type;
  /** Set where the type is an alias such as `type Cents = number`: it converts that alias, and not every number. */
  readonly alias: ts.TypeAliasDeclaration | undefined;
  /** Whether a generic type is written without arguments, or with `any` for each, and so stands for its instances. */
  readonly isOpen: boolean;
  readonly wire: ts.Type;
  readonly wireSpelling: Spelling | undefined;
  readonly canRead: boolean;
  readonly canTest: boolean;
}

export function readConverters(context: ScanContext, spellings: Spellings, file: ts.SourceFile): Converter[] {
  const { checker } = context;
  const module = checker.getSymbolAtLocation(file);
  const converters: Converter[] = [];
  for (const exported of module ? checker.getExportsOfModule(module) : []) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const declaration = symbol.valueDeclaration;
    const type = declaration && checker.getTypeOfSymbol(symbol);
    const [value, wire] = type && brandOf(checker, type) === "converter" ? typeArgumentsOf(checker, type) : [];
    if (!declaration || !value || !wire) continue;

    const made = ts.isVariableDeclaration(declaration)
      ? declaration.initializer
      : ts.isExportAssignment(declaration)
        ? declaration.expression
        : undefined;
    const call = made && ts.isCallExpression(made) ? made : undefined;
    const [valueNode, wireNode] = call?.typeArguments?.length === 2 ? call.typeArguments : [];
    const definition = call?.arguments[0] && checker.getTypeAtLocation(call.arguments[0]);
    // What a function of the user's own makes cannot be looked into, and is checked when it is called.
    const has = (name: string): boolean =>
      !definition?.getProperty("write") || definition.getProperty(name) !== undefined;
    const isPrimitive = !(value.flags & ts.TypeFlags.StructuredType) || (value.flags & ts.TypeFlags.Boolean) !== 0;
    const converter: Converter = {
      name: exported.name,
      declaration: ts.isVariableDeclaration(declaration) ? declaration.name : declaration,
      value: regular(value),
      alias: valueNode && isPrimitive ? aliasDeclaration(spellings.symbolOf(valueNode)) : undefined,
      isOpen:
        (valueNode && ts.isTypeReferenceNode(valueNode) ? (valueNode.typeArguments ?? []) : []).every(
          ({ kind }) => kind === ts.SyntaxKind.AnyKeyword,
        ) &&
        (valueNode === undefined || ts.isTypeReferenceNode(valueNode)),
      wire,
      wireSpelling: spelled(wireNode, noScope),
      canRead: has("read"),
      canTest: has("is"),
    };
    const twin = converters.find((other) => other.value === converter.value && other.alias === converter.alias);
    if (value.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) {
      report(context, typeProblems.vagueConverter(converter.name), converter.declaration);
    } else if (twin) {
      report(context, typeProblems.duplicateConverter(twin.name, converter.name), converter.declaration);
    } else converters.push(converter);
  }
  if (converters.length === 0 && context.diagnostics.every(({ code }) => code !== "invalid-converter")) {
    report(context, { ...typeProblems.noConverters(), severity: "warning" }, file.statements[0] ?? file);
  }
  return converters;
}

/** An object type that is written out twice is two types to the checker, and one to its author. */
function isRewritten(checker: ts.TypeChecker, written: ts.Type, type: ts.Type): boolean {
  const isAnonymous = !written.aliasSymbol && (checker.isTupleType(written) || written.getSymbol()?.name === "__type");
  if (!isAnonymous || !(type.flags & ts.TypeFlags.Object)) return false;
  const namesOf = (subject: ts.Type): string =>
    String(
      tupleElements(checker, subject)?.map(({ label }) => label) ??
        subject
          .getProperties()
          .map(({ name }) => name)
          .sort(),
    );
  return (
    namesOf(written) === namesOf(type) &&
    checker.isTypeAssignableTo(type, written) &&
    checker.isTypeAssignableTo(written, type)
  );
}

function isInstance(checker: ts.TypeChecker, { isOpen, value }: Converter, type: ts.Type): boolean {
  const isSameGeneric =
    typeArgumentsOf(checker, value).length > 0
      ? value.getSymbol() === type.getSymbol() && !checker.isArrayType(value) && !checker.isTupleType(value)
      : value.aliasTypeArguments !== undefined && value.aliasSymbol === type.aliasSymbol;
  return isOpen && isSameGeneric && checker.isTypeAssignableTo(type, value);
}

/** The converter of a union that is a part of a larger one. Without a test, it can only be told from null. */
export function converterWithin(converters: readonly Converter[], members: readonly ts.Type[]): Converter | undefined {
  const within = converters.filter(({ value, alias, canTest }) => {
    const own = alias || !value.isUnion() || value.flags & ts.TypeFlags.Boolean ? [] : definedMembers(value);
    const isRest = (member: ts.Type): boolean =>
      canTest || own.includes(member) || (member.flags & ts.TypeFlags.Null) !== 0;
    return own.length > 1 && own.every((member) => members.includes(member)) && members.every(isRest);
  });
  return within.sort((first, second) => definedMembers(second.value).length - definedMembers(first.value).length)[0];
}

export function converterFor(
  { checker, converters }: { readonly checker: ts.TypeChecker; readonly converters: readonly Converter[] },
  type: ts.Type,
  aliases: readonly ts.TypeAliasDeclaration[],
): Converter | undefined {
  return (
    converters.find(({ alias }) => alias && aliases.includes(alias)) ??
    converters.find(({ alias, value }) => !alias && value === type) ??
    converters.find(({ alias, value }) => !alias && isRewritten(checker, value, type)) ??
    converters.find((converter) => !converter.alias && isInstance(checker, converter, type))
  );
}
