import fc from "fast-check";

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
  import type { Int, Positional } from "tuplewire";
  enum Gear { Reverse = -1, Idle, Top }
  /** @minLength 1 @maxLength 3 */ type Short = string;
  /** @minimum 0 @exclusiveMaximum 10 */ type Digit = Int;
  /** @minItems 1 @maxItems 2 */ type Few<T> = T[];
  type Page<T> = [items: T[], total: Int];
  interface Box<A, B = A> { first: A; second: B }
  type Tree<T> = [leaf: T, kids: Tree<T>[]];
`;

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
    plain("Date", [isIso ? "string" : "number"], times, (date) => (isIso ? date.toISOString() : date.getTime())),
    plain("Uint8Array", ["string"], fc.uint8Array({ maxLength: 5 }), (bytes) => Buffer.from(bytes).toString("base64")),
  ];
}
