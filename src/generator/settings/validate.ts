import { getNodePath, type Node } from "jsonc-parser";
import type { Problem } from "../../diagnostics/diagnostic.js";
import { usageProblems } from "../../diagnostics/project-problems.js";
import { nearest } from "../../model/nearest.js";
import { readPackageFile } from "../package-file.js";

/** The part of JSON Schema that config.schema.json uses. Walking the syntax tree with it gives each error a place. */
interface Rule {
  readonly type?: string | readonly string[];
  readonly enum?: readonly string[];
  readonly minLength?: number;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly items?: Rule;
  readonly properties?: Readonly<Record<string, Rule>>;
  readonly patternProperties?: Readonly<Record<string, Rule>>;
  readonly additionalProperties?: Rule | false;
  readonly required?: readonly string[];
  readonly allOf?: readonly { readonly if: Rule; readonly then: Rule }[];
}

export interface Violation {
  readonly node: Node;
  readonly problem: Problem;
}

const typeNames: Readonly<Record<string, string>> = {
  string: "a string",
  boolean: "true or false",
  integer: "a whole number",
  array: "an array",
  object: "an object",
  null: "null",
};

export function validateSettings(tree: Node): Violation[] {
  return check(tree, readPackageFile("config.schema.json") as Rule);
}

function check(node: Node, rule: Rule): Violation[] {
  const value: unknown = node.value;
  const types = [rule.type ?? []].flat();
  const type = Number.isInteger(value) ? "integer" : node.type;
  if (types.length > 0 && !types.includes(type)) {
    return [invalid(node, `must be ${types.map((name) => typeNames[name]).join(" or ")}`)];
  }
  if (rule.enum && !rule.enum.some((allowed) => allowed === value)) {
    const choices = rule.enum.map((allowed) => `"${allowed}"`).join(", ");
    const written = typeof value === "number" ? value.toFixed(1) : String(value);
    return [invalid(node, `must be one of ${choices}`, nearest(written, rule.enum))];
  }
  if (value === "" && rule.minLength) return [invalid(node, "must not be empty")];
  const { minimum = -Infinity, maximum = Infinity, items = {} } = rule;
  if (typeof value === "number" && (value < minimum || value > maximum)) {
    return [invalid(node, `must be from ${minimum} to ${maximum}`)];
  }
  if (node.type === "array") return (node.children ?? []).flatMap((item) => check(item, items));
  return node.type === "object" ? checkObject(node, rule) : [];
}

function checkObject(node: Node, rule: Rule): Violation[] {
  const violations: Violation[] = [];
  const seen = new Set<string>();
  for (const [key, value] of (node.children ?? []).map((property) => property.children ?? [])) {
    if (!key || !value) continue;
    const name = String(key.value);
    const valueRule = ruleFor(name, rule);
    if (seen.has(name)) violations.push({ ...invalid(value, "is given twice"), node: key });
    else if (valueRule) violations.push(...check(value, valueRule));
    else {
      const known = Object.keys(rule.properties ?? {});
      violations.push({ node: key, problem: usageProblems.unknownSetting(nameOf(value), nearest(name, known), known) });
    }
    seen.add(name);
  }
  for (const name of rule.required ?? []) {
    if (!seen.has(name)) violations.push(invalid(node, `needs the key "${name}"`));
  }
  const applying = (rule.allOf ?? []).filter((condition) => check(node, condition.if).length === 0);
  return [...violations, ...applying.flatMap((condition) => check(node, condition.then))];
}

function ruleFor(name: string, rule: Rule): Rule | false {
  const { properties = {}, patternProperties = {}, additionalProperties = {} } = rule;
  const named = Object.hasOwn(properties, name) ? properties[name] : undefined;
  const patterned = Object.entries(patternProperties).find(([pattern]) => new RegExp(pattern).test(name));
  return named ?? patterned?.[1] ?? additionalProperties;
}

function invalid(node: Node, requirement: string, suggestion?: string): Violation {
  return { node, problem: usageProblems.invalidSetting(nameOf(node), requirement, suggestion) };
}

function nameOf(node: Node): string {
  const steps = getNodePath(node).map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
  return steps.join("").replace(/^\./, "");
}
