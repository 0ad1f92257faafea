import type { Rule } from "../../model/rule.js";
import type { Entries, Field, MapShape, ObjectShape, TupleShape } from "../../model/shape.js";
import { block, code, data, join, type Code } from "../code.js";
import { property, type Emitter } from "../emitter.js";
import { nameSet, patternTest } from "../write/write-members.js";
import { assembleObject, assembleTuple, travelling, type FieldSource } from "./assemble.js";

function sourceOf(emitter: Emitter): FieldSource {
  const probe = ({ name }: Field): Code => property(emitter, code`data`, name);
  const read = ({ shape, name }: Field, source: Code): Code => code`${emitter.reader(shape)}(${source}, here, ${name})`;
  return {
    isRead: false,
    probe,
    value: (field) => read(field, probe(field)),
    valueOrDefault: (field) => read(field, code`${emitter.use("orDefault")}(${probe(field)}, ${data(field.default)})`),
  };
}

function namesOf(fields: readonly Field[]): string[] {
  return travelling(fields).map(({ name }) => name);
}

function opening({ use, scope }: Emitter, usesPlace: boolean, rules: readonly Rule[] = []): Code[] {
  const enter = code`${use("enter")}(at, key);`;
  return [
    code`if (!${use("isObject")}(data)) return ${use("misread")}(data, at, key, "an object");`,
    ...(rules.length > 0 ? [code`${use("obey")}(data, ${scope.rules(rules)}, at, key);`] : []),
    usesPlace ? code`const here = ${enter}` : enter,
  ];
}

function othersCheck(emitter: Emitter, fields: readonly Field[]): Code {
  return code`${emitter.use("rejectOthers")}(data, ${nameSet(emitter, namesOf(fields))}, here);`;
}

export function readTuple(emitter: Emitter, shape: TupleShape): Code[] {
  const { fields, closed, rules } = shape;
  return [
    ...opening(emitter, closed || namesOf(fields).length > 0, rules),
    ...(closed ? [othersCheck(emitter, fields)] : []),
    assembleTuple(emitter, shape, sourceOf(emitter)),
  ];
}

function readEntries(emitter: Emitter, { fields, entries, closed }: ObjectShape): Code {
  const { use, reader } = emitter;
  const names = namesOf(fields);
  // Such a key is checked like any other, but must not take the place of the field that has it in the program.
  const shadowed = fields.map(({ key }) => key).filter((key) => !names.includes(key));
  const cases = entries.map(({ pattern, shape, rules = [] }) => {
    const key = rules.length > 0 ? code`${use("obey")}(name, ${emitter.scope.rules(rules)}, here, name)` : code`name`;
    const value = code`${reader(shape)}(data[name], here, ${key})`;
    const keep =
      shadowed.length > 0
        ? block([
            code`const item = ${value};`,
            code`if (!${nameSet(emitter, shadowed)}.has(name)) ${use("setOwn")}(result, name, item);`,
          ])
        : code`${use("setOwn")}(result, name, ${value});`;
    return pattern === undefined ? keep : code`if (${patternTest(emitter, pattern, code`name`)}) ${keep}`;
  });
  if (closed && entries.every(({ pattern }) => pattern !== undefined))
    cases.push(code`${use("reject")}(here, name, "is not allowed");`);
  const skips = [
    code`data[name] === undefined`,
    ...(names.length > 0 ? [code`${nameSet(emitter, names)}.has(name)`] : []),
  ];
  const body = [
    code`if (${join(skips, " || ")}) continue;`,
    ...cases.map((each, index) => (index > 0 ? code`else ${each}` : each)),
  ];
  return code`for (const name of Object.keys(data)) ${block(body)}`;
}

export function readObject(emitter: Emitter, shape: ObjectShape): Code[] {
  const { fields, entries, closed } = shape;
  return [
    ...opening(emitter, closed || namesOf(fields).length + entries.length > 0, shape.rules),
    ...(closed && entries.length === 0 ? [othersCheck(emitter, fields)] : []),
    ...assembleObject(emitter, fields, sourceOf(emitter), entries.length > 0 ? [readEntries(emitter, shape)] : []),
  ];
}

export function readMap(emitter: Emitter, { key, rules }: MapShape, entries: Entries): Code[] {
  const { use, reader } = emitter;
  const isNumber = entries.key === "number";
  const set = code`pairs.push([${reader(key)}(${isNumber ? code`Number(name)` : code`name`}, here, name), ${reader(entries.shape)}(data[name], here, name)]);`;
  const body =
    isNumber && entries.pattern !== undefined
      ? [
          code`if (${patternTest(emitter, entries.pattern, code`name`)}) ${set}`,
          code`else ${use("reject")}(here, name, "is not allowed");`,
        ]
      : [set];
  return [
    ...opening(emitter, true, rules),
    code`const pairs: unknown[] = [];`,
    code`for (const name of Object.keys(data)) ${block(body)}`,
    code`return ${use("mapOf")}(pairs, at, key);`,
  ];
}
