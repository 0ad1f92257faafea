import type { ArrayShape, PositionalShape, Rule, Shape } from "../../model/shape.js";
import { block, code, join, type Code } from "../code.js";
import { heedToJson, type Emitter } from "../emitter.js";
import { createBudget } from "./fixed-text.js";
import { lengthTest } from "./write-members.js";

const containers = {
  array: ["isArray", "an array"],
  set: ["isSet", "a Set"],
  map: ["isMap", "a Map"],
  iterable: ["isIterable", "an iterable"],
} as const;

function opening({ use }: Emitter, usesPlace = true): Code[] {
  const enter = code`${use("enter")}(at, key);`;
  return [
    usesPlace ? code`const here = ${enter}` : enter,
    code`p = ${use("room")}(p);`,
    code`${use("bytes")}[p++] = 91;`,
  ];
}

function closing({ use }: Emitter): Code[] {
  return [code`${use("bytes")}[p] = 93;`, code`return ${use("room")}(p + 1);`];
}

function countCheck({ use, scope }: Emitter, count: Code, rules: readonly Rule[]): Code[] {
  return rules.length === 0 ? [] : [code`${use("obeyCount")}(${count}, ${scope.rules(rules)}, at, key);`];
}

function itemStatements({ use, writer }: Emitter, item: Shape, value: Code): Code[] {
  return [
    code`if (index > 0) ${use("bytes")}[p++] = 44;`,
    code`p = ${use("room")}(${writer(item)}(${value}, p, here, index));`,
  ];
}

function indexLoop(emitter: Emitter, item: Shape, start: number): Code {
  return code`for (let index = ${start}; index < value.length; index++) ${block(itemStatements(emitter, item, code`value[index]`))}`;
}

export function writeItems(
  emitter: Emitter,
  container: ArrayShape["container"] | "map",
  item: Shape,
  rules: readonly Rule[],
): Code[] {
  const { use } = emitter;
  const [test, expected] = containers[container];
  const check = code`if (!${use(test)}(value)) return ${use("miswritten")}(value, at, key, ${expected});`;
  if (container === "array") {
    return [
      heedToJson(emitter),
      check,
      ...countCheck(emitter, code`value.length`, rules),
      ...opening(emitter),
      indexLoop(emitter, item, 0),
      ...closing(emitter),
    ];
  }
  return [
    heedToJson(emitter),
    check,
    ...opening(emitter),
    code`let index = 0;`,
    code`for (const item of value) ${block([...itemStatements(emitter, item, code`item`), code`index++;`])}`,
    ...countCheck(emitter, code`index`, rules),
    ...closing(emitter),
  ];
}

export function writePositional(emitter: Emitter, { elements, rest, rules }: PositionalShape): Code[] {
  const { use, writer } = emitter;
  const required = elements.filter(({ optional }) => !optional).length;
  const { misfit, expected } = lengthTest(code`value`, required, rest ? Infinity : elements.length);
  const trimming = [
    code`let { length } = value;`,
    code`while (length > ${required} && length <= ${elements.length} && value[length - 1] === undefined) length--;`,
  ];
  const spend = createBudget(emitter);
  return [
    heedToJson(emitter),
    code`if (${join([code`!${use("isArray")}(value)`, ...misfit], " || ")}) return ${use("miswritten")}(value, at, key, ${expected});`,
    ...(required < elements.length ? trimming : []),
    ...countCheck(emitter, required < elements.length ? code`length` : code`value.length`, rules),
    ...opening(emitter, elements.length > 0 || rest !== undefined),
    ...elements.flatMap(({ shape, optional }, index) => {
      const write = [
        ...(index > 0 ? [code`${use("bytes")}[p++] = 44;`] : []),
        code`p = ${writer(shape)}(value[${index}], p, here, ${index});`,
      ];
      return [...spend(","), ...(optional ? [code`if (length > ${index}) ${block(write)}`] : write)];
    }),
    ...(rest ? [indexLoop(emitter, rest, elements.length)] : []),
    ...closing(emitter),
  ];
}
