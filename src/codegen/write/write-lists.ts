import type { Rule } from "../../model/rule.js";
import type { ArrayShape, PositionalShape, Shape } from "../../model/shape.js";
import { block, code, type Code } from "../code.js";
import type { Emitter } from "../emitter.js";
import { expectKind, expectLength } from "./write-members.js";

const expectations = { array: "asArray", set: "asSet", map: "asMap", iterable: "asIterable" } as const;

function entering({ use }: Emitter, usesPlace = true): Code {
  const enter = code`${use("enter")}(at, key);`;
  return usesPlace ? code`const here = ${enter}` : enter;
}

function closing({ use }: Emitter, count: Code): Code {
  return code`return ${use("endArray")}(p, ${count});`;
}

function countCheck({ use, scope }: Emitter, count: Code, rules: readonly Rule[]): Code[] {
  return rules.length === 0 ? [] : [code`${use("obeyCount")}(${count}, ${scope.rules(rules)}, at, key);`];
}

function itemStatement({ use, writer }: Emitter, item: Shape, value: Code, index: Code | number): Code {
  return code`p = ${writer(item)}(${value}, ${use("beginItem")}(p, ${index}), here, ${index});`;
}

/** Leaves the number of items in `i`. */
function indexLoop(emitter: Emitter, item: Shape, start: Code | number): Code[] {
  return [
    code`let i = ${start};`,
    code`for (; i < value.length; i++) ${itemStatement(emitter, item, code`value[i]`, code`i`)}`,
  ];
}

export function writeItems(
  emitter: Emitter,
  container: ArrayShape["container"] | "map",
  item: Shape,
  rules: readonly Rule[],
): Code[] {
  const check = expectKind(emitter, expectations[container]);
  if (container === "array") {
    return [
      check,
      ...countCheck(emitter, code`value.length`, rules),
      entering(emitter),
      ...indexLoop(emitter, item, 0),
      closing(emitter, code`i`),
    ];
  }
  return [
    check,
    entering(emitter),
    code`let i = 0;`,
    code`for (const item of value) ${block([itemStatement(emitter, item, code`item`, code`i`), code`i++;`])}`,
    ...countCheck(emitter, code`i`, rules),
    closing(emitter, code`i`),
  ];
}

export function writePositional(emitter: Emitter, { elements, rest, rules }: PositionalShape): Code[] {
  const required = elements.filter(({ optional }) => !optional).length;
  const trimming = [
    code`let { length } = value;`,
    code`while (length > ${required} && length <= ${elements.length} && value[length - 1] === undefined) length--;`,
  ];
  const count = required < elements.length ? code`length` : code`value.length`;
  return [
    expectLength(emitter, required, rest ? Infinity : elements.length),
    ...(required < elements.length ? trimming : []),
    ...countCheck(emitter, count, rules),
    entering(emitter, elements.length > 0 || rest !== undefined),
    ...elements.map(({ shape, optional }, index) => {
      const write = itemStatement(emitter, shape, code`value[${index}]`, index);
      return optional ? code`if (length > ${index}) ${write}` : write;
    }),
    ...(rest ? indexLoop(emitter, rest, elements.length) : []),
    closing(emitter, count),
  ];
}
