import type { ts } from "ts-morph";

/** The name in a type's `Brand<Name>`, by which tuplewire's own types are known however they were imported. */
export function brandOf(checker: ts.TypeChecker, type: ts.Type): string | undefined {
  // Listing the properties of a tuple or an array type would instantiate all of its methods.
  if (type.isUnion() || checker.isTupleType(type) || checker.isArrayType(type)) return undefined;
  const marker = checker.getPropertiesOfType(type).find((property) => property.name.startsWith("__@tuplewireBrand@"));
  if (!marker) return undefined;
  const name = checker.getNonNullableType(checker.getTypeOfSymbol(marker));
  return name.isStringLiteral() ? name.value : undefined;
}

/** Whether a file declares `Int`, `UploadedFile` or another of tuplewire's own types, in whichever copy of the package. */
export function isBrandFile(file: ts.SourceFile): boolean {
  return /\/runtime\/(brands|handler-types)\.(d\.)?ts$/.test(file.fileName) && file.text.includes('Brand<"');
}
