import type { Entries, Field, ObjectShape, PositionalShape, Shape, TupleShape } from "../model/shape.js";
import { code, identifier, isIdentifier, join, literal, memberName, type Code } from "./code.js";
import type { CodecScope } from "./codec-scope.js";

type TypeOf = (shape: Shape) => Code;

/**
 * The TypeScript type of a shape's values. The module imports none of the user's code, so this spells each type out, and
 * never narrower than the original: a brand or an enum is its primitive, and a class is its data.
 */
export function valueType(shape: Shape, typeOf: TypeOf, scope: CodecScope): Code {
  switch (shape.kind) {
    case "unknown":
    case "never":
    case "boolean":
    case "number":
    case "string":
    case "bigint":
      return identifier(shape.kind);
    case "null":
      return shape.value === "either" ? code`null | undefined` : identifier(shape.value);
    case "enum":
      return join(
        shape.members.map(({ value }) => (typeof value === "bigint" ? code`bigint` : literal(value))),
        " | ",
      );
    case "date":
      return code`Date`;
    case "temporal":
      return code`Temporal.${identifier(shape.type)}`;
    case "bytes":
      return shape.buffer ? code`Buffer` : code`Uint8Array`;
    case "url":
      return code`URL`;
    case "file":
      return code`rt.UploadedFile`;
    case "array": {
      const container = { array: "Array", set: "Set", iterable: "Iterable" }[shape.container];
      return code`${identifier(shape.readonly && shape.container !== "iterable" ? `Readonly${container}` : container)}<${typeOf(shape.item)}>`;
    }
    case "positional":
      return positionalType(shape, typeOf);
    case "tuple":
      return tupleType(shape, typeOf);
    case "object":
      return objectType(shape, typeOf);
    case "map": {
      const { form } = shape;
      const [, second] = form.as === "pairs" && form.pair.kind === "positional" ? form.pair.elements : [];
      const value =
        form.as === "object" ? entryType(form.entries, typeOf) : second ? typeOf(second.shape) : code`unknown`;
      return code`${shape.readonly ? code`ReadonlyMap` : code`Map`}<${typeOf(shape.key)}, ${value}>`;
    }
    case "union": {
      if (shape.wider) return code`any`;
      const members = join(shape.members.map(typeOf), " | ");
      return String(members) === "{ [key: string]: unknown } | ReadonlyArray<unknown>" ? code`object` : members;
    }
    case "toJSON":
      return code`{ toJSON(key?: string): ${typeOf(shape.result)} }`;
    case "converted":
      return code`rt.ValueOf<typeof ${scope.converter(shape.converter)}>`;
  }
}

function entryType({ shape, optional }: Entries, typeOf: TypeOf): Code {
  return optional && shape.kind !== "unknown" ? code`${typeOf(shape)} | undefined` : typeOf(shape);
}

/** A field that does not travel both ways may be missing from what is parsed. */
function mayBeUndefined({ optional, travel }: Field): boolean {
  return optional || travel !== "both";
}

function fieldType(field: Field, typeOf: TypeOf): Code {
  if (field.travel === "none" || field.shape.kind === "unknown") return code`unknown`;
  const type = typeOf(field.shape);
  return join(
    [type, ...(field.omitsNull ? [code`null`] : []), ...(mayBeUndefined(field) ? [code`undefined`] : [])],
    " | ",
  );
}

function tupleOf(elements: readonly Code[], readonly: boolean): Code {
  return code`${readonly ? code`readonly ` : code``}[${join(elements, ", ")}]`;
}

function tupleType({ fields, readonly }: TupleShape, typeOf: TypeOf): Code {
  const elements = fields.map((field, index) => {
    const label = identifier(isIdentifier(field.key) ? field.key : `item${index + 1}`);
    if (field.slot !== "rest")
      return code`${label}${field.slot === "optional" ? code`?` : code``}: ${fieldType(field, typeOf)}`;
    return code`...${label}: Array<${field.shape.kind === "array" ? typeOf(field.shape.item) : code`unknown`}>`;
  });
  return tupleOf(elements, readonly);
}

function positionalType({ elements, rest, readonly }: PositionalShape, typeOf: TypeOf): Code {
  const types = elements.map(({ shape, optional }) =>
    optional ? code`(${typeOf(shape)} | undefined)?` : typeOf(shape),
  );
  return tupleOf(rest ? [...types, code`...Array<${typeOf(rest)}>`] : types, readonly);
}

function objectType({ fields, entries }: ObjectShape, typeOf: TypeOf): Code {
  const members = fields.map(
    (field) => code`${memberName(field.key)}${mayBeUndefined(field) ? code`?` : code``}: ${fieldType(field, typeOf)}`,
  );
  const [sole] = entries;
  if (sole && entries.length === 1 && fields.length === 0 && (sole.key === "number" || sole.pattern === undefined)) {
    return code`{ [key: ${identifier(sole.key)}]: ${entryType(sole, typeOf)} }`;
  }
  // No narrower signature takes every type that mixes keys of several kinds.
  if (sole) members.push(code`[key: string]: any`);
  return members.length === 0 ? code`{}` : code`{ ${join(members, "; ")} }`;
}
