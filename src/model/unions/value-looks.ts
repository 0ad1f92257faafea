import { digest } from "../naming.js";
import { surfaceOf } from "../graph.js";
import { keywordsOf } from "../keywords.js";
import type { Rule } from "../rule.js";
import type { Entries, Field, Shape, TupleShape } from "../shape.js";
import { anySlot, type ListLook, type Look, type ObjectLook, type Slot } from "./look.js";

export function plainSlot(shape: Shape): Slot {
  return { shape, absent: [] };
}

export function entrySlot({ pattern = "", shape, optional, rules }: Entries): ObjectLook["entries"][number] {
  return [pattern, { shape, absent: optional ? [undefined] : [] }, keywordsOf(rules)];
}

function fieldSlot(field: Field, usualName: string | undefined): Slot {
  if (field.travel !== "both") return { ...anySlot, as: "(not sent)" };
  const absent = [...(field.optional ? [undefined] : []), ...(field.omitsNull ? [null] : [])];
  return { shape: field.shape, absent, as: field.name === usualName ? undefined : field.name };
}

/** Whether items are unique shows only once they are written. */
function countsOf(rules: readonly Rule[]): ListLook["keywords"] {
  return keywordsOf(rules.filter(({ keyword }) => keyword !== "uniqueItems"));
}

function tupleLook({ fields }: TupleShape): ListLook {
  const restAt = fields.findIndex(({ slot }) => slot === "rest");
  const slots = fields.map((field) => fieldSlot(field, undefined));
  const min = fields.filter(({ slot }) => slot === "required").length;
  const rest = slots[restAt];
  if (!rest) return { is: "array", form: "labeled", min, head: slots, tail: [] };
  return {
    is: "array",
    form: `labeled, with the rest as ${rest.as ?? ""}`,
    min,
    head: slots.slice(0, restAt),
    rest: rest.shape.kind === "array" ? { ...plainSlot(rest.shape.item), as: rest.as } : rest,
    tail: slots.slice(restAt + 1),
  };
}

/** How the values of a shape look in the program. */
export function valueLooks(shape: Shape): Look[] {
  const form = "same";
  switch (shape.kind) {
    case "never":
      return [];
    case "unknown":
    case "file":
      return [{ is: "any", form }];
    case "null": {
      const values = { null: [null], undefined: [undefined], either: [null, undefined] }[shape.value];
      return [{ is: "listed", form, values, counterparts: values.map(() => null) }];
    }
    case "enum": {
      const values = shape.members.map(({ value }) => value);
      return [{ is: "listed", form, values, counterparts: shape.members.map(({ wire }) => wire) }];
    }
    case "boolean":
      return [{ is: "listed", form, values: [true, false], counterparts: [true, false] }];
    case "number":
      return [{ is: shape.integer ? "integer" : "number", form, keywords: keywordsOf(shape.rules) }];
    case "string":
      return [{ is: "string", form, keywords: keywordsOf(shape.rules) }];
    case "date":
      return [
        { is: "date", form: shape.encoding === "iso" ? form : shape.encoding, keywords: keywordsOf(shape.rules) },
      ];
    case "temporal":
      return [{ is: shape.type, form }];
    case "url":
      return [{ is: "url", form }];
    case "bigint":
    case "bytes":
      return [{ is: shape.kind, form: shape.kind }];
    case "array": {
      const rest = plainSlot(shape.item);
      return [{ is: shape.container, form, min: 0, head: [], rest, tail: [], keywords: countsOf(shape.rules) }];
    }
    case "positional": {
      const head = shape.elements.map((element) => ({ ...element, absent: element.optional ? [undefined] : [] }));
      const min = shape.elements.filter(({ optional }) => !optional).length;
      const rest = shape.rest && plainSlot(shape.rest);
      return [{ is: "array", form, min, head, rest, tail: [], keywords: countsOf(shape.rules) }];
    }
    case "tuple":
      return [tupleLook(shape)];
    case "object": {
      const members = new Map(shape.fields.map((field) => [field.key, fieldSlot(field, field.key)]));
      return [{ is: "object", form, members, entries: shape.entries.map(entrySlot), closed: false }];
    }
    case "map": {
      const { key, form: wire } = shape;
      const elements = [
        { shape: key, optional: false },
        ...(wire.as === "object" ? [{ shape: wire.entries.shape, optional: wire.entries.optional }] : []),
      ];
      const pair: Shape = wire.as === "pairs" ? wire.pair : { kind: "positional", elements, rules: [], readonly: true };
      return [
        { is: "map", form: wire.as === "pairs" ? form : "object", min: 0, head: [], rest: plainSlot(pair), tail: [] },
      ];
    }
    case "union":
      return shape.members.flatMap(valueLooks);
    case "toJSON":
      return [{ is: "toJSON", form: digest(surfaceOf(shape.result)) }];
    case "converted": {
      const { converter } = shape;
      return [shape.canTest ? { is: "custom", form: converter, converter } : { is: "any", form: converter }];
    }
  }
}
