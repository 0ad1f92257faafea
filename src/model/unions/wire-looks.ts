import { temporalKeywords } from "../../runtime/checks/temporal.js";
import { bigintPattern, maxTime } from "../../runtime/read/read-scalars.js";
import { keywordsOf } from "../keywords.js";
import type { Rule } from "../rule.js";
import { assumedValue, isRequired, type DateShape, type Field, type Shape } from "../shape.js";
import type { Look, ObjectLook, Slot } from "./look.js";
import { entrySlot, plainSlot, valueLooks } from "./value-looks.js";

function membersOf(fields: readonly Field[], placeOf: (field: Field, index: number) => string): ObjectLook["members"] {
  return new Map(
    fields.flatMap((field, index): [string, Slot][] => {
      if (field.travel === "none") return [];
      const place = field.travel === "checked" ? "(dropped)" : placeOf(field, index);
      const absent = isRequired(field) ? [] : [undefined];
      const fallback = assumedValue(field);
      const filled = fallback === undefined ? undefined : JSON.stringify(fallback);
      return [[field.name, { shape: field.shape, absent, filled, as: place === field.name ? undefined : place }]];
    }),
  );
}

const samples = {
  Instant: "2030-01-31T12:00:00.000Z",
  PlainDate: "2030-01-31",
  PlainTime: "12:00:00",
  PlainDateTime: "2030-01-31T12:00:00",
  Duration: "PT1H",
};

function dateLook({ encoding, rules }: DateShape): Look {
  const form = "date";
  if (encoding === "iso") return { is: "string", form, keywords: { format: "date-time" }, samples: [samples.Instant] };
  if (encoding === "day") return { is: "string", form, keywords: { format: "date" }, samples: [samples.PlainDate] };
  const { minDate = -maxTime, maxDate = maxTime } = keywordsOf(rules) ?? {};
  return { is: "integer", form, keywords: { minimum: minDate, maximum: maxDate } };
}

function countOf(rules: readonly Rule[] | undefined): ObjectLook["count"] {
  const keywords = keywordsOf(rules);
  return keywords && [keywords.minProperties ?? 0, keywords.maxProperties ?? Infinity];
}

/** How the values of a shape look as parsed JSON. */
export function wireLooks(shape: Shape): Look[] {
  const form = shape.kind;
  switch (shape.kind) {
    case "never":
    case "unknown":
    case "file":
    case "boolean":
    case "number":
    case "string":
      return valueLooks(shape);
    case "null":
      return [
        { is: "listed", form: "same", values: [null], counterparts: [shape.value === "undefined" ? undefined : null] },
      ];
    case "enum": {
      const values = shape.members.map(({ wire }) => wire);
      return [{ is: "listed", form: "same", values, counterparts: shape.members.map(({ value }) => value) }];
    }
    case "bigint":
      return [{ is: "string", form, keywords: { patterns: [bigintPattern] }, samples: ["1", "1234"] }];
    case "date":
      return [dateLook(shape)];
    case "temporal":
      return [
        { is: "string", form: shape.type, keywords: temporalKeywords(shape.type), samples: [samples[shape.type]] },
      ];
    case "bytes":
      return [{ is: "base64", form, samples: ["1234", "AA=="] }];
    case "url":
      return [{ is: "string", form, keywords: { format: "uri" }, samples: ["https://example.com/"] }];
    case "array": {
      const [rest, keywords] = [plainSlot(shape.item), keywordsOf(shape.rules)];
      return [
        { is: "array", form: shape.container === "set" ? "set" : "same", min: 0, head: [], rest, tail: [], keywords },
      ];
    }
    case "positional": {
      const head = shape.elements.map((element) => plainSlot(element.shape));
      const min = shape.elements.filter(({ optional }) => !optional).length;
      const rest = shape.rest && plainSlot(shape.rest);
      return [{ is: "array", form: "same", min, head, rest, tail: [], keywords: keywordsOf(shape.rules) }];
    }
    case "tuple": {
      const length = shape.fields.filter(({ slot }) => slot === "required").length;
      const members = membersOf(shape.fields, ({ key }, index) => {
        return shape.fields.some((field) => field.key === key && field.slot === "rest")
          ? `(from ${index})`
          : `(${index})`;
      });
      return [
        {
          is: "object",
          form: `tuple of ${length}`,
          members,
          entries: [],
          closed: shape.closed,
          count: countOf(shape.rules),
        },
      ];
    }
    case "object": {
      const members = membersOf(shape.fields, ({ key }) => key);
      return [
        {
          is: "object",
          form: "same",
          members,
          entries: shape.entries.map(entrySlot),
          closed: shape.closed,
          count: countOf(shape.rules),
        },
      ];
    }
    case "map": {
      if (shape.form.as === "pairs") {
        return [{ is: "array", form, min: 0, head: [], rest: plainSlot(shape.form.pair), tail: [] }];
      }
      const { entries } = shape.form;
      return [
        {
          is: "object",
          form: `map by ${entries.key}`,
          members: new Map(),
          entries: [entrySlot(entries)],
          closed: true,
          count: countOf(shape.rules),
        },
      ];
    }
    case "union":
      return shape.members.flatMap(wireLooks);
    case "toJSON":
      return wireLooks(shape.result);
    case "converted":
      return wireLooks(shape.wire).map((look) => ({ ...look, form: `${shape.converter} of ${look.form}` }));
  }
}
