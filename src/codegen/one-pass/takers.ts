import { keywordsOf } from "../../model/keywords.js";
import type { Rule } from "../../model/rule.js";
import { isRequired, type Entries, type Field, type Shape, type UnionShape } from "../../model/shape.js";
import { block, code, data, identifier, join, list, type Code } from "../code.js";
import { functionDefinition, type Emitter } from "../emitter.js";
import { assembleObject, assembleTuple, travelling, type FieldSource } from "../read/assemble.js";
import { besideNull, soleEntries, type Ways } from "./ways.js";

/** What the one-pass code of a shape needs from the rest of the module. */
export interface Pass {
  readonly emitter: Emitter;
  readonly ways: Ways;
  /** The function `(input) => value` of a shape that has one of its own. */
  readonly taker: (shape: Shape) => Code;
}

export function takerDefinition(statements: readonly Code[]): Code {
  return functionDefinition(code`rt.Take`, code`input`, statements);
}

function scalar({ use, reader }: Emitter, shape: Shape): Code {
  if (shape.kind === "boolean") return code`${use("takeBoolean")}(input)`;
  if (shape.kind === "date" && shape.encoding === "iso" && !shape.rules?.length) return code`${use("takeDate")}(input)`;
  if (shape.kind !== "string" && shape.kind !== "number") {
    return code`${reader(shape)}(${use("takeScalar")}(input), ${use("trial")}, "")`;
  }
  const token = code`${use(shape.kind === "string" ? "takeString" : shape.integer ? "takeInteger" : "takeNumber")}(input)`;
  return shape.rules.length === 0 ? token : code`${reader(shape)}(${token}, ${use("trial")}, "")`;
}

/** The expression that takes a value of the shape from `input`. */
function taken(pass: Pass, shape: Shape): Code {
  const { emitter, ways, taker } = pass;
  const { use } = emitter;
  const way = ways.of(shape);
  if (shape.kind === "unknown") return code`${use("takeJson")}(input)`;
  if (way === "piece") return code`${use("takePiece")}(input, ${emitter.reader(shape)})`;
  const present = shape.kind === "union" && besideNull(shape);
  if (!present) return way === "own" ? code`${taker(shape)}(input)` : scalar(emitter, shape);
  const isUndefined = shape.members.some((member) => member.kind === "null" && member.value === "undefined");
  return code`${use("tookNull")}(input) ? ${isUndefined ? undefined : null} : ${taken(pass, present)}`;
}

interface Items {
  readonly head: readonly { readonly shape: Shape; readonly optional: boolean }[];
  readonly rest?: Shape;
  readonly rules: readonly Rule[];
}

/** `result` makes the value from `items`. */
function takeItems(pass: Pass, { head, rest, rules }: Items, result: Code = code`items`): Code[] {
  const { use, scope } = pass.emitter;
  const giveUp = (): Code => code`${use("giveUp")}()`;
  const at = (index: number): Code => {
    const shape = head[index]?.shape ?? rest;
    return shape ? taken(pass, shape) : giveUp();
  };
  const [first, next] = [code`${use("firstItem")}(input)`, code`${use("nextItem")}(input)`];
  const required = head.filter(({ optional }) => !optional).length;
  const leading = head
    .slice(0, required)
    .map((_, index) => code`${index === 0 ? first : next} ? ${at(index)} : ${giveUp()}`);
  const later = head.reduceRight(
    (others, _, index) =>
      index < Math.max(required, 1) ? others : code`items.length === ${index} ? ${at(index)} : ${others}`,
    at(head.length),
  );
  // A literal has no spare room, where an empty array grows by 16 places with its first item.
  return [
    code`const items: unknown[] = ${required > 0 ? list(leading) : code`${first} ? [${at(0)}] : []`};`,
    code`while (${required > 0 ? next : code`items.length > 0 && ${next}`}) items.push(${later});`,
    ...(keywordsOf(rules) ? [code`${use("obey")}(items, ${scope.rules(rules)}, ${use("trial")}, "");`] : []),
    code`return ${result};`,
  ];
}

