import { formats } from "./formats.js";

export type TemporalType = "Instant" | "PlainDate" | "PlainTime" | "PlainDateTime" | "Duration";

const time = "(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:\\.[0-9]{1,9})?";

interface TemporalText {
  readonly format: string;
  readonly pattern?: string;
}

/** The text of each class of `Temporal`. JSON Schema's `time` and `date-time` need an offset, which a plain one lacks. */
export const temporalTexts: Readonly<Record<TemporalType, TemporalText>> = {
  Instant: { format: "date-time" },
  PlainDate: { format: "date" },
  PlainTime: { format: "time-local", pattern: `^${time}$` },
  PlainDateTime: { format: "date-time-local", pattern: `^[0-9]{4}-[0-9]{2}-[0-9]{2}T${time}$` },
  Duration: { format: "duration" },
};

const tests = new Map(
  Object.entries(temporalTexts).map(([type, { format, pattern = "" }]) => {
    const expression = new RegExp(pattern);
    return [type, formats.get(format) ?? ((text: string): boolean => expression.test(text))];
  }),
);

/** Whether the text has the form that the document states. `Temporal` itself judges that of a duration. */
export function isTemporalText(type: TemporalType, text: string): boolean {
  return tests.get(type)?.(text) === true;
}
