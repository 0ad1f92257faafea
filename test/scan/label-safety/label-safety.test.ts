import { readFileSync } from "node:fs";
import { expect } from "chai";
import { problemTable, type ProblemCase } from "../../support/problem-table.js";
import { generateProject } from "../../support/project.js";

const globals = `
  type Trip = [speed: number, distance: number];
  type Reversed = [distance: number, speed: number];
  type Position = [lat: number, lng: number];
  type Page<T> = [items: T[], total: number];
  interface Result<T> { ok: boolean; data: T }
  declare class Duo<A, B> { first: A; second: B; constructor(first: A, second: B) }
  declare function ok<T>(data: T): Result<T>;
  declare function backwards(): Promise<Page<Reversed>>;
  declare const speed: number, distance: number, id: number, width: number, flag: boolean, maybe: Trip | undefined;
  declare const trip: Trip, reversed: Reversed, position: Position, unlabeled: [number, number];
  declare const row: { id: number; speed: number; distance: number; top_speed: number }, rows: (typeof row)[];`;
const prelude = `import { reply, type Reply, type Positional } from "tuplewire"; import type { Request, Response } from "express";`;

const handler = (type: string, body: string, keyword = "function") =>
  `/** @route GET /__ */\nexport ${keyword} f__()${type && `: ${type}`} {\n${body}\n}`;
const wrong = (source: string, at = "[distance, speed]", says?: string): ProblemCase => [
  source,
  ["label-mismatch", at, says],
];
const ignore = "// tuplewire-ignore label-mismatch\n";

