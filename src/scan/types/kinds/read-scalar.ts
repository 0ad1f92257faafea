import { ts } from "ts-morph";
import type { EnumMember, Shape } from "../../../model/shape.js";
import { brandOf } from "../../brand.js";
import { readJsDoc } from "../../jsdoc.js";
import { intersected } from "../checker/members.js";
import { patternOf } from "./template-pattern.js";
import type { TypeScan } from "../type-scan.js";

// One object for each, so that two fields of a plain type are seen to be the same without a comparison.
export const plainShapes = {
  string: { kind: "string", rules: [] },
  number: { kind: "number", integer: false, rules: [] },
  integer: { kind: "number", integer: true, rules: [] },
  boolean: { kind: "boolean" },
  bigint: { kind: "bigint" },
  null: { kind: "null", value: "null" },
  unknown: { kind: "unknown" },
} as const satisfies Record<string, Shape>;

/** The one value of a literal type, also under a brand. */
export function literalOf({ checker, options }: TypeScan, whole: ts.Type): EnumMember | undefined {
  const type = intersected(whole).find(({ flags }) => flags & ts.TypeFlags.Literal);
  if (!type) return undefined;
  if (!type.isLiteral()) {
    const value = checker.isTypeAssignableTo(type, checker.getTrueType());
    return { value, wire: value };
  }
  if (typeof type.value === "object") {
    const wire = (type.value.negative ? "-" : "") + type.value.base10Value;
    return { value: BigInt(wire), wire };
  }
  const { value } = type;
  if (!(type.flags & ts.TypeFlags.EnumLiteral)) return { value, wire: value };
  const { name, valueDeclaration: member } = type.symbol;
  const description = (member && ts.isEnumMember(member) && readJsDoc(member).description) || undefined;
  return { value, name, wire: options.enums === "names" ? name : value, description };
}

/** The shape of a primitive type other than a union, also under a brand. */
export function readScalar(scan: TypeScan, type: ts.Type): Shape | undefined {
  const parts = intersected(type);
  const has = (flags: ts.TypeFlags): boolean => parts.some((part) => part.flags & flags);
  const literal = literalOf(scan, type);
  if (literal) return { kind: "enum", members: [literal] };
  if (has(ts.TypeFlags.StringLike)) {
    const rules = parts
      .flatMap((part) => patternOf(part) ?? [])
      .map((value) => ({ keyword: "pattern", value }) as const);
    return rules.length === 0 ? plainShapes.string : { kind: "string", rules };
  }
  if (has(ts.TypeFlags.NumberLike)) {
    return parts.some((part) => part.flags & ts.TypeFlags.Object && brandOf(scan.checker, part) === "int")
      ? plainShapes.integer
      : plainShapes.number;
  }
  if (has(ts.TypeFlags.Boolean)) return plainShapes.boolean;
  if (has(ts.TypeFlags.BigInt)) return plainShapes.bigint;
  return has(ts.TypeFlags.Null) ? plainShapes.null : undefined;
}
