import type { Entries, Field, MapShape, ObjectShape, Rule, TupleShape } from "../../model/shape.js";
import { assumedValue, isRequired } from "../../model/shape.js";
import { block, code, data, join, list, propertyName, type Code } from "../code.js";
import { property, type Emitter } from "../emitter.js";
import { nameSet, patternTest } from "../write/write-members.js";

/** Whether reading a field gives a value whether or not the wire has it. */
function isAlwaysSet(field: Field): boolean {
  return isRequired(field) || assumedValue(field) !== undefined;
}

function read({ reader }: Emitter, { shape, name }: Field, source: Code): Code {
  return code`${reader(shape)}(${source}, here, ${name})`;
}

function fieldValue(emitter: Emitter, field: Field): Code {
  if (field.travel === "none") return code`undefined`;
  const source = property(emitter, code`data`, field.name);
  if (field.travel === "checked")
    return code`${source} === undefined ? undefined : void ${read(emitter, field, source)}`;
  if (field.default !== undefined)
    return read(emitter, field, code`${emitter.use("orDefault")}(${source}, ${data(field.default)})`);
  if (isRequired(field)) return read(emitter, field, source);
  return code`${source} === undefined ? ${isAlwaysSet(field) ? null : undefined} : ${read(emitter, field, source)}`;
}

function namesOf(fields: readonly Field[]): string[] {
  return fields.filter(({ travel }) => travel !== "none").map(({ name }) => name);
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

export function readTuple(emitter: Emitter, { fields, closed, rules }: TupleShape): Code[] {
  const { use } = emitter;
  const elements = list(
    fields.map((field) =>
      field.slot === "rest" ? code`...${use("itemsOf")}(${fieldValue(emitter, field)})` : fieldValue(emitter, field),
    ),
  );
  const required = fields.filter(({ slot }) => slot === "required").length;
  const optional = fields.filter(({ slot }) => slot === "optional").length;
  return [
    ...opening(emitter, closed || namesOf(fields).length > 0, rules),
    ...(closed ? [othersCheck(emitter, fields)] : []),
    code`return ${optional > 0 ? code`${use("trimmed")}(${elements}, ${required}, ${required + optional})` : elements};`,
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
  const { entries, closed } = shape;
  const fields = shape.fields.filter(({ travel }) => travel !== "none");
  const start = [
    ...opening(emitter, closed || fields.length + entries.length > 0, shape.rules),
    ...(closed && entries.length === 0 ? [othersCheck(emitter, fields)] : []),
  ];
  const firstUncertain = fields.findIndex((field) => !isAlwaysSet(field));
  const [leading, later] =
    firstUncertain < 0 ? [fields, []] : [fields.slice(0, firstUncertain), fields.slice(firstUncertain)];
  const literal = block(leading.map((field) => code`${propertyName(field.key)}: ${fieldValue(emitter, field)},`));
  if (later.length + entries.length === 0) return [...start, code`return ${literal};`];

  const assign = ({ key }: Field, value: Code): Code =>
    key === "__proto__" ? code`${emitter.use("setOwn")}(result, ${key}, ${value});` : code`result[${key}] = ${value};`;
  const assignments = later.map((field) => {
    if (isAlwaysSet(field)) return assign(field, fieldValue(emitter, field));
    const source = property(emitter, code`data`, field.name);
    const value = read(emitter, field, source);
    return code`if (${source} !== undefined) ${field.travel === "checked" ? code`${value};` : assign(field, value)}`;
  });
  return [
    ...start,
    code`const result: Record<string, unknown> = ${literal};`,
    ...assignments,
    ...(entries.length > 0 ? [readEntries(emitter, shape)] : []),
    code`return result;`,
  ];
}

export function readMap(emitter: Emitter, { key, rules }: MapShape, entries: Entries): Code[] {
  const { use, reader } = emitter;
  const isNumber = entries.key === "number";
  const set = code`result.set(${reader(key)}(${isNumber ? code`Number(name)` : code`name`}, here, name), ${reader(entries.shape)}(data[name], here, name));`;
  const body =
    isNumber && entries.pattern !== undefined
      ? [
          code`if (${patternTest(emitter, entries.pattern, code`name`)}) ${set}`,
          code`else ${use("reject")}(here, name, "is not allowed");`,
        ]
      : [set];
  return [
    ...opening(emitter, true, rules),
    code`const result = new Map<unknown, unknown>();`,
    code`for (const name of Object.keys(data)) ${block(body)}`,
    code`return result;`,
  ];
}
