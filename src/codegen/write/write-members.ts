import type { Rule } from "../../model/rule.js";
import type { Entries, Field, MapShape, ObjectShape, TupleShape } from "../../model/shape.js";
import { branchesOf } from "../../model/graph.js";
import { arrayWords } from "../../runtime/write/containers.js";
import { block, code, data, type Code } from "../code.js";
import type { RuntimeName } from "../codec-scope.js";
import { property, type Emitter } from "../emitter.js";
import { createBudget, storeText } from "./fixed-text.js";

type Member = readonly [field: Field, value: Code];

/** The bounds on how many properties an object has. */
type Counts = readonly Rule[] | undefined;

function counting(rules: Counts): Code[] {
  return rules?.length ? [code`count++;`] : [];
}

/** The test that `item` is to be written. `first` stands for it where it is first used. */
function presence(
  { use }: Emitter,
  { shape, optional, omitsNull }: Field | (Entries & { omitsNull?: never }),
  first = code`item`,
): Code | undefined {
  if (optional && shape.kind === "unknown") return code`${use("isWritable")}(${first})`;
  if (omitsNull) return optional ? code`${first} !== undefined && item !== null` : code`${first} !== null`;
  return optional ? code`${first} !== undefined` : undefined;
}

/** The first statement of a writer that looks into its value: that is what its `toJSON` shows, and of the right kind. */
export function expectKind({ use }: Emitter, as: RuntimeName & `as${string}`): Code {
  return code`value = ${use(as)}(value, value?.toJSON, at, key);`;
}

export function expectLength({ use }: Emitter, min: number, max: number): Code {
  return min === max
    ? code`value = ${use("asTuple")}(value, value?.toJSON, value?.length, at, key, ${min});`
    : code`value = ${use("asRange")}(value, value?.toJSON, at, key, ${min}, ${max});`;
}

/** Writes an object's fields, then whatever `more` writes, then its end. */
function writeFields(emitter: Emitter, all: readonly Member[], rules: Counts, more: readonly Code[] = []): Code[] {
  const { use, scope, writer } = emitter;
  const members = all
    .filter(([{ travel }]) => travel === "both")
    .map(([field, value]) => ({ field, value, test: presence(emitter, field, code`(item = ${value})`) }));
  const firstCertain = members.findIndex(({ test }) => !test);
  const spend = createBudget(emitter);
  const enter = code`${use("enter")}(at, key);`;

  function label(name: string, index: number): Code {
    if (firstCertain < 0 || (index <= firstCertain && firstCertain > 0))
      return storeText(emitter, name, code`${use("comma")}(p)`);
    return index === 0
      ? storeText(emitter, `{${name}`, code`${use("room")}(p)`)
      : storeText(emitter, `,${name}`, code`p`);
  }

  const fields = members.flatMap(({ field, value, test }, index) => {
    const name = `${JSON.stringify(field.name)}:`;
    const write = code`p = ${writer(field.shape)}(${test ? code`item` : value}, ${label(name, index)}, here, ${field.name});`;
    if (!test) return [...spend(name), write, ...counting(rules)];
    return [...spend(name), code`if (${test}) ${rules?.length ? block([write, ...counting(rules)]) : write}`];
  });
  return [
    fields.length + more.length > 0 ? code`const here = ${enter}` : enter,
    ...(members.some(({ test }) => test) ? [code`let item;`] : []),
    ...(rules?.length ? [code`let count = 0;`] : []),
    ...(firstCertain === 0 ? [] : [code`p = ${use("beginObject")}(p);`]),
    ...fields,
    ...more,
    ...(rules?.length ? [code`${use("obeyProperties")}(count, ${scope.rules(rules)}, at, key);`] : []),
    code`return ${use("endObject")}(p);`,
  ];
}

export function lengthTest(
  subject: Code,
  min: number,
  max: number,
): { readonly misfit: Code[]; readonly expected: string } {
  const bounds = [
    ...(min > 0 ? [code`${subject}.length < ${min}`] : []),
    ...(max < Infinity ? [code`${subject}.length > ${max}`] : []),
  ];
  return { misfit: min === max ? [code`${subject}.length !== ${min}`] : bounds, expected: arrayWords(min, max) };
}

