import { expect } from "chai";
import fc from "fast-check";
import { createGenerator } from "../../src/generator/generator.js";
import { RouteMemory } from "../../src/scan/routes/route-memory.js";
import { route, tsconfig, Workspace, type Files } from "../support/workspace.js";

/** Lists the paths whose operations a scan did not take over from the one before. */
class WatchedMemory extends RouteMemory {
  read: string[] = [];
  readonly #met = new WeakSet<object>();

  override readRoutes(...given: Parameters<RouteMemory["readRoutes"]>) {
    const sited = super.readRoutes(...given);
    this.read = sited.filter(({ operation }) => !this.#met.has(operation)).map(({ operation }) => operation.path);
    for (const { operation } of sited) this.#met.add(operation);
    return sited;
  }
}

const generateInFull = createGenerator();

/** Writes files, checks that a rebuild gives what reading everything gives, and tells which routes it read. */
function createEditor() {
  const workspace = new Workspace({ "tsconfig.json": tsconfig({ strict: true }, { include: ["src"] }) });
  const memory = new WatchedMemory();
  const rebuild = createGenerator(memory);
  return async (files: Files) => {
    workspace.write(files);
    const options = { cwd: workspace.folder, check: true };
    const result = await rebuild(options);
    expect(result).to.eql(await generateInFull(options));
    return { read: memory.read, codes: result.diagnostics.map(({ code }) => code), count: result.operationCount };
  };
}

const using = (name: string, from: string, type: string) => `import type * as m from "${from}";\n${route(name, type)}`;

describe("a rebuild", () => {
  const start = {
    "src/leg.ts": "export type Leg = [from: string];",
    "src/model.ts": 'export type * from "./leg.js"; export type Page<T> = [items: T[]];',
    "src/trip.ts": using("trip", "./model.js", "m.Page<m.Leg>"),
    "src/bus.ts": route("bus", "Seat"),
    "src/global.d.ts": "interface Seat { row: number }",
  };

  const cases: [name: string, edit: Files, read: string[], before?: Files][] = [
    ["nothing after an edit to a file that no route sees", { "src/note.ts": "export const note = 1;" }, []],
    ["the routes of the edited file", { "src/bus.ts": route("bus") }, ["/bus"]],
    ["the routes that import a file through others", { "src/leg.ts": "export type Leg = [to: string];" }, ["/trip"]],
    ["all after an edit to a global", { "src/global.d.ts": "interface Seat { deck: number }" }, ["/bus", "/trip"]],
    [
      "all after a module has added to a global",
      { "src/more.ts": "export {}; declare global { interface Seat { deck: number } }" },
      ["/bus", "/trip"],
    ],
    [
      "all after an edit to what a global imports",
      { "src/leg.ts": "export type Leg = [to: string];" },
      ["/bus", "/trip"],
      { "src/global.d.ts": 'type Seat = import("./leg.js").Leg;' },
    ],
    ["all after a change of settings", { "tuplewire.config.json": { naming: "PascalCase" } }, ["/bus", "/trip"]],
    [
      "all after an edit to the converters",
      { "src/converters.ts": "export const note = 1;" },
      ["/bus", "/trip"],
      { "tuplewire.config.json": { converters: "src/converters.ts" }, "src/converters.ts": "export {};" },
    ],
    [
      "a route whose import leads to another file",
      { "package.json": { imports: { "#leg": "./src/other.ts" } } },
      ["/bus"],
      {
        "package.json": { imports: { "#leg": "./src/leg.ts" } },
        "src/other.ts": "export type Leg = [to: string];",
        "src/bus.ts": using("bus", "#leg", "m.Leg"),
      },
    ],
    [
      "a route whose type may take its order from another route",
      { "src/bus.ts": using("bus", "./model.js", 'm.Page<"b" | "a">') },
      ["/bus", "/trip"],
      { "src/trip.ts": using("trip", "./model.js", 'm.Page<"a" | "b">') },
    ],
    [
      "a route whose union shares its code with another route",
      { "src/bus.ts": using("bus", "./model.js", '[size: m.Trip["size"]]') },
      ["/bus", "/trip"],
      {
        "src/model.ts": "export interface Trip { size: { km?: number } | { miles?: number } }",
        "src/trip.ts": using("trip", "./model.js", 'm.Trip["size"]'),
      },
    ],
    [
      "a route whose type may get a name from another route",
      { "src/bus.ts": using("bus", "./model.js", 'm.Ways["left"] | m.Ways["right"]') },
      ["/bus", "/trip"],
      {
        "src/model.ts": 'export interface Ways { left: { kind: "left" }; right: { kind: "right" } }',
        "src/trip.ts": using("trip", "./model.js", 'm.Ways["left"]'),
      },
    ],
  ];
  for (const [name, edit, read, before] of cases) {
    it(`reads ${name}`, async () => {
      const write = createEditor();
      expect((await write({ ...start, ...before })).count).to.equal(2);
      expect(await write(edit)).to.deep.include({ read, count: 2 });
    });
  }

  it("reports a problem for as long as it is there, and then reads only what changed", async () => {
    const write = createEditor();
    await write(start);
    const problem = { codes: ["unsupported-type"] };
    expect(await write({ "src/bus.ts": route("bus", "[seat: symbol]") })).to.deep.include(problem);
    expect(await write({ "src/note.ts": "export {};" })).to.deep.include(problem);
    expect(await write({ "src/bus.ts": route("bus") })).to.eql({ read: ["/bus"], codes: [], count: 2 });
  });

  const edits = Number(process.env.RANDOM_EDITS ?? 100);
  it(`gives the files of a full run after each of ${edits} random edits`, async function () {
    this.timeout(30_000 + edits * 500);
    const seed = Number(process.env.RANDOM_SEED ?? 1);
    const write = createEditor();
    await write({ "src/model.ts": model, "src/own.ts": "export type Own = string;" });
    let kept = 0;
    for (const files of fc.sample(randomEdit, { seed, numRuns: edits })) {
      const { read, count, codes } = await write(files);
      expect(codes.filter((code) => code !== "no-routes")).to.eql([]);
      kept += Math.max(0, count - read.length);
    }
    expect(kept).to.be.above(edits);
  });
});

const wide = Array.from({ length: 50 }, (_, index) => `p${index}: string`).join("; ");

const model = `
  /** @minLength 3 */
  export type Code = string;
  export type Tone = "b" | "a";
  export enum Gear { Low, High }
  export type Leg = [from: Code, /** @readOnly */ to?: string];
  export interface Tree { name: string; next: Tree | null; kids: { tree: Tree }[] }
  export type Link = { next: (Link | null | undefined)[] } | null;
  export type Loose = { a?: string; c?: Leg } | { b?: number; c?: Leg };
  export interface Parts { left: { kind: "left" }; right: { kind: "right" }; wide: { ${wide} }; tones: ("b" | "a")[] }
  export type Page<T> = [items: T[], total: number];
  export interface Box<T> { value: T; inner: { value?: T } }
  export type Maybe<T> = T | null;
`;

// Few enough types that routes often share one, in all the ways in which sharing can show in the output.
const leaf = fc.constantFrom(
  ...["string", "number", "Date", "m.Code", "m.Tone", "m.Gear", "m.Leg", "m.Tree", "m.Link", "m.Loose", "Own"],
  ...['("a" | "b")', '("b" | "a")', "(string | null)", "(null | string)", "(m.Leg | null)", "(null | m.Leg)"],
  ...['Record<"a" | "b", number>', 'Record<"b" | "a", number>', 'm.Parts["left"]', 'm.Parts["wide"]', "m.Parts"],
  ...['(m.Parts["left"] | m.Parts["right"])', 'm.Parts["tones"]', "Partial<m.Leg>"],
);
const wrapper = fc.constantFrom("$", "$", "$[]", "m.Page<$>", "m.Box<$>", "m.Maybe<$>", "[x: $]", "{ y?: $ }");
const type = fc
  .tuple(leaf, fc.array(wrapper, { maxLength: 2 }))
  .map(([inner, wrappers]) => wrappers.reduce((text, outer) => outer.replace("$", text), inner));

const handler = fc.tuple(type, fc.nat(2)).map(([text, form]) => {
  const forms = [`(): ${text} { throw 0; }`, `(body: ${text}): void {}`, `() { return null! as ${text}; }`];
  return forms[form];
});

const routeFile = fc.tuple(fc.nat(7), fc.array(handler, { maxLength: 3 })).map(([file, handlers]) => {
  const imports = ['import type * as m from "./model.js";', 'import type { Own } from "./own.js";'];
  const routes = handlers.map((text, n) => `/** @route POST /${n}/${file} */\nexport function r${file}${n}${text}`);
  return { [`src/routes${file}.ts`]: [...imports, ...routes].join("\n") };
});

const ownFile = type
  .filter((text) => !text.includes("Own"))
  .map((text) => ({ "src/own.ts": `import type * as m from "./model.js";\nexport type Own = [own: ${text}];` }));

const settings = fc.constantFrom("keep", "omit").map((nulls) => ({ "tuplewire.config.json": { nulls } }));

const randomEdit = fc.oneof<fc.WeightedArbitrary<Files>[]>(
  { arbitrary: routeFile, weight: 20 },
  { arbitrary: ownFile, weight: 2 },
  { arbitrary: settings, weight: 1 },
);
