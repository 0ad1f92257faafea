import path from "node:path";
import { ts } from "ts-morph";
import { capitalized, digest, legalName, nameWord } from "../../../model/naming.js";
import type { Title } from "../../../model/shape.js";
import { brandOf } from "../../brand.js";
import { readJsDoc } from "../../jsdoc.js";
import { isBuiltIn } from "../kinds/built-ins.js";
import { argumentSpelling } from "./inner-spellings.js";
import { intersected, membersOf, typeArgumentsOf } from "../checker/members.js";
import { declarationsOf, isGeneric, isTypeDeclaration, originOf, type Origin, type TypeDeclaration } from "./origin.js";
import { propertiesOf } from "../kinds/properties.js";
import type { Spelling } from "./spelling.js";
import { tupleElements } from "../checker/tuple-elements.js";
import type { TypeScan } from "../type-scan.js";

/** What an argument without a name is called by: its labels, its labels and types, or those and each type's file. */
type Detail = "labels" | "types" | "files";

const longestName = 72;
const deepestArgument = 4;
const partsNamed = 4;

/** File and folder names that would tell nobody which of two types is meant. */
const commonPlaces = /^(index|types?|models?|schemas?|dtos?|interfaces?|src|lib|dist|node_modules|@types|\.\.?)$/;

export function declaredName(declaration: TypeDeclaration): string {
  const written = readJsDoc(declaration).tags.find(({ name }) => name === "name");
  return /^"?([^\s"]+)/.exec(written?.text ?? "")?.[1] ?? declaration.name?.text ?? "Default";
}

/** The folders, the file and the namespaces of a declaration, outermost first. */
function placesOf({ root }: TypeScan, declaration: ts.Node): string[] {
  const { fileName } = declaration.getSourceFile();
  const installedAt = fileName.lastIndexOf("/node_modules/");
  const file = installedAt < 0 ? path.posix.relative(root, fileName) : fileName.slice(installedAt + 1);
  const namespaces: string[] = [];
  for (let node = declaration.parent; !ts.isSourceFile(node); node = node.parent) {
    if (ts.isModuleDeclaration(node)) namespaces.unshift(node.name.text);
  }
  return [...file.replace(/(\.d)?\.[cm]?[jt]sx?$/, "").split("/"), ...namespaces];
}

function qualifiers(scan: TypeScan, declaration: ts.Node): [nearest: string, all: string] {
  const places = placesOf(scan, declaration);
  const telling = places.findLast((place) => !commonPlaces.test(place)) ?? places.at(-1) ?? "";
  return [nameWord(telling), places.map(nameWord).join("")];
}

/** The name of the component for a type, if the type has a name. A decorator may have `given` its class another. */
export function titleOf(scan: TypeScan, type: ts.Type, origin: Origin, given?: string): Title | undefined {
  const declaration = namingDeclaration(scan, type, origin);
  if (!declaration) return undefined;
  const details: Detail[] = isGeneric(declaration) ? ["labels", "types", "files"] : ["labels"];
  const own = declaredName(declaration);
  const stem = ts.isClassLike(declaration) && own === declaration.name?.text ? (given ?? own) : own;
  const names = details.map(
    (detail) => stem + instanceName(scan, type, origin, declaration, detail, 0).slice(own.length),
  );
  const qualified = qualifiers(scan, declaration).map((place) => `${place}_${names[0] ?? ""}`);
  return {
    candidates: [...names, ...qualified]
      .map(legalName)
      .map((name) => (name.length > longestName ? `${name.slice(0, longestName - 7)}_${digest(name)}` : name)),
    written: names[0] === stem,
  };
}

/** What an object type without a name is declared for, as in `components["schemas"]["pull-request"]` or `typeof user`. */
export function nicknameOf(type: ts.Type): string | undefined {
  const holder = ts.findAncestor(type.getSymbol()?.declarations?.[0]?.parent, (node) => !ts.isUnionTypeNode(node));
  const isNamed = holder && (ts.isPropertySignature(holder) || ts.isVariableDeclaration(holder));
  return isNamed ? nameWord(holder.name.getText()) || undefined : undefined;
}

function namingDeclaration(scan: TypeScan, type: ts.Type, origin: Origin): TypeDeclaration | undefined {
  // The checker has the arguments of only one generic alias.
  const hasArguments = (declaration: TypeDeclaration): boolean =>
    !ts.isTypeAliasDeclaration(declaration) ||
    !isGeneric(declaration) ||
    type.aliasSymbol?.declarations?.includes(declaration) === true;
  return declarationsOf(scan, type, origin).find(hasArguments);
}

