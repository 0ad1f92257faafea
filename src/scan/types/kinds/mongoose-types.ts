// https://mongoosejs.com/docs/typescript.html
import { ts } from "ts-morph";
import { declaringPackage } from "../../imported-name.js";

/** Whether a member is declared by one of Mongoose's classes. */
export function isMachinery(node: ts.Node): boolean {
  return ts.isClassLike(node.parent) && declaringPackage(node) === "mongoose";
}

export function isDocument(type: ts.Type): boolean {
  return type.getProperty("$locals")?.declarations?.some(isMachinery) === true;
}

/** Mongoose's types have a class of their own for `Date`, `ObjectId` and others, whose values are of the base class. */
export function withoutMongooseClass(type: ts.Type): ts.Type {
  const declaration = type.isClass() ? type.symbol.valueDeclaration : undefined;
  const isTwin =
    declaration &&
    !isObjectIdPath(type) &&
    /^(NativeDate|NativeBuffer|Buffer|ObjectId|Decimal128|UUID)$/.test(type.symbol.name);
  const [base] = isTwin && declaringPackage(declaration) === "mongoose" ? (type.getBaseTypes() ?? []) : [];
  return base ? withoutMongooseClass(base) : type;
}

/** `Schema.Types.ObjectId` describes a path, but is often written as the type of its value. */
export function isObjectIdPath(type: ts.Type): boolean {
  const isNamed = type.isClass() && type.symbol.name === "ObjectId";
  return isNamed && type.getProperty("OptionsConstructor")?.declarations?.some(isMachinery) === true;
}

/** Whether a type is `Types.Map<Value>`, whose keys are strings. */
export function isMongooseMap(type: ts.Type): boolean {
  const symbol = type.getSymbol();
  return symbol?.name === "Map" && symbol.declarations?.some((node) => declaringPackage(node) === "mongoose") === true;
}

/** The types promise `__v`, but queries often leave it out, and what another program stored never had it. */
export function isVersionKey({ name, declarations = [] }: ts.Symbol): boolean {
  return name === "__v" && declarations.some((node) => declaringPackage(node) === "mongoose");
}
