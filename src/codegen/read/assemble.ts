// How the values of fields become a tuple or an object, wherever a reader has them from.
import { assumedValue, isRequired, type Field, type TupleShape } from "../../model/shape.js";
import { block, code, list, propertyName, type Code } from "../code.js";
import type { Emitter } from "../emitter.js";

/** The expressions by which a reader gets at the fields of the object that it reads. */
export interface FieldSource {
  /** Whether the fields have been read already, so that none needs to be only for its check. */
  readonly isRead: boolean;
  /** `undefined` where the wire lacks the field. */
  readonly probe: (field: Field) => Code;
  /** The program's value of what the wire has. */
  readonly value: (field: Field) => Code;
  /** The same, or else that of the field's default. */
  readonly valueOrDefault: (field: Field) => Code;
}

export function travelling<Each extends Field>(fields: readonly Each[]): Each[] {
  return fields.filter(({ travel }) => travel !== "none");
}

/** Whether reading a field gives a value whether or not the wire has it. */
function isAlwaysSet(field: Field): boolean {
  return isRequired(field) || assumedValue(field) !== undefined;
}

function fieldValue(source: FieldSource, field: Field): Code {
  if (field.travel === "none" || (field.travel === "checked" && source.isRead)) return code`undefined`;
  if (field.travel === "checked")
    return code`${source.probe(field)} === undefined ? undefined : void ${source.value(field)}`;
  if (field.default !== undefined) return source.valueOrDefault(field);
  const [probe, value] = [source.probe(field), source.value(field)];
  if (isRequired(field) || (source.isRead && !isAlwaysSet(field))) return value;
  return code`${probe} === undefined ? ${isAlwaysSet(field) ? null : undefined} : ${value}`;
}

export function assembleTuple({ use }: Emitter, { fields }: TupleShape, source: FieldSource): Code {
  const elements = list(
    fields.map((field) =>
      field.slot === "rest" ? code`...${use("itemsOf")}(${fieldValue(source, field)})` : fieldValue(source, field),
    ),
  );
  const required = fields.filter(({ slot }) => slot === "required").length;
  const optional = fields.filter(({ slot }) => slot === "optional").length;
  return code`return ${optional > 0 ? code`${use("trimmed")}(${elements}, ${required}, ${required + optional})` : elements};`;
}

/** `more` are statements that add to `result`. */
export function assembleObject(
  { use }: Emitter,
  declared: readonly Field[],
  source: FieldSource,
  more: readonly Code[] = [],
): Code[] {
  const fields = travelling(declared).filter(({ travel }) => travel !== "checked" || !source.isRead);
  const firstUncertain = fields.findIndex((field) => !isAlwaysSet(field));
  const [leading, later] =
    firstUncertain < 0 ? [fields, []] : [fields.slice(0, firstUncertain), fields.slice(firstUncertain)];
  const literal = block(leading.map((field) => code`${propertyName(field.key)}: ${fieldValue(source, field)},`));
  if (later.length + more.length === 0) return [code`return ${literal};`];

  const assign = ({ key }: Field, value: Code): Code =>
    /^(?:__proto__|\d+)$/.test(key)
      ? code`${use("setOwn")}(result, ${key}, ${value});`
      : code`result[${key}] = ${value};`;
  const assignments = later.map((field) => {
    if (isAlwaysSet(field)) return assign(field, fieldValue(source, field));
    const [probe, value] = [source.probe(field), source.value(field)];
    return code`if (${probe} !== undefined) ${field.travel === "checked" ? code`${value};` : assign(field, value)}`;
  });
  return [code`const result: Record<string, unknown> = ${literal};`, ...assignments, ...more, code`return result;`];
}
