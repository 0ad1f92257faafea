import { expect } from "chai";
import { createGenerator } from "../../src/generator/generator.js";
import { route, tsconfig, Workspace, type Files } from "../support/workspace.js";

const using = (name: string, from: string, type: string) => `import type * as m from "${from}";\n${route(name, type)}`;

describe("a rebuild", () => {
  const edits: [name: string, edit: Files, shows: string][] = [
    ["a file that a route imports through another", { "src/leg.ts": "export type Leg = [to: string];" }, '"to"'],
    ["a global", { "src/global.d.ts": "interface Seat { deck: number }" }, '"deck"'],
    ["the settings", { "tuplewire.config.json": { naming: "PascalCase" } }, '"Deck"'],
    ["where an import leads", { "package.json": { imports: { "#leg": "./src/other.ts" } } }, '"Via"'],
  ];
  const rebuild = createGenerator();
  let workspace: Workspace;
  before(async () => {
    workspace = new Workspace({
      "tsconfig.json": tsconfig({ strict: true }, { include: ["src"] }),
      "package.json": { imports: { "#leg": "./src/leg.ts" } },
      "src/leg.ts": "export type Leg = [from: string];",
      "src/other.ts": "export type Leg = [via: string];",
      "src/model.ts": 'export type * from "#leg"; export type Page<T> = [items: T[]];',
      "src/trip.ts": using("trip", "./model.js", "m.Page<m.Leg>"),
      "src/bus.ts": route("bus", "Seat"),
      "src/global.d.ts": "interface Seat { row: number }",
    });
    await rebuild({ cwd: workspace.folder, check: true });
  });

  for (const [name, edit, shows] of edits) {
    it(`gives the files of a first run after an edit to ${name}`, async () => {
      workspace.write(edit);
      const options = { cwd: workspace.folder, check: true };
      const result = await rebuild(options);
      expect(result.files[0].content).to.include(shows);
      expect(result).to.eql(await createGenerator()(options));
    });
  }
});
