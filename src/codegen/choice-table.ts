import type { EnumShape } from "../model/shape.js";
import { code, data, join, type Code } from "./code.js";
import { wordsFor, type Emitter } from "./emitter.js";

/** Up to this many members are compared one by one, which is faster than a lookup. */
export const fewMembers = 8;

export function choiceTable({ scope, use }: Emitter, shape: EnumShape): Code {
  const { members } = shape;
  const wires = data(members.map(({ wire }) => wire));
  const values = members.every(({ wire, value }) => wire === value)
    ? code``
    : code`, ${data(members.map(({ value }) => value))}`;
  return scope.constant(
    "choices",
    shape.title?.candidates[0] ?? wordsFor(shape, new Map()),
    code`${use("choices")}(${wires}${values})`,
  );
}

/** The test that something is one of these values. */
export function valueSet({ scope }: Emitter, values: readonly unknown[], subject: Code): Code {
  if (values.length > fewMembers)
    return code`${scope.constant("values", "", code`new Set<unknown>(${data(values)})`)}.has(${subject})`;
  return join(
    values.map((value) => code`${subject} === ${data(value)}`),
    " || ",
  );
}
