/** As many items as fit in so many bytes, with commas between them. */
function filled(size, item) {
  const items = [];
  for (let left = size; left > 0; left -= Buffer.byteLength(items.at(-1)) + 1) {
    items.push(typeof item === "string" ? item : item(items.length));
  }
  return items.join();
}

const many = (item) => (size) => `[${filled(size, item)}]`;
const long = (start, unit, end) => (size) => `["${start}${unit.repeat(size / unit.length)}${end}"]`;
const nested = (depth, start, core, end) => (size) => start.repeat(depth) + core(size) + end.repeat(depth);
const host = (length) =>
  encodeURI(Array.from({ length }, (_, at) => String.fromCharCode(0x4e00 + (at % 20_000))).join(""));

/** The integer that V8's hash for the keys of a `Set` or a `Map` turns into this one. */
function unhashed(hash) {
  const unshift = (value, bits) => [1, 2, 3, 4, 5, 6, 7].reduce((last) => value ^ (last >>> bits), value);
  const inverse = (odd) => [1, 2, 3, 4].reduce((last) => Math.imul(last, 2 - Math.imul(odd, last)), odd);
  const third = unshift(Math.imul(unshift(hash, 16), inverse(2057)), 4);
  return Math.imul(unshift(Math.imul(third, inverse(5)), 12) + 1, inverse(32_767));
}

/** For each kind of type, the costliest inputs that we know: a title, a type of worst-types.ts, and JSON of a size. */
export const worstInputs = [
  ["`unknown`: empty objects", "Unknown", many("{}")],
  ["`unknown`: only brackets", "Unknown", (size) => "[".repeat(size / 2) + "]".repeat(size / 2)],
  ["Strings: escapes, then non-ASCII", "Strings", long("", "\\n", "ж")],
  ["Strings: U+FFFD", "Strings", many('"\ufffd"')],
  ["Numbers: exponents", "Numbers", many("1e9")],
  ["Numbers: one long", "Numbers", (size) => `[0.${"1".repeat(size)}]`],
  ["`@multipleOf`: huge numbers", "Prices", many("1e308")],
  ["`bigint`: one long", "Bigints", long("", "9", "")],
  ["`bigint`: the longest allowed", "Bigints", many(`"${"9".repeat(4096)}"`)],
  ["`Date`: offsets", "Dates", many('"2030-01-31 12:00:00+01"')],
  ["`URL`: one long host", "Urls", (size) => `["http://${host(size / 9)}"]`],
  ["`URL`: the longest hosts allowed", "Urls", many(`"http://${host(341)}"`)],
  ["`URL`: short ones", "Urls", many('"a:b"')],
  ["`Buffer`: empty ones", "Buffers", many('""')],
  ["Formats: almost each", "Formats", long("a://a@a", ".a", "^")],
  ["Template: `${number}${string}/${string}`", "Paths", long("", "1", "")],
  ["Template: `${number}${number}`", "Pairs", long("", "1", "x")],
  ["Template key: three parts", "Parts", (size) => `{"${"-1".repeat(size / 2)}x":0}`],
  ["Arrays: short ones", "Lists", many("[1,1]")],
  ["Arrays: all wrong", "Lists", many("0")],
  ["`@uniqueItems`: 120 deep", "Unique", nested(120, "[0,", many(String), "]")],
  ["`@uniqueItems`: short arrays", "Unique", many((index) => `[${index}]`)],
  ["`Set`: empty ones", "Sets", many("[]")],
  [
    "`Set`: integers of one hash",
    "Sets",
    nested(
      1,
      "[",
      many((index) => String(unhashed(index << 15))),
      "]",
    ),
  ],
  [
    "`Set`: bigints of one hash",
    "BigintSets",
    nested(
      1,
      "[",
      many((index) => `"${BigInt(index) << 64n}"`),
      "]",
    ),
  ],
  ["`Map`: empty ones", "Maps", many("{}")],
  ["`Map`: keys of one hash", "Maps", (size) => `[{${filled(size, (index) => `"${unhashed(index << 15)}":0`)}}]`],
  ["`Record`: sparse indices", "Records", many('{"1000":0}')],
  ["`Record`: no key twice", "Records", many((index) => `{"k${index.toString(36)}":0}`)],
  ["`Record`: a long key, 100 faults", "ListsByKey", (size) => `{"${"~".repeat(size)}":[${Array(100).fill('""')}]}`],
  ["Objects: 50 optional properties", "Wide", many("{}")],
  ["Objects: indices as properties", "Statuses", many('{"404":0}')],
  ["Objects: undeclared properties", "Wide", (size) => `[{${filled(size, '"\\n":0')}}]`],
  ["Tuples: 10 optional elements", "Tuples", many("{}")],
  ["Unions: 50 branches", "Branches", many("{}")],
  ["Unions: 50 that differ inside", "InnerBranches", many('{"in":{}}')],
  ["Unions: 50 arrays", "ListBranches", many("[{}]")],
  ["Unions: 50 templates", "TextBranches", many('"k49-1"')],
  [
    "Unions: 120 deep, the tag last",
    "Tagged",
    nested(120, '[{"in":', (size) => `[{"in":${many("[]")(size)},"kind":"b"}]`, ',"kind":"a"}]'),
  ],
  ["Unions: 120 deep, no tag", "Untagged", nested(120, '[{"b":0,"in":', many('{"in":[]}'), "}]")],
];
