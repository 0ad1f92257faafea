import type { ArrayShape, DateShape, EnumShape, PositionalShape, Shape } from "../../model/shape.js";
import { oneOf } from "../../runtime/unions/choices.js";
import { branching } from "../branching.js";
import { choiceTable, fewMembers } from "../choice-table.js";
import { code, type Code } from "../code.js";
import type { Body, Emitter } from "../emitter.js";
import { storeText } from "./fixed-text.js";
import { writeItems, writePositional } from "./write-lists.js";
import { writeMap, writeObject, writeTuple } from "./write-members.js";

/** The code that checks a value and writes its JSON. */
export function writerBody(emitter: Emitter, shape: Shape): Body {
  const { use, scope, writer } = emitter;
  switch (shape.kind) {
    case "unknown":
      return use("writeUnknown");
    case "never":
    case "file":
      return use("writeNever");
    case "null": {
      const test = { null: code`value === null`, undefined: code`value === undefined`, either: code`value == null` }[
        shape.value
      ];
      return [
        code`return ${test} ? ${use("writeNull")}(p) : ${use("miswritten")}(value, at, key, ${shape.value === "undefined" ? "undefined" : "null"});`,
      ];
    }
    case "boolean":
      return use("writeBoolean");
    case "number":
    case "string": {
      const plain = use(shape.kind === "string" ? "writeString" : shape.integer ? "writeInteger" : "writeNumber");
      if (shape.rules.length === 0) return plain;
      return [code`return ${plain}(${use("obey")}(value, ${scope.rules(shape.rules)}, at, key), p, at, key);`];
    }
    case "enum":
      return writeEnum(emitter, shape);
    case "bigint":
      return use("writeBigint");
    case "date":
      return writeDate(emitter, shape);
    case "temporal":
      return [code`return ${use("writeTemporal")}(value, p, at, key, ${shape.type});`];
    case "bytes":
      return use("writeBytes");
    case "url":
      return use("writeUrl");
    case "array":
      return writeUnique(emitter, shape) ?? writeItems(emitter, shape.container, shape.item, shape.rules);
    case "positional":
      return writeUnique(emitter, shape) ?? writePositional(emitter, shape);
    case "tuple":
      return writeTuple(emitter, shape);
    case "object":
      return writeObject(emitter, shape);
    case "map":
      return shape.form.as === "pairs"
        ? writeItems(emitter, "map", shape.form.pair, [])
        : writeMap(emitter, shape, shape.form.entries);
    case "union":
      return branching(emitter, shape, "value");
    case "toJSON":
      return [code`return ${writer(shape.result)}(${use("callToJson")}(value, at, key), p, at, key);`];
    case "converted":
      return [
        code`return ${writer(shape.wire)}(${use("toWire")}(${scope.converter(shape.converter)}, value, at, key), p, at, key);`,
      ];
  }
}

const dateWriters = { iso: "writeDate", "epoch-ms": "writeEpoch", day: "writeDay" } as const;

function writeDate({ use, scope }: Emitter, { encoding, rules = [] }: DateShape): Body {
  const plain = use(dateWriters[encoding]);
  if (rules.length === 0) return plain;
  const sent = encoding === "day" ? code`${use("midnightOf")}(value)` : code`value`;
  return [code`return ${plain}(${use("obey")}(${sent}, ${scope.rules(rules)}, at, key), p, at, key);`];
}

function writeEnum(emitter: Emitter, shape: EnumShape): Code[] {
  const { use } = emitter;
  const { members } = shape;
  if (members.length > fewMembers)
    return [code`return ${use("writeChoice")}(value, p, at, key, ${choiceTable(emitter, shape)});`];
  const cases = members.map(
    ({ value, wire }) => code`if (value === ${value}) return ${storeText(emitter, JSON.stringify(wire), code`p`)};`,
  );
  return [...cases, code`return ${use("miswritten")}(value, at, key, ${oneOf(members.map(({ wire }) => wire))});`];
}

function writeUnique({ use, scope, writer }: Emitter, shape: ArrayShape | PositionalShape): Code[] | undefined {
  if (!shape.rules.some(({ keyword }) => keyword === "uniqueItems")) return undefined;
  const unchecked = writer({ ...shape, title: undefined, rules: [] });
  return [code`return ${use("writeUnique")}(value, p, at, key, ${unchecked}, ${scope.rules(shape.rules)});`];
}
