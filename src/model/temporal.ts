import type { TemporalShape } from "./shape.js";

const time = "(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:\\.[0-9]{1,9})?";

/** The text of each class of `Temporal`. JSON Schema's `time` and `date-time` need an offset, which a plain one lacks. */
export const temporalTexts: Readonly<Record<TemporalShape["type"], { format: string; pattern?: string }>> = {
  Instant: { format: "date-time" },
  PlainDate: { format: "date" },
  PlainTime: { format: "time-local", pattern: `^${time}$` },
  PlainDateTime: { format: "date-time-local", pattern: `^[0-9]{4}-[0-9]{2}-[0-9]{2}T${time}$` },
  Duration: { format: "duration" },
};
