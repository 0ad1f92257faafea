import type { Entries, Field, MapShape, ObjectShape, Rule, TupleShape } from "../../model/shape.js";
import { branchesOf } from "../../model/graph.js";
import { block, code, data, join, type Code } from "../code.js";
import { heedToJson, property, type Emitter } from "../emitter.js";
import { createBudget, storeText } from "./fixed-text.js";

type Member = readonly [field: Field, value: Code];

/** The bounds on how many properties an object has. */
type Counts = readonly Rule[] | undefined;

function counting(rules: Counts): Code[] {
  return rules?.length ? [code`count++;`] : [];
}

function presence(
  { use }: Emitter,
  { shape, optional, omitsNull }: Field | (Entries & { omitsNull?: never }),
): Code | undefined {
  if (optional && shape.kind === "unknown") return code`${use("isWritable")}(item)`;
  if (omitsNull) return optional ? code`item !== undefined && item !== null` : code`item !== null`;
  return optional ? code`item !== undefined` : undefined;
}

/**
 * Writes an object's fields, then whatever `more` writes, then its end. Until a field is certain to have been written,
 * `mark` holds the byte that comes before the next name: `{` or `,`.
 */
function writeFields(emitter: Emitter, all: readonly Member[], rules: Counts, more: readonly Code[] = []): Code[] {
  const { use, scope, writer } = emitter;
  const members = all
    .filter(([{ travel }]) => travel === "both")
    .map(([field, value]) => ({ field, value, test: presence(emitter, field) }));
  const countCheck = (count: Code): Code[] =>
    rules?.length ? [code`${use("obeyProperties")}(${count}, ${scope.rules(rules)}, at, key);`] : [];
  if (members.length + more.length === 0)
    return [code`${use("enter")}(at, key);`, ...countCheck(code`0`), code`return ${use("closeObject")}(123, p);`];
  const firstCertain = members.findIndex(({ test }) => !test);
  const spend = createBudget(emitter);
  const statements = [code`const here = ${use("enter")}(at, key);`, code`p = ${use("room")}(p);`];
  if (members.some(({ test }) => test)) statements.push(code`let item: unknown;`);
  if (rules?.length) statements.push(code`let count = 0;`);
  if (firstCertain !== 0) statements.push(code`let mark = 123;`);

  members.forEach(({ field, value, test }, index) => {
    const name = `${JSON.stringify(field.name)}:`;
    const isMarked = index > 0 && (firstCertain < 0 || index <= firstCertain);
    const stored = isMarked ? storeText(emitter, name, 1) : storeText(emitter, (index === 0 ? "{" : ",") + name);
    const write = [
      ...(isMarked ? [code`${use("bytes")}[p] = mark;`] : []),
      ...stored.statements,
      code`p = ${writer(field.shape)}(${test ? code`item` : value}, ${stored.end}, here, ${field.name});`,
      ...(firstCertain < 0 || index < firstCertain ? [code`mark = 44;`] : []),
      ...counting(rules),
    ];
    statements.push(...spend(name), ...(test ? [code`item = ${value};`, code`if (${test}) ${block(write)}`] : write));
  });

  if (more.length > 0 && firstCertain >= 0)
    statements.push(firstCertain === 0 ? code`let mark = 44;` : code`mark = 44;`);
  statements.push(...more, ...countCheck(code`count`));
  if (more.length > 0 || firstCertain < 0) return [...statements, code`return ${use("closeObject")}(mark, p);`];
  return [...statements, code`${use("bytes")}[p] = 125;`, code`return ${use("room")}(p + 1);`];
}

export function lengthTest(
  subject: Code,
  min: number,
  max: number,
): { readonly misfit: Code[]; readonly expected: string } {
  const count = (length: number): string => `${length} element${length === 1 ? "" : "s"}`;
  if (min === max) return { misfit: [code`${subject}.length !== ${min}`], expected: `an array of ${count(min)}` };
  const misfit = [
    ...(min > 0 ? [code`${subject}.length < ${min}`] : []),
    ...(max < Infinity ? [code`${subject}.length > ${max}`] : []),
  ];
  if (max < Infinity) return { misfit, expected: `an array of ${min} to ${count(max)}` };
  return { misfit, expected: min > 0 ? `an array of at least ${count(min)}` : "an array" };
}

