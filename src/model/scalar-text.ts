import type { ScalarText } from "../runtime/api.js";
import type { EnumMember, Shape } from "./shape.js";

const scalarKinds: readonly Shape["kind"][] = [
  "unknown",
  "null",
  "boolean",
  "number",
  "string",
  "enum",
  "bigint",
  "date",
  "temporal",
  "bytes",
  "url",
];

const formatsWithoutCommas: readonly unknown[] = ["uuid", "date", "time", "date-time", "ipv4", "ipv6", "email"];

export function isScalar(shape: Shape): boolean {
  return scalarKinds.includes(shape.kind);
}

/** How one piece of text becomes a value of one of these scalar shapes. */
export function scalarText(branches: readonly Shape[]): ScalarText {
  const members = branches.flatMap((branch) => (branch.kind === "enum" ? branch.members : []));
  const numbers = branches.flatMap(notationOf);
  const number = numbers.includes("any") ? "any" : numbers[0];
  const boolean =
    branches.some(({ kind }) => kind === "boolean") || members.some(({ wire }) => typeof wire === "boolean");
  const takesAnyText = branches.some(({ kind }) => kind === "string" || kind === "unknown");

  const words = new Map<string, string | number | null>();
  if (!takesAnyText) {
    if (branches.some(({ kind }) => kind === "null")) words.set("null", null);
    for (const [text, wire] of members.flatMap(otherSpellingOf)) words.set(text, wire);
  }
  for (const { wire } of members) {
    if (typeof wire === "string" && (number !== undefined || boolean || words.has(wire))) words.set(wire, wire);
  }
  return {
    kind: "scalar",
    ...(words.size > 0 && { words: [...words] }),
    ...(number && { number }),
    ...(boolean && { boolean }),
  };
}

function notationOf(shape: Shape): ("any" | "integer")[] {
  if (shape.kind === "number") return [shape.integer ? "integer" : "any"];
  if (shape.kind === "date") return shape.encoding === "epoch-ms" ? ["integer"] : [];
  return shape.kind === "enum" && shape.members.some(({ wire }) => typeof wire === "number") ? ["any"] : [];
}

/** A member of a numeric enum may be given by number or by name, whichever of the two the wire has. */
function otherSpellingOf({ value, wire, name }: EnumMember): [text: string, wire: string | number][] {
  if (typeof value !== "number" || typeof wire === "boolean" || name === undefined) return [];
  return [[typeof wire === "number" ? name : String(value), wire]];
}

export function mayHoldComma(shape: Shape): boolean {
  if (shape.kind === "enum") return shape.members.some(({ wire }) => String(wire).includes(","));
  if (shape.kind !== "string") return shape.kind === "unknown" || shape.kind === "url";
  return !shape.rules.some(({ keyword, value }) => keyword === "format" && formatsWithoutCommas.includes(value));
}
