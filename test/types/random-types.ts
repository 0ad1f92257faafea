import fc from "fast-check";
import "temporal-polyfill/global";

/** A type as source text, with its own values and its own idea of their JSON, so that nothing is taken from the generator. */
export interface RandomType {
  readonly text: string;
  readonly declarations: readonly string[];
  /** Pairs of a value and the data that it must be sent as. */
  readonly samples: fc.Arbitrary<readonly [value: unknown, data: unknown]>;
  /** What kinds it can be in the program and in JSON. Branches of a union that share none cannot be confused. */
  readonly kinds: readonly string[];
}

export interface WireSettings {
  readonly naming: "preserve" | "snake_case" | "kebab-case" | "PascalCase";
  readonly nulls: "keep" | "omit";
  readonly dates: "iso" | "epoch-ms";
  readonly enums: "values" | "names";
  readonly unknownProperties: "strip" | "reject";
  readonly openapi: "3.1" | "3.2";
}

export const randomSettings: fc.Arbitrary<WireSettings> = fc.record({
  naming: fc.constantFrom("preserve", "snake_case", "kebab-case", "PascalCase"),
  nulls: fc.constantFrom("keep", "omit"),
  dates: fc.constantFrom("iso", "epoch-ms"),
  enums: fc.constantFrom("values", "names"),
  unknownProperties: fc.constantFrom("strip", "reject"),
  openapi: fc.constantFrom("3.1", "3.2"),
});

export const prelude = `
  import { Exclude } from "class-transformer";
  import type { Int, Positional } from "tuplewire";
  enum Gear { Reverse = -1, Idle, Top }
  /** @minLength 1 @maxLength 3 */ type Short = string;
  /** @minimum 0 @exclusiveMaximum 10 */ type Digit = Int;
  /** @minItems 1 @maxItems 2 */ type Few<T> = T[];
  /** @format date */ type Day = Date;
  /** @isInt @minimum 0 must not be negative */ type Count = number;
  /** @pattern ^[A-Z]{2}$ */ type Land = string;
  /** @minProperties 1 @maxProperties 2 */ type Some<T> = Record<string, T>;
  /** @uniqueItems no twins */ type Distinct<T> = T[];
  type First = "x";
  type Letter = First | "y";
  interface Options {
    /** @default ['x'] */ 1: string[];
  }
  type Page<T> = [items: T[], total: Int];
  interface Box<A, B = A> { first: A; second: B }
  type Tree<T> = [leaf: T, kids: Tree<T>[]];
`;

const readings = new WeakMap<object, unknown>();

/** Marks a value that comes back as another. */
export function readAs<Value extends object>(value: Value, reading: unknown): Value {
  readings.set(value, reading);
  return value;
}

/** What a value is once it has been sent and read. */
export function readBack(value: any): unknown {
  if (readings.has(value)) return readBack(readings.get(value));
  if (Array.isArray(value)) return value.map(readBack);
  if (value instanceof Set) return new Set([...value].map(readBack));
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, readBack(item)]));
  if (typeof value !== "object" || !value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, readBack(item)]));
}

export function plain(
  text: string,
  kinds: string[],
  values: fc.Arbitrary<any>,
  send = (value: any): unknown => value,
): RandomType {
  return { text, kinds, declarations: [], samples: values.map((value) => [value, send(value)]) };
}

/** Any UTF-16, lone surrogates too. */
export const texts = fc.oneof(
  fc.string({ maxLength: 6 }),
  fc.array(fc.integer({ min: 0, max: 0xffff }), { maxLength: 6 }).map((units) => String.fromCharCode(...units)),
);

export function leafTypes({ dates, enums }: WireSettings): RandomType[] {
  const times = fc.date({ min: new Date("0000-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });
  const isIso = dates === "iso";
  const sendDate = (date: Date) => (isIso ? date.toISOString() : date.getTime());
  const dateKinds = [isIso ? "string" : "number", "date"];
  const midnights = times.map((date) => new Date(date.toISOString().slice(0, 10)));
  const temporal = (type: string, texts: string[]) =>
    plain(
      `Temporal.${type}`,
      ["string"],
      fc.constantFrom(...texts).map((text) => (globalThis as any).Temporal[type].from(text)),
      String,
    );
  return [
    plain("string", ["string"], texts),
    plain("Short", ["string"], fc.constantFrom("a", "😀😀😀", "abc")),
    plain(
      "`id-${number}`",
      ["string"],
      fc.nat().map((count) => `id-${count}`),
    ),
    plain('("a" | "b c")', ["string"], fc.constantFrom("a", "b c")),
    plain(
      "number",
      ["number"],
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
    ),
    plain("Int", ["number"], fc.maxSafeInteger()),
    plain("Digit", ["number"], fc.nat(9)),
    plain("boolean", ["boolean"], fc.boolean()),
    plain("null", ["null"], fc.constant(null)),
    plain("Gear", enums === "names" ? ["number", "string"] : ["number"], fc.constantFrom(-1, 0, 1), (gear) =>
      enums === "names" ? ["Reverse", "Idle", "Top"][gear + 1] : gear,
    ),
    plain("bigint", ["string"], fc.bigInt(), String),
    plain("Date", dateKinds, times, sendDate),
    plain("Day", ["string", "date"], midnights, (date) => date.toISOString().slice(0, 10)),
    // Where the wire cannot tell, the plain branch is read.
    plain(
      "(Date | string)",
      [...dateKinds, "string"],
      fc.oneof(
        texts,
        times.map((date) => (isIso ? readAs(date, sendDate(date)) : date)),
      ),
      (value) => (typeof value === "string" ? value : sendDate(value)),
    ),
    temporal("Instant", ["2030-01-31T12:00:00Z", "1969-12-31T23:59:59.123456789Z"]),
    temporal("PlainDate", ["2028-02-29"]),
    temporal("PlainTime", ["00:00:00", "23:59:59.5"]),
    temporal("PlainDateTime", ["2030-01-31T12:00:00"]),
    temporal("Duration", ["P1DT12H", "PT0S"]),
    plain("Count", ["number"], fc.nat()),
    plain("Letter", ["string"], fc.constantFrom("x", "y")),
    plain(
      "Options",
      ["object"],
      fc.array(texts, { maxLength: 2 }).map((items) => ({ 1: items })),
    ),
    plain("URL", ["string"], fc.constant(new URL("https://example.com/a?b#c")), String),
    plain("Uint8Array", ["string"], fc.uint8Array({ maxLength: 5 }), (bytes) => Buffer.from(bytes).toString("base64")),
  ];
}
