// The shapes that a Nest app sends and that no type of its source describes.
import { branchesOf } from "./graph.js";
import { capitalized } from "./naming.js";
import { createRewrite } from "./rewrite.js";
import type { Field, Shape, Title } from "./shape.js";

/** A handler's result on its way into an envelope. */
export interface Content {
  readonly shape: Shape;
  /** Whether it may be `null` or `undefined`. */
  readonly mayBeAbsent: boolean;
}

/** Stands for the result in the shape of an envelope. A copy of it is known by its nickname. */
export const hole: Shape = { ...plainObject([]), nickname: "(result)" };

export const text: Shape = { kind: "string", rules: [] };
export const anything: Shape = { kind: "unknown" };
export const nullShape: Shape = { kind: "null", value: "null" };

export function plainField(name: string, shape: Shape, optional = false): Field {
  return { key: name, name, shape, optional, omitsNull: false, travel: "both" };
}

export function plainObject(fields: readonly Field[]): Shape {
  return { kind: "object", fields, entries: [], closed: false };
}

export function listOf(item: Shape): Shape {
  return { kind: "array", container: "array", item, rules: [], readonly: false };
}

export function unionOf(members: readonly Shape[]): Shape {
  const [only, second] = members;
  return only && !second ? only : { kind: "union", members };
}

function isHole({ nickname }: Shape): boolean {
  return nickname === hole.nickname;
}

/** What a result is called in the name of its envelope, as in `Result_Trip` and `Result_TripArray`. */
function wordFor(shape: Shape): string | undefined {
  if (shape.title) return shape.title.candidates[0];
  const item = shape.kind === "array" ? wordFor(shape.item) : undefined;
  if (item !== undefined) return `${item}Array`;
  return ["string", "number", "boolean", "null", "unknown"].includes(shape.kind) ? capitalized(shape.kind) : undefined;
}

/** An envelope's shape with a result in the place of each hole. */
export function enveloped(template: Shape, { shape, mayBeAbsent }: Content): Shape {
  const takesNull = shape.kind === "null" || shape.kind === "unknown";
  const filling = mayBeAbsent && !takesNull ? unionOf([shape, nullShape]) : shape;
  const word = wordFor(shape)?.concat(filling === shape ? "" : "OrNull");
  const titleOf = ({ title }: Shape): Title | undefined => {
    const name = title?.candidates[0]?.split("_")[0];
    return name === undefined || word === undefined ? undefined : { candidates: [`${name}_${word}`], written: false };
  };
  return createRewrite(isHole, (copy, original) => {
    if (isHole(original)) return filling;
    const title = titleOf(original);
    if (original.kind === "union" && original.members.some(isHole)) {
      // `T | null` must not hold null twice, nor a shape that takes anything beside another.
      const others = original.members.filter((member) => !isHole(member) && member.kind !== "null");
      const hasNull = mayBeAbsent || original.members.some(({ kind }) => kind === "null");
      return takesNull && others.length === 0 ? shape : unionOf([shape, ...others, ...(hasNull ? [nullShape] : [])]);
    }
    if (copy.kind !== "object" || original.kind !== "object") return { ...copy, title };
    const isAbsent = (index: number): boolean =>
      mayBeAbsent && branchesOf(original.fields[index]?.shape ?? anything).some(isHole);
    const fields = copy.fields.map((field, index) => (isAbsent(index) ? { ...field, optional: true } : field));
    return { ...copy, title, fields };
  })(template);
}

function isRemade(shape: Shape): boolean {
  if (shape.kind === "array") return shape.container !== "array";
  return ["map", "toJSON", "url", "temporal"].includes(shape.kind);
}

/**
 * Gives a shape as class-transformer leaves its values: a Set is an array and a Map an object. Any other instance is
 * a copy of its own properties, without the `toJSON` that its type goes by.
 */
export function createSerializerView(): (shape: Shape) => Shape {
  return createRewrite(isRemade, (copy, original) => {
    const { docs } = copy;
    const title = copy.title && { ...copy.title, written: false, yields: true };
    if (!isRemade(original)) return { ...copy, title };
    if (copy.kind === "array") return copy.container === "set" ? { ...copy, container: "array", title } : anything;
    if (copy.kind !== "map" || copy.form.as === "pairs") return { ...anything, docs };
    return { kind: "object", fields: [], entries: [copy.form.entries], closed: false, rules: copy.rules, title, docs };
  });
}