export function writeTuple(emitter: Emitter, { fields, rules }: TupleShape): Code[] {
  const { use } = emitter;
  const restAt = fields.findIndex(({ slot }) => slot === "rest");
  const after = fields.length - restAt - 1;
  const required = fields.filter(({ slot }) => slot === "required").length;
  const { misfit, expected } = lengthTest(code`value`, required, restAt < 0 ? fields.length : Infinity);
  const valueAt = (index: number): Code => {
    if (restAt < 0 || index < restAt) return code`value[${index}]`;
    if (index > restAt) return code`value[value.length - ${fields.length - index}]`;
    return after > 0 ? code`value.slice(${index}, ${-after})` : code`value.slice(${index})`;
  };
  return [
    heedToJson(emitter),
    code`if (${join([code`!${use("isArray")}(value)`, ...misfit], " || ")}) return ${use("miswritten")}(value, at, key, ${expected});`,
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
      code`p = ${writer(each.shape)}(item, ${use("writeName")}(mark, name, p), here, name);`,
      code`mark = 44;`,
      ...counting(rules),
    ]);
    const guard = each.pattern === undefined ? code`` : code`if (${patternTest(emitter, each.pattern, code`name`)}) `;
    return code`${index > 0 ? code`else ` : code``}${guard}${write}`;
  });
  const skip = keys.length > 0 ? [code`if (${nameSet(emitter, keys)}.has(name)) continue;`] : [];
  return [code`for (const name of Object.keys(value)) ${block([...skip, code`const item = value[name];`, ...cases])}`];
}

export function writeObject(emitter: Emitter, shape: ObjectShape): Code[] {
  const { use } = emitter;
  // A Map or a Date has no properties of its own, so where nothing is required it would pass for an empty object.
  const test =
    shape.fields.some(({ optional, travel }) => !optional && travel === "both") || shape.entries.length === 0
      ? "isObject"
      : "isRecord";
  const members = shape.fields.map((field): Member => [field, property(emitter, code`value`, field.key)]);
  return [
    ...(members.length + shape.entries.length > 0 ? [heedToJson(emitter)] : []),
    code`if (!${use(test)}(value)) return ${use("miswritten")}(value, at, key, "an object");`,
    ...writeFields(emitter, members, shape.rules, shape.entries.length > 0 ? writeEntries(emitter, shape) : []),
  ];
}

export function writeMap(emitter: Emitter, { key, rules }: MapShape, entries: Entries): Code[] {
  const { use, writer } = emitter;
  const test = presence(emitter, entries);
  const isOpenNumber = entries.key === "number" && branchesOf(key).some(({ kind }) => kind === "number");
  const writeKey =
    entries.key === "string"
      ? [code`p = ${writer(key)}(entryKey, p + 1, here, name);`]
      : [
          ...(isOpenNumber && entries.pattern !== undefined
            ? [
                code`if (!${patternTest(emitter, entries.pattern, code`name`)}) ${use("refuse")}(here, name, "is not allowed");`,
              ]
            : []),
          code`${use("bytes")}[p + 1] = 34;`,
          code`p = ${writer(key)}(entryKey, p + 2, here, name);`,
          code`${use("bytes")}[p++] = 34;`,
        ];
  const loop = block([
    ...(test ? [code`if (!(${test})) continue;`] : []),
    code`const name = String(entryKey);`,
    code`p = ${use("room")}(p);`,
    code`${use("bytes")}[p] = mark;`,
    ...writeKey,
    code`${use("bytes")}[p] = 58;`,
    code`p = ${writer(entries.shape)}(item, p + 1, here, name);`,
    code`mark = 44;`,
    ...counting(rules),
  ]);
  return [
    heedToJson(emitter),
    code`if (!${use("isMap")}(value)) return ${use("miswritten")}(value, at, key, "a Map");`,
    ...writeFields(emitter, [], rules, [code`for (const [entryKey, item] of value) ${loop}`]),
  ];
}