describe("label safety", () => {
  it("prints what its page in the docs shows", async () => {
    const page = readFileSync(new URL("../../../docs/label-safety.md", import.meta.url), "utf8");
    const [source, printed] = [...page.matchAll(/^```\w*\n(.*?)\n```$/gms)].map(([, text]) => text);
    expect((await generateProject({ "trips.ts": source })).report).to.equal(printed);
  });

  describe("reports", () => {
    const project = problemTable(
      prelude,
      {
        "swapped variables": wrong(
          handler("Trip", "return [distance, speed];"),
          "[distance, speed]",
          'This sends distance as "speed" and speed as "distance", because the declared order is [speed, distance]. Write [speed, distance].',
        ),
        "swapped properties": wrong(
          handler("Trip", "return [row.distance, row['speed']!];"),
          "[row.distance, row['speed']!]",
        ),
        "one value out of place": wrong(handler("Trip", "return [distance, 4];"), "[distance, 4]", "Put each value"),
        "a name in another casing": wrong(
          handler("[id: number, topSpeed: number]", "return [row.top_speed, 1];"),
          "[row.top_speed, 1]",
        ),
        "a value with a fallback": wrong(handler("Trip", "return [row.distance ?? 0, 1];"), "[row.distance ?? 0, 1]"),
        "converted values": wrong(handler("Trip", "return [Number(distance), +speed];"), "[Number(distance), +speed]"),
        "a swap with a label that ends in the other": wrong(
          handler("[speed: number, topSpeed: number]", "return [row.top_speed, row.speed];"),
          "[row.top_speed, row.speed]",
          "Write [row.speed, row.top_speed]",
        ),
        "a rotation": wrong(
          handler("[id: number, ...Trip]", "return [distance, id, speed];"),
          "[distance, id, speed]",
          "Write [id, speed, distance]",
        ),
        "the first misplaced element of a long literal": wrong(
          handler("Trip", "return [\ndistance,\nspeed,\n];"),
          "distance",
        ),
        "a positional tuple": wrong(handler("Positional<Trip>", "return [distance, speed];")),
        "elements after a rest": wrong(
          handler("[...ids: number[], ...Trip]", "return [1, 2, distance, speed];"),
          "[1, 2, distance, speed]",
        ),
        "in a page": wrong(handler("Page<Trip>", "return [[[distance, speed]], 1];")),
        "in an object": wrong(handler("Result<Trip | null>", "return { ok: true, data: [distance, speed] };")),
        "in a record": wrong(handler("Record<string, Trip>", "return { [String(id)]: [distance, speed] };")),
        "in a Map": wrong(handler("Map<string, Trip>", 'return new Map([["a", [distance, speed]]]);')),
        "in a conditional": wrong(handler("Trip", "return flag ? trip : ([distance, speed]);")),
        "after ??": wrong(handler("Trip", "return maybe ?? [distance, speed];")),
        "under an assertion": wrong(handler("", "return [distance, speed] as Trip;")),
        "in a reply": wrong(
          handler("Position | Reply<201, Trip> | Reply<404, Reversed>", "return reply(201, [distance, speed]);"),
        ),
        "in a generic wrapper": wrong(handler("Result<Trip>", "return ok([distance, speed]);")),
        "in a constructor": wrong(handler("Duo<Reversed, Trip>", "return new Duo([1, 2], [distance, speed]);")),
        "in a promise": wrong(
          handler("Promise<Trip>", "return await Promise.resolve([distance, speed]);", "async function"),
        ),
        "in then": wrong(handler("Promise<Trip>", "return backwards().then(() => [distance, speed]);")),
        "in map": wrong(
          handler("Trip[]", "return rows.map(({ speed, distance }): Trip => [distance, speed]).slice(1);"),
        ),
        "in an async map": wrong(
          handler(
            "Promise<Trip[]>",
            "return Promise.all(rows.map(async () => { return [distance, speed] as Trip; }));",
          ),
        ),
        "in flatMap": wrong(handler("Trip[]", "return rows.flatMap((): Trip[] => [[distance, speed]]);")),
        "in a yield": wrong(handler("AsyncIterable<Trip>", "yield [distance, speed];", "async function*")),
        "in a yield*": wrong(handler("Iterable<Trip>", "yield* [reversed];", "function*"), "reversed"),
        "in a local variable": wrong(handler("Trip", "const result: Trip = [distance, speed];\nreturn result;")),
        "in a pushed item": wrong(
          handler("Trip[]", "const all: Trip[] = [];\nall.push([distance, speed]);\nreturn all;"),
        ),
        "in a Map that is filled": wrong(
          handler(
            "Map<string, Trip>",
            'const all = new Map<string, Trip>();\nall.set("a", [distance, speed]);\nreturn all;',
          ),
        ),
        "in a record that is filled": wrong(
          handler(
            "Record<string, Trip>",
            "const all: Record<string, Trip> = {};\nall[id] = [distance, speed];\nreturn all;",
          ),
        ),
        "in an assigned property": wrong(
          handler("Result<Trip>", "const result = ok(trip);\nresult.data = [distance, speed];\nreturn result;"),
        ),
        "in reduce": wrong(handler("Trip[]", "return rows.reduce<Trip[]>((all) => [...all, [distance, speed]], []);")),
        "in a new promise": wrong(
          handler("Promise<Trip>", "return new Promise((resolve) => resolve([distance, speed]));"),
        ),
        "in the branch of a union that is meant": wrong(
          handler('[kind: "a", ...Trip] | [kind: "b", ...Reversed]', 'return ["a", distance, speed];'),
          '["a", distance, speed]',
        ),
        "in an arrow's expression": wrong("/** @route GET /__ */\nexport const f__ = (): Trip => [distance, speed];"),
        "in res.json": wrong(
          "/** @route GET /__ */\nexport function f__(_: Request, res: Response<Trip>) { res.status(201).json([distance, speed]); }",
        ),
        "a tuple with the labels in another order": wrong(
          handler("Trip", "return reversed;"),
          "reversed",
          "This has the labels [distance, speed], but the route declares [speed, distance]",
        ),
        "such a tuple deep in a call's type": wrong(
          handler("Promise<Page<Trip>>", "return backwards();"),
          "backwards()",
        ),
        "such a tuple spread into another": wrong(
          handler("[id: number, ...Trip]", "return [id, ...reversed];"),
          "[id, ...reversed]",
        ),
        "such a tuple in a spread object": wrong(
          handler("Result<Trip>", "return { ...ok(reversed), ok: true };"),
          "...ok(reversed)",
        ),
        "inferred branches with other labels": wrong(
          handler("", "return flag ? trip : position;"),
          "position",
          "[lat, lng]",
        ),
        "inferred returns with other labels": wrong(
          handler("", "if (flag) return { a: trip };\nreturn { a: position };"),
          "position",
        ),
        "inferred items with other labels": wrong(handler("", "return [trip, position];"), "position"),
        "a comment for another code": wrong(handler("Trip", "// tuplewire-ignore other\nreturn [distance, speed];")),
        "a comment two lines above": wrong(handler("Trip", `${ignore}void 0;\nreturn [distance, speed];`)),
      },
      {},
      { "globals.d.ts": globals },
    );

    it("with the way to the tuple and the place of its labels", () => {
      const { trail, related } = project().diagnostics.find(({ location }) =>
        location?.lineText.includes("[[[distance"),
      )!;
      expect(trail?.slice(1)).to.deep.equal(["items[]"]);
      expect(related?.location.lineText).to.include("type Trip");
    });
  });

  describe("in a function that the handler calls", () => {
    const project = problemTable(
      prelude,
      {
        "warns of a swap": wrong(
          `const make = (): Trip => [distance, speed];\n${handler("Page<Trip>", "return [[make()], 1];")}`,
        ),
        "warns of one in a method that is given to map": wrong(
          `class Store { make(): Trip { return [distance, speed]; } }\n${handler("", "return rows.map(new Store().make);")}`,
        ),
        "warns of inferred branches": wrong(
          `function pick() { return flag ? trip : position; }\n${handler("", "return pick();")}`,
          "position",
        ),
        "blames the handler where the function's own type is kept": wrong(
          `const make = (): Reversed => [distance, speed];\n${handler("Trip", "return make();")}`,
          "make()",
        ),
        "keeps the error where the function is a handler too": wrong(
          `${handler("Trip", "return g__();")}\n/** @route GET /__/inner */\nexport const g__ = (): Trip => [distance, speed];`,
        ),
        "ends at recursion": [
          `const again = (): Trip => (flag ? again() : trip);\n${handler("Trip", "return again();")}`,
        ],
      },
      {},
      { "globals.d.ts": globals },
    );

    it("stops the build only for what is in a handler", () => {
      const severities = project().diagnostics.map(({ severity }) => severity);
      expect(severities).to.deep.equal(["warning", "warning", "warning", "error", "error"]);
    });
  });

  describe("accepts", () => {
    problemTable(
      prelude,
      {
        "the right order": [handler("Trip", "return [row.speed, distance];")],
        "one value twice": [handler("[width: number, height: number]", "return [width, width];")],
        "other names": [handler("Trip", "return [id, width];")],
        calculations: [handler("Trip", "return [distance / 2, speed * 2];")],
        "a property named with its object": [handler("[rowid: number, id: number]", "return [row.id, 7];")],
        "the same property of two objects": [handler("[id: number, parent: number]", "return [row.id, rows[0]!.id];")],
        "a property under a longer label": [handler("[id: number, ownerId: number]", "return [width, row.id];")],
        "a value whose own place is calculated from it": [
          handler("[id: number, last: number]", "return [id + 1, id];"),
        ],
        "the length of a list": [handler("[length: number, count: number]", "return [width, rows.length];")],
        "a namesake of another type": [handler("[count: number, id: string]", 'return [id, "a"];')],
        "a name among the rest": [handler("[id: number, ...others: number[]]", "return [id, id, speed];")],
        "a declared type that gives new labels": [handler("Trip", "return flag ? position : unlabeled;")],
        "inferred branches with the same labels": [
          handler("", "const same: [speed: number, distance: number] = trip;\nreturn flag ? trip : same;"),
        ],
        "an asserted branch": [handler("", "return flag ? trip : (position as Trip);")],
        "a tuple that is taken apart": [
          handler("Trip", "const [distance, speed] = reversed;\nreturn [speed, distance];"),
        ],
        "a swap in a helper that is not returned": [
          handler("Trip", "const other = (): Reversed => { return [distance, speed]; };\nreturn trip;"),
        ],
        "an earlier step of a chain": [
          handler("Trip[]", "return rows.map((): Reversed => [distance, speed]).map(([d, s]) => [s, d]);"),
        ],
        "a property that replaces a spread one": [handler("Result<Trip>", "return { ...ok(reversed), data: trip };")],
        "the other status's labels": [
          handler("Trip | Reply<404, Reversed>", "return flag ? [speed, distance] : reply(404, [distance, speed]);"),
        ],
        "the other branch's labels": [
          handler('[kind: "a", ...Trip] | [kind: "b", ...Reversed]', 'return ["b", distance, speed];'),
        ],
        "a recursive type": [
          `type Tree = [label: string, kids: Tree[]]; type Bush = [label: string, kids: Bush[]]; declare const bush: Bush;\n${handler("Tree", "return bush;")}`,
        ],
        "the comment above the statement": [handler("Page<Trip>", `${ignore}return [\n[[distance, speed]],\n1];`)],
        "the comment above the literal": [
          handler("Trip[]", `return rows\n${ignore}.map((): Trip => [distance, speed]);`),
        ],
        "the comment above an element": [handler("Trip", `return [\n${ignore}distance,\nspeed];`)],
        "the comment above a reordered tuple": [
          handler("Result<Trip>", `return {\nok: true,\n${ignore}data: reversed };`),
        ],
      },
      {},
      { "globals.d.ts": globals },
    );
  });
});
