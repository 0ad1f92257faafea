import { whyUnreadable, wireClash } from "../../model/readability.js";
import type { Rule } from "../../model/rule.js";
import type { EnumShape, Shape } from "../../model/shape.js";
import { oneOf } from "../../runtime/unions/choices.js";
import { branching } from "../branching.js";
import { choiceTable, fewMembers, valueSet } from "../choice-table.js";
import { code, type Code } from "../code.js";
import { readerDefinition, type Body, type Emitter } from "../emitter.js";
import { readItems, readPositional } from "./read-lists.js";
import { readMap, readObject, readTuple } from "./read-members.js";

const dateReaders = { iso: "readDate", "epoch-ms": "readEpoch", day: "readDay" } as const;

/** The code that checks parsed JSON and makes the program's value of it. */
export function readerBody(emitter: Emitter, shape: Shape): Body {
  const { use, scope, reader } = emitter;
  const clash = shape.kind === "union" ? emitter.wireClash(shape) : undefined;
  const reason = clash ? wireClash(...clash) : whyUnreadable(shape);
  if (reason !== undefined) {
    const refusal = code`return ${use("refuse")}(at, key, ${`cannot be read: ${reason}`});`;
    return scope.sharedFunction("refuse", "Reading", readerDefinition([refusal], false));
  }
  switch (shape.kind) {
    case "unknown":
      return use("readUnknown");
    case "never":
    case "toJSON":
      return use("readNever");
    case "null":
      return [
        code`return data === null ? ${shape.value === "undefined" ? undefined : null} : ${use("misread")}(data, at, key, "null");`,
      ];
    case "boolean":
      return use("readBoolean");
    case "number":
      return obeying(emitter, use(shape.integer ? "readInteger" : "readNumber"), shape.rules, shape.integerMessage);
    case "string":
      return obeying(emitter, use("readString"), shape.rules);
    case "enum":
      return readEnum(emitter, shape);
    case "bigint":
      return use("readBigint");
    case "date":
      return obeying(emitter, use(dateReaders[shape.encoding]), shape.rules);
    case "temporal":
      return [code`return ${use("readTemporal")}(data, at, key, ${shape.type});`];
    case "bytes":
      return use(shape.buffer ? "readBuffer" : "readBytes");
    case "url":
      return use("readUrl");
    case "file":
      return use("readFile");
    case "array": {
      const items = readItems(emitter, shape.item, shape.rules);
      return [code`return ${shape.container === "set" ? code`${use("setOf")}(${items}, at, key)` : items};`];
    }
    case "positional":
      return readPositional(emitter, shape);
    case "tuple":
      return readTuple(emitter, shape);
    case "object":
      return readObject(emitter, shape);
    case "map":
      return shape.form.as === "pairs"
        ? [code`return ${use("mapOf")}(${readItems(emitter, shape.form.pair, [])}, at, key);`]
        : readMap(emitter, shape, shape.form.entries);
    case "union":
      return branching(emitter, shape, "wire");
    case "converted":
      return [
        code`return ${use("fromWire")}(${scope.converter(shape.converter)}, ${reader(shape.wire)}, data, at, key);`,
      ];
  }
}

function obeying({ use, scope }: Emitter, plain: Code, rules: readonly Rule[] = [], message?: string): Body {
  if (rules.length === 0 && message === undefined) return plain;
  const value = code`${plain}(data, at, key${message === undefined ? code`` : code`, ${message}`})`;
  return [
    rules.length === 0
      ? code`return ${value};`
      : code`return ${use("obey")}(${value}, ${scope.rules(rules)}, at, key);`,
  ];
}

function readEnum(emitter: Emitter, shape: EnumShape): Code[] {
  const { use } = emitter;
  const wires = shape.members.map(({ wire }) => wire);
  if (wires.length > fewMembers || shape.members.some(({ wire, value }) => wire !== value)) {
    return [code`return ${use("readChoice")}(data, at, key, ${choiceTable(emitter, shape)});`];
  }
  return [
    code`return ${valueSet(emitter, wires, code`data`)} ? data : ${use("misread")}(data, at, key, ${oneOf(wires)});`,
  ];
}
