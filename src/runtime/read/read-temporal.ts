import { isTemporalText, type TemporalType } from "../checks/temporal.js";
import { misread, type Key, type Place } from "../place.js";

type Platform = { readonly Temporal?: Readonly<Record<TemporalType, { from(text: string): unknown }>> };

const expectations: Readonly<Record<TemporalType, string>> = {
  Instant: "a date and time such as 2030-01-31T12:00:00Z",
  PlainDate: "a date such as 2030-01-31",
  PlainTime: "a time without an offset, such as 12:00:00",
  PlainDateTime: "a date and time without an offset, such as 2030-01-31T12:00:00",
  Duration: "a duration such as P1DT12H",
};

/** Longer than any duration that `Temporal` can hold, and short enough for a polyfill's expressions. */
const longestText = 200;

/** RFC 3339 allows more digits than nanoseconds have, and validators take any white space for the `T`. */
function spelledForTemporal(instant: string): string {
  return instant.replace(/\s/, "T").replace(/(\.\d{9})\d+/, "$1");
}

export function readTemporal(data: unknown, at: Place, key: Key, type: TemporalType): unknown {
  if (typeof data !== "string" || !isTemporalText(type, data)) return misread(data, at, key, expectations[type]);
  // Looked up late, since a polyfill may be installed after this module has loaded.
  const { Temporal } = globalThis as Platform;
  if (!Temporal) {
    throw new TypeError(`This platform has no Temporal, so no Temporal.${type} can be read. Load a global polyfill.`);
  }
  const text = type === "Instant" ? spelledForTemporal(data) : data;
  if (text.length > longestText) return misread(data, at, key, expectations[type]);
  try {
    return Temporal[type].from(text);
  } catch {
    return misread(data, at, key, expectations[type]);
  }
}