function instanceName(
  scan: TypeScan,
  type: ts.Type,
  origin: Origin,
  declaration: TypeDeclaration,
  detail: Detail,
  depth: number,
): string {
  const name = declaredName(declaration);
  if (ts.isEnumDeclaration(declaration) || !declaration.typeParameters) return name;
  const { checker, spellings } = scan;
  const parameters = declaration.typeParameters;
  const types = [
    ...((ts.isTypeAliasDeclaration(declaration) ? type.aliasTypeArguments : typeArgumentsOf(checker, type)) ?? []),
  ].slice(-parameters.length);
  const isDefault = (index: number): boolean => {
    const written = parameters[index]?.default;
    const fallback = written && checker.getTypeFromTypeNode(written);
    const earlier = parameters.findIndex((parameter) => checker.getTypeAtLocation(parameter) === fallback);
    return fallback !== undefined && types[index] === (types[earlier] ?? fallback);
  };
  while (types.length > 0 && isDefault(types.length - 1)) types.pop();
  const reference = [origin.reference, origin.core].find(
    (each) => each && spellings.symbolOf(each.node)?.declarations?.includes(declaration),
  );
  const written = reference ? [...spellings.bind(reference).values()] : [];
  return [name, ...types.map((argument, index) => nameOf(scan, argument, written[index], detail, depth + 1))].join("_");
}

function nameOf(scan: TypeScan, type: ts.Type, spelling: Spelling | undefined, detail: Detail, depth: number): string {
  const { checker } = scan;
  if (depth > deepestArgument) return "Etc";
  const inner = (child: ts.Type, written?: Spelling): string => nameOf(scan, child, written, detail, depth + 1);
  const origin = originOf(scan, type, spelling);
  const declaration = namingDeclaration(scan, type, origin);
  if (declaration) {
    const name = capitalized(instanceName(scan, type, origin, declaration, detail, depth));
    return detail === "files" ? qualifiers(scan, declaration)[0] + name : name;
  }
  if (type.isLiteral())
    return nameWord(type.getSymbol()?.name ?? checker.typeToString(type).replace(/^-/, "Minus")) || "Text";
  if (type.flags & ts.TypeFlags.Boolean) return "Boolean";
  if (type.flags & ts.TypeFlags.StringLike) return "String";
  if (!(type.flags & ts.TypeFlags.StructuredType)) return nameWord(checker.typeToString(type));
  if (brandOf(checker, type) === "int") return "Int";

  const listed = (words: readonly string[], separator = ""): string =>
    words.length > partsNamed && detail === "labels"
      ? `${words.slice(0, partsNamed - 1).join(separator)}Etc`
      : words.join(separator);
  const part = (label: string | undefined, of: ts.Type): string =>
    (label === undefined ? "" : nameWord(label)) + (label === undefined || detail !== "labels" ? inner(of) : "");
  const elements = tupleElements(checker, type);
  if (elements) return listed(elements.map((element) => part(element.label, element.type))) || "Empty";
  const [item] = checker.isArrayType(type) ? typeArgumentsOf(checker, type) : [];
  if (item) return `${inner(item, argumentSpelling(scan, origin.core, 0))}Array`;
  if (type.isUnion()) {
    const words = [
      ...new Set(
        membersOf(type).map((member) =>
          inner(member.flags & ts.TypeFlags.BooleanLiteral ? checker.getBooleanType() : member),
        ),
      ),
    ];
    const isNothing = (word: string): number => Number(word === "Null" || word === "Undefined");
    return listed(
      words.sort().sort((first, second) => isNothing(first) - isNothing(second)),
      "Or",
    );
  }
  const utility = type.aliasSymbol ?? type.getSymbol();
  if (utility?.declarations?.some((each) => isTypeDeclaration(each) && isBuiltIn(scan, each))) {
    const isBytes = utility.name === "Uint8Array" || utility.name === "Buffer";
    return (
      utility.name +
      (isBytes ? [] : (type.aliasTypeArguments ?? typeArgumentsOf(checker, type)))
        .map((argument) => inner(argument))
        .join("")
    );
  }
  if (type.isIntersection())
    return listed(
      intersected(type).map((member) => inner(member)),
      "And",
    );
  return (
    listed(
      propertiesOf(scan, type, { spelling: origin.core }).map((property) =>
        part(property.name, checker.getTypeOfSymbol(property)),
      ),
    ) || "Object"
  );
}
