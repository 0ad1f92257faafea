import type { Narrowing } from "../../../../model/constrain.js";
import type { BoundKeyword } from "../../../../model/rule.js";
import { entriesOf, jsonOf, numberOf, textOf, type Value } from "../../../values/value.js";
import { patternFault } from "../rule-tags.js";

// Each gives no rule for an argument that the source does not tell, or that a schema cannot say.

export function bound(keyword: BoundKeyword, given: Value | number | undefined): Narrowing[] {
  const value = typeof given === "number" ? given : numberOf(given);
  const isValid = value !== undefined && Number.isFinite(value) && (keyword !== "multipleOf" || value > 0);
  return isValid ? [{ keyword, value }] : [];
}

export function format(value: string | undefined): Narrowing[] {
  return value === undefined ? [] : [{ keyword: "format", value }];
}

/** A schema's pattern has no flags. */
export function pattern(given: Value | undefined, modifiers?: Value): Narrowing[] {
  const [value, flags = ""] =
    given?.kind === "pattern" ? [given.source, given.flags] : [textOf(given), textOf(modifiers)];
  const isPlain = /^[gu]*$/.test(flags);
  return value !== undefined && isPlain && patternFault(value) === undefined ? [{ keyword: "pattern", value }] : [];
}

/** The values of a list or an enum. */
export function oneOf(given: Value | undefined): Narrowing[] {
  const isEnum = given?.kind === "record" && !given.open;
  const value = jsonOf(isEnum ? { kind: "list", node: given.node, items: [...entriesOf(given).values()] } : given);
  return Array.isArray(value) ? [{ keyword: "enum", value }] : [];
}

export function ofItems(rules: readonly Narrowing[]): Narrowing[] {
  return rules.map((value) => ({ keyword: "items", value }));
}