export function writeTuple(emitter: Emitter, { fields, rules }: TupleShape): Code[] {
  const restAt = fields.findIndex(({ slot }) => slot === "rest");
  const after = fields.length - restAt - 1;
  const required = fields.filter(({ slot }) => slot === "required").length;
  const valueAt = (index: number): Code => {
    if (restAt < 0 || index < restAt) return code`value[${index}]`;
    if (index > restAt) return code`value[value.length - ${fields.length - index}]`;
    return after > 0 ? code`value.slice(${index}, ${-after})` : code`value.slice(${index})`;
  };
  return [
    expectLength(emitter, required, restAt < 0 ? fields.length : Infinity),
    ...writeFields(
      emitter,
      fields.map((field, index) => [field, valueAt(index)]),
      rules,
    ),
  ];
}

export function patternTest({ scope }: Emitter, pattern: string, subject: Code): Code {
  return code`${scope.constant("pattern", "", code`new RegExp(${pattern}, "u")`)}.test(${subject})`;
}

export function nameSet({ scope }: Emitter, names: readonly string[]): Code {
  return scope.constant("names", "", code`new Set<string>(${data(names)})`);
}

function writeEntries(emitter: Emitter, { fields, entries, rules }: ObjectShape): Code[] {
  const { use, scope, writer } = emitter;
  const keys = fields.map(({ key }) => key);
  const renamed = fields
    .filter(({ name, travel }) => travel !== "none" && !keys.includes(name))
    .map(({ name }) => name);
  const cases = entries.map((each, index) => {
    const test = presence(emitter, each);
    const write = block([
      ...(test ? [code`if (!(${test})) continue;`] : []),
      ...(renamed.length > 0
        ? [
            code`if (${nameSet(emitter, renamed)}.has(name)) ${use("refuse")}(here, name, "is the name of another property");`,
          ]
        : []),
      ...(each.rules?.length ? [code`${use("obey")}(name, ${scope.rules(each.rules)}, here, name);`] : []),
      code`p = ${writer(each.shape)}(item, ${use("beginEntry")}(name, p), here, name);`,
      ...counting(rules),
    ]);
    const guard = each.pattern === undefined ? code`` : code`if (${patternTest(emitter, each.pattern, code`name`)}) `;
    return code`${index > 0 ? code`else ` : code``}${guard}${write}`;
  });
  const skip = keys.length > 0 ? [code`if (${nameSet(emitter, keys)}.has(name)) continue;`] : [];
  return [code`for (const name of Object.keys(value)) ${block([...skip, code`const item = value[name];`, ...cases])}`];
}

export function writeObject(emitter: Emitter, shape: ObjectShape): Code[] {
  const isOpen =
    shape.entries.length > 0 && shape.fields.every(({ optional, travel }) => optional || travel !== "both");
  const members = shape.fields.map((field): Member => [field, property(emitter, code`value`, field.key)]);
  return [
    members.length + shape.entries.length > 0
      ? expectKind(emitter, isOpen ? "asRecord" : "asObject")
      : code`${emitter.use("asObject")}(value, undefined, at, key);`,
    ...writeFields(emitter, members, shape.rules, shape.entries.length > 0 ? writeEntries(emitter, shape) : []),
  ];
}

export function writeMap(emitter: Emitter, { key, rules }: MapShape, entries: Entries): Code[] {
  const { use, writer } = emitter;
  const test = presence(emitter, entries);
  const isOpenNumber = entries.key === "number" && branchesOf(key).some(({ kind }) => kind === "number");
  const writeKey =
    entries.key === "string"
      ? [code`p = ${writer(key)}(entryKey, p, here, name);`]
      : [
          ...(isOpenNumber && entries.pattern !== undefined
            ? [
                code`if (!${patternTest(emitter, entries.pattern, code`name`)}) ${use("refuse")}(here, name, "is not allowed");`,
              ]
            : []),
          code`${use("bytes")}[p] = 34;`,
          code`p = ${writer(key)}(entryKey, p + 1, here, name);`,
          code`${use("bytes")}[p++] = 34;`,
        ];
  const loop = block([
    ...(test ? [code`if (!(${test})) continue;`] : []),
    code`const name = String(entryKey);`,
    code`p = ${use("room")}(${use("comma")}(p));`,
    ...writeKey,
    code`${use("bytes")}[p] = 58;`,
    code`p = ${writer(entries.shape)}(item, p + 1, here, name);`,
    ...counting(rules),
  ]);
  return [
    expectKind(emitter, "asMap"),
    ...writeFields(emitter, [], rules, [code`for (const [entryKey, item] of value) ${loop}`]),
  ];
}
