// The shapes that a Nest app sends and that no type of its source describes.
import { branchesOf } from "./graph.js";
import { capitalized } from "./naming.js";
import type { Field, Shape, Title } from "./shape.js";
import { changeFields, createView } from "./views/view.js";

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
  const change = (part: Shape): Shape => {
    if (isHole(part)) return filling;
    if (part.kind === "union" && part.members.some(isHole)) {
      // `T | null` must not hold null twice, nor a shape that takes anything beside another.
      const others = part.members.filter((member) => !isHole(member) && member.kind !== "null");
      const hasNull = mayBeAbsent || part.members.some(({ kind }) => kind === "null");
      if (takesNull && others.length === 0) return shape;
      return { kind: "union", members: [shape, ...others, ...(hasNull ? [nullShape] : [])] };
    }
    const mayBeLeftOut = (field: Field): boolean => mayBeAbsent && branchesOf(field.shape).some(isHole);
    return changeFields(part, (field) => (mayBeLeftOut(field) ? { optional: true } : undefined));
  };
  return createView({ change, rename: (part) => ({ title: isHole(part) ? filling.title : titleOf(part) }) })(template);
}