function takeFields(
  pass: Pass,
  shape: { readonly fields: readonly Field[]; readonly closed: boolean },
  assemble: (source: FieldSource) => Code[],
): Code[] {
  const { use, scope, reader } = pass.emitter;
  const fields = travelling(shape.fields);
  const variable = (field: Field): Code => identifier(`v${fields.indexOf(field)}`);
  const names = code`${data(fields.map(({ name }) => name))}${shape.closed ? code`, true` : code``}`;
  const known = scope.constant("fields", "", code`${use("fields")}(${names})`);
  const kept = fields.filter(({ travel }) => travel !== "checked");
  const cases = fields.map((field, index) => {
    const target = field.travel === "checked" ? code`` : code`${variable(field)} = `;
    return code`case ${index}: ${target}${taken(pass, field.shape)}; break;`;
  });
  const missing = fields.filter(isRequired).map((field) => code`${variable(field)} === undefined`);
  return [
    ...(kept.length > 0 ? [code`let ${join(kept.map(variable), ", ")};`] : []),
    code`for (let at = -1; (at = ${use("nextField")}(input, ${known}, at)) >= 0; ) switch (at) ${block(cases)}`,
    ...(missing.length > 0 ? [code`if (${join(missing, " || ")}) ${use("giveUp")}();`] : []),
    ...assemble({
      isRead: true,
      probe: variable,
      value: variable,
      valueOrDefault: (field) =>
        code`${variable(field)} === undefined ? ${use("readDefault")}(input, ${reader(field.shape)}, ${data(field.default)}) : ${variable(field)}`,
    }),
  ];
}

function takeEntries(pass: Pass, { shape, rules = [] }: Entries): Code[] {
  const { use, scope } = pass.emitter;
  const plain = code`${use("takeName")}(input)`;
  const name = rules.length > 0 ? code`${use("obey")}(${plain}, ${scope.rules(rules)}, ${use("trial")}, "")` : plain;
  return [
    code`const result = {};`,
    code`for (let more = ${use("firstEntry")}(input); more; more = ${use("nextEntry")}(input)) ${use("setOwn")}(result, ${name}, ${taken(pass, shape)});`,
    code`return result;`,
  ];
}

function takeBranch(pass: Pass, union: UnionShape): Code[] {
  const { use, scope, reader } = pass.emitter;
  if (besideNull(union)) return [code`return ${taken(pass, union)};`];
  const { array, object, tagged } = pass.ways.fork(union);
  const statements: Code[] = [];
  if (array) statements.push(code`if (${use("isAtArray")}(input)) return ${taken(pass, array)};`);
  if (object) statements.push(code`if (${use("isAtObject")}(input)) return ${taken(pass, object)};`);
  if (tagged) {
    const values = data(tagged.branches.map(([tag]) => tag));
    const known = scope.constant("tags", "", code`${use("tags")}(${tagged.name}, ${values})`);
    const cases = tagged.branches.map(([, shape], index) => code`case ${index}: return ${taken(pass, shape)};`);
    statements.push(code`switch (${use("peekTag")}(input, ${known})) ${block(cases)}`);
  }
  return [...statements, code`return ${use("takePiece")}(input, ${reader(union)});`];
}

/** The code that makes the program's value straight from the bytes of its JSON. */
export function takerBody(pass: Pass, shape: Shape): Code[] {
  const { emitter } = pass;
  const collected = (how: "setOf" | "mapOf"): Code => code`${emitter.use(how)}(items, ${emitter.use("trial")}, "")`;
  switch (shape.kind) {
    case "array": {
      const result = shape.container === "set" ? collected("setOf") : code`items`;
      return takeItems(pass, { head: [], rest: shape.item, rules: shape.rules }, result);
    }
    case "positional":
      return takeItems(pass, { head: shape.elements, rest: shape.rest, rules: shape.rules });
    case "tuple":
      return takeFields(pass, shape, (source) => [assembleTuple(emitter, shape, source)]);
    case "object": {
      const entries = soleEntries(shape);
      if (entries) return takeEntries(pass, entries);
      return takeFields(pass, shape, (source) => assembleObject(emitter, shape.fields, source));
    }
    case "map":
      if (shape.form.as !== "pairs") break;
      return takeItems(pass, { head: [], rest: shape.form.pair, rules: [] }, collected("mapOf"));
    case "union":
      return takeBranch(pass, shape);
    default:
  }
  throw new Error(`One pass has no function for this ${shape.kind}.`);
}
