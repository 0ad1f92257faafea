import type { Narrowing } from "../../../../model/constrain.js";
import type { BoundKeyword } from "../../../../model/shape.js";
import { isList, isRecord, jsonOf, type Constant } from "../../../constants.js";
import { patternFault } from "../rule-tags.js";

// Each gives no rule for an argument that the source does not tell, or that a schema cannot say.

export function bound(keyword: BoundKeyword, value: Constant): Narrowing[] {
  const isValid = typeof value === "number" && Number.isFinite(value) && (keyword !== "multipleOf" || value > 0);
  return isValid ? [{ keyword, value }] : [];
}

export function format(value: Constant): Narrowing[] {
  return typeof value === "string" ? [{ keyword: "format", value }] : [];
}

/** A schema's pattern has no flags. */
export function pattern(given: Constant, modifiers?: Constant): Narrowing[] {
  const [value, flags] = given instanceof RegExp ? [given.source, given.flags] : [given, modifiers];
  const isPlain = typeof flags !== "string" || /^[gu]*$/.test(flags);
  return typeof value === "string" && isPlain && patternFault(value) === undefined
    ? [{ keyword: "pattern", value }]
    : [];
}

/** The values of a list or an enum. */
export function oneOf(given: Constant): Narrowing[] {
  const values = isRecord(given) ? [...given.values()] : given;
  const value = isList(values) ? jsonOf(values) : undefined;
  return Array.isArray(value) ? [{ keyword: "enum", value }] : [];
}

export function ofItems(rules: readonly Narrowing[]): Narrowing[] {
  return rules.map((value) => ({ keyword: "items", value }));
}
