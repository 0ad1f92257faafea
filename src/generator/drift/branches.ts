import { listOf, membersOf, objectOf, resolve, type JsonObject } from "./json.js";

/** One alternative of a schema, in a form that is the same for every version of OpenAPI. */
export interface Branch {
  /** A JSON Schema type, or "any". */
  readonly type: string;
  /** The one value allowed, as JSON. */
  readonly literal?: string;
  readonly schema: JsonObject;
}

export function branchesOf(document: JsonObject, value: unknown, open: readonly unknown[] = []): Branch[] {
  if (value === false || open.includes(value)) return [];
  const { oneOf, anyOf, allOf, nullable, ...schema } = resolve(document, value);
  const inner = (member: unknown): Branch[] =>
    branchesOf(document, member, [...open, value]).map((branch) => ({
      ...branch,
      schema: { ...branch.schema, ...schema },
    }));
  const alternatives = oneOf ?? anyOf ?? (listOf(allOf).length === 1 ? allOf : undefined);
  const branches = alternatives === undefined ? plainBranches(schema) : listOf(alternatives).flatMap(inner);
  const addsNull = nullable === true && !branches.some(({ type }) => type === "null");
  return addsNull ? [...branches, { type: "null", literal: "null", schema: {} }] : branches;
}

function plainBranches(schema: JsonObject): Branch[] {
  if (schema.not !== undefined && Object.keys(objectOf(schema.not)).length === 0) return [];
  const literals = "const" in schema ? [schema.const] : schema.enum;
  if (literals !== undefined) {
    return listOf(literals).map((value) => ({ type: typeOf(value), literal: JSON.stringify(value), schema }));
  }
  const types = [schema.type ?? "any"].flat().filter((type) => typeof type === "string");
  return types.map((type) => ({ type, schema, ...(type === "null" && { literal: "null" }) }));
}

function typeOf(value: unknown): string {
  if (value === null) return "null";
  return Number.isInteger(value) ? "integer" : typeof value;
}

/** Whether the wide branch allows every value of the narrow one, going by type alone. */
export function covers(wide: Branch, narrow: Branch): boolean {
  if (wide.literal !== undefined) return wide.literal === narrow.literal;
  if (wide.type === "any" || (wide.type === "number" && narrow.type === "integer")) return true;
  return wide.type === narrow.type && narrow.literal !== undefined;
}

/** The properties that allow one value only, which tell the objects of a union apart. */
export function tagsOf(document: JsonObject, { schema }: Branch): Map<string, string> {
  const tags = new Map<string, string>();
  for (const [name, property] of membersOf(schema.properties)) {
    const [only, ...others] = branchesOf(document, property);
    if (only?.literal !== undefined && others.length === 0) tags.set(name, only.literal);
  }
  return tags;
}
