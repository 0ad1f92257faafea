import { formats } from "./formats.js";
import type { Keywords } from "./keywords.js";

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

const amount = "[0-9]+(?:[.,][0-9]{1,9})?";
const durationTime = `[Tt](?=[0-9])(?:${amount}[Hh])?(?:${amount}[Mm])?(?:${amount}[Ss])?`;
const duration = `^[+-]?[Pp](?=.)(?:[0-9]+[Yy])?(?:[0-9]+[Mm])?(?:[0-9]+[Ww])?(?:[0-9]+[Dd])?(?:${durationTime})?$`;

/** The keywords that tell the text from other strings. The format `duration` is not enforced, so it has a pattern. */
export function temporalKeywords(type: TemporalType): Keywords {
  const { format, pattern = type === "Duration" ? duration : undefined } = temporalTexts[type];
  return pattern === undefined ? { format } : { patterns: [pattern] };
}

const tests = new Map(
  Object.keys(temporalTexts).map((type) => {
    const { format = "", patterns: [pattern = ""] = [] } = temporalKeywords(type as TemporalType);
    const expression = new RegExp(pattern);
    return [type, formats.get(format) ?? ((text: string): boolean => expression.test(text))];
  }),
);

export function isTemporalText(type: TemporalType, text: string): boolean {
  return tests.get(type)?.(text) === true;
}
