import fc from "fast-check";

export const awkwardText = fc.constantFrom(
  ...[
    "",
    "%20",
    "%",
    "%zz",
    "%00",
    "%E0%A4",
    "%ED%A0%80",
    "null",
    "true",
    "-0",
    "-1",
    "0",
    "1.5",
    "1e3",
    "1e999",
    "0x10",
    "NaN",
  ],
  ...[
    "9007199254740991",
    "9007199254740993",
    "1,2",
    "__proto__",
    "constructor",
    "'%20OR%201=1--",
    "%7B%7D",
    "9".repeat(400),
  ],
);
export const awkwardKey = fc.constantFrom("__proto__", "constructor", "prototype", "toJSON", "length", "0", "");
export const anyText = fc.string({ unit: "binary", maxLength: 90 });
export const anyJson = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  fc.constantFrom(
    "\0",
    "\ud800",
    1e308,
    5e-324,
    -0,
    2 ** 53,
    "2025-02-30",
    { polluted: true },
    { prototype: { polluted: true } },
  ),
);

export function mostly<Usual, Rare>(usual: fc.Arbitrary<Usual>, ...rare: fc.Arbitrary<Rare>[]) {
  return fc.oneof({ arbitrary: usual, weight: 4 * rare.length }, ...rare);
}

export function resolve(document: any, node: any): any {
  if (!node.$ref) return node;
  const steps: string[] = node.$ref.split("/").slice(1);
  return resolve(
    document,
    steps.reduce((parent, step) => parent[step], document),
  );
}

/** Values that mostly fit a schema. */
export function valueOf(document: any, given: any = {}, depth = 0): fc.Arbitrary<unknown> {
  if (depth > 4) return fc.constant([]);
  const schema = resolve(document, given);
  const below = (inner: unknown) => valueOf(document, inner, depth + 1);
  const [type] = [schema.type].flat();
  const branches = schema.anyOf ?? schema.oneOf;
  const [min, max] = [schema.minimum ?? schema.exclusiveMinimum ?? 0, schema.maximum ?? 40];
  if (branches) return fc.oneof(...branches.map(below));
  if (schema.enum) return fc.constantFrom(...schema.enum);
  // Small numbers are the ids of rows that exist.
  if (type === "integer") return fc.oneof(fc.integer({ min, max }), fc.nat(9));
  if (type === "number") return fc.double({ min, max, noNaN: true });
  if (type === "boolean") return fc.boolean();
  if (type === "array") return fc.array(below(schema.items), { maxLength: 3 });
  if (schema.contentEncoding === "base64") return fc.base64String();
  if (schema.contentMediaType ?? schema.format === "binary") return fc.uint8Array({ maxLength: 60 });
  if (schema.format?.startsWith("date")) {
    const dates = fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true });
    return dates.map((date) => date.toISOString().slice(0, schema.format === "date" ? 10 : undefined));
  }
  if (type !== "object") return fc.oneof(anyText, fc.string());
  const properties = Object.entries(schema.properties ?? {}).map(([name, property]) =>
    fc.tuple(fc.constant(name), mostly(below(property), anyJson)),
  );
  const extra = fc.array(fc.tuple(awkwardKey, anyJson), { maxLength: 2 });
  return fc.tuple(fc.tuple(...properties), extra).map((entries) => Object.fromEntries(entries.flat()));
}

/** Percent-encodes any text, even one with half a character. */
export const escaped = (value: unknown) => encodeURIComponent(Buffer.from(textOf(value)).toString());

export const textOf = (value: unknown) => (typeof value === "object" ? JSON.stringify(value) : String(value));
