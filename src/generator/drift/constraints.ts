import type { JsonObject } from "./json.js";

/** Whether a schema now allows more values, fewer, or other ones. */
export type Effect = "wider" | "narrower" | "both" | "neither";

const lowerBounds = ["minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties"];
const upperBounds = ["maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties"];
const restrictions = ["pattern", "format", "multipleOf", "uniqueItems", "contentEncoding"];

export function* changedConstraints(earlier: JsonObject, later: JsonObject): Generator<[what: string, effect: Effect]> {
  const [before, after] = [asOfLaterVersions(earlier), asOfLaterVersions(later)];
  for (const keyword of [...lowerBounds, ...upperBounds, ...restrictions, "default"]) {
    const [was, is] = [before[keyword], after[keyword]];
    const [wasText, isText] = [JSON.stringify(was), JSON.stringify(is)];
    if (wasText === isText) continue;
    const effect = effectOf(keyword, was, is);
    if (was === undefined) yield [`${keyword} ${isText} added`, effect];
    else if (is === undefined) yield [`${keyword} ${wasText} removed`, effect];
    else yield [`${keyword} changed from ${wasText} to ${isText}`, effect];
  }
}

function effectOf(keyword: string, was: unknown, is: unknown): Effect {
  if (keyword === "default") return was === undefined ? "neither" : "narrower";
  if (was === undefined) return "narrower";
  if (is === undefined) return "wider";
  if (restrictions.includes(keyword)) return "both";
  return Number(is) > Number(was) === lowerBounds.includes(keyword) ? "narrower" : "wider";
}

/** OpenAPI 3.0 writes an exclusive bound as a flag beside the inclusive one, and base64 as a format. */
function asOfLaterVersions(schema: JsonObject): JsonObject {
  return {
    ...schema,
    ...(schema.format === "byte" && { format: undefined, contentEncoding: "base64" }),
    ...(schema.exclusiveMinimum === true && { exclusiveMinimum: schema.minimum, minimum: undefined }),
    ...(schema.exclusiveMaximum === true && { exclusiveMaximum: schema.maximum, maximum: undefined }),
  };
}
