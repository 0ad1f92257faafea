/**
 * How much of a request is accepted. `Infinity` lifts a limit.
 *
 * @example
 * createRouter(api, controllers, { limits: { fileBytes: 50 * 1024 * 1024 } });
 */
export interface Limits {
  /** A body that is read whole, a line of JSON Lines, or the text fields of a multipart form together. 1 MiB. */
  readonly bodyBytes: number;
  /** A body that the handler reads as a stream or as an `AsyncIterable`. 1 GiB. */
  readonly streamBytes: number;
  /** Each uploaded file. 10 MiB. */
  readonly fileBytes: number;
  /** The files of a form. 10. */
  readonly files: number;
  /** The text fields of a form. 1,000. */
  readonly fields: number;
  /** The parameters of a query string. 1,000. */
  readonly queryParameters: number;
}

const mebibyte = 1024 * 1024;

const defaultLimits: Limits = {
  bodyBytes: mebibyte,
  streamBytes: 1024 * mebibyte,
  fileBytes: 10 * mebibyte,
  files: 10,
  fields: 1000,
  queryParameters: 1000,
};

export function resolveLimits(given: Readonly<Record<string, unknown>> = {}): Limits {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!Object.hasOwn(defaultLimits, name)) {
      throw new TypeError(
        `There is no limit named "${name}". The limits are ${Object.keys(defaultLimits).join(", ")}.`,
      );
    }
    // A text such as "1mb" would make every comparison false, and so lift the limit without a word.
    if (typeof value !== "number" || !(value >= 0) || Math.floor(value) !== value) {
      throw new TypeError(`The limit "${name}" must be a whole number, zero or more.`);
    }
  }
  return { ...defaultLimits, ...Object.fromEntries(entries) };
}
