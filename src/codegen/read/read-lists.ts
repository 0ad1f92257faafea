import type { Rule } from "../../model/rule.js";
import type { PositionalShape, Shape } from "../../model/shape.js";
import { code, join, list, type Code } from "../code.js";
import type { Emitter } from "../emitter.js";
import { lengthTest } from "../write/write-members.js";

function opening({ use, scope }: Emitter, min: number, max: number, rules: readonly Rule[]): Code[] {
  const { misfit, expected } = lengthTest(code`data`, min, max);
  const enter = code`${use("enter")}(at, key);`;
  return [
    code`if (${join([code`!${use("isArray")}(data)`, ...misfit], " || ")}) return ${use("misread")}(data, at, key, ${expected});`,
    ...(rules.length > 0 ? [code`${use("obey")}(data, ${scope.rules(rules)}, at, key);`] : []),
    max > 0 ? code`const here = ${enter}` : enter,
  ];
}

function itemLoop({ reader }: Emitter, item: Shape, start: number): Code {
  return code`for (let index = ${start}; index < items.length; index++) items[index] = ${reader(item)}(items[index], here, index);`;
}

/** An expression for an array of the items, which is empty where the data is none. */
export function readItems({ use, scope, reader }: Emitter, item: Shape, rules: readonly Rule[]): Code {
  const checks = rules.length > 0 ? code`, ${scope.rules(rules)}` : code``;
  return code`${use("readList")}(data, at, key, ${reader(item)}${checks})`;
}

export function readPositional(emitter: Emitter, { elements, rest, rules }: PositionalShape): Code[] {
  const required = elements.filter(({ optional }) => !optional).length;
  const start = opening(emitter, required, rest ? Infinity : elements.length, rules);
  const values = elements.map(({ shape }, index) => code`${emitter.reader(shape)}(data[${index}], here, ${index})`);
  if (!rest && required === elements.length) return [...start, code`return ${list(values)};`];
  return [
    ...start,
    code`const items = data.slice();`,
    ...values.map(
      (value, index) =>
        code`${index < required ? code`` : code`if (items.length > ${index}) `}items[${index}] = ${value};`,
    ),
    ...(rest ? [itemLoop(emitter, rest, elements.length)] : []),
    code`return items;`,
  ];
}
