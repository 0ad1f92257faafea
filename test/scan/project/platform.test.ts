import { expect } from "chai";
import { Inputs } from "../../../src/scan/project/inputs.js";
import { scanProject } from "../../../src/scan/project/scan-project.js";
import { SourceCache } from "../../../src/scan/project/source-cache.js";
import { smallProject, tsconfig, type Files } from "../../support/workspace.js";

/** Small, so that each case can start cold. */
const nodeTypes = `
  interface Stats { size: number; mode: number }
  declare const process: { pid: number };
  declare namespace NodeJS { interface Usage { user: number } }
  declare module "os" { interface Cpu { model: string } }`;

/** The properties of the exported value's type, and whether the platform had to be parsed to find them. */
function inspect(source: string, files: Files = {}) {
  const workspace = smallProject({
    "tsconfig.json": tsconfig({ lib: ["es5"], types: ["node"] }),
    "node_modules/@types/node/index.d.ts": nodeTypes,
    "src/trip.ts": source,
    ...files,
  });
  const cache = new SourceCache();
  const request = {
    tsconfig: workspace.path("tsconfig.json"),
    globs: { patterns: ["src/trip.ts"], folder: workspace.folder },
    placeModule: () => workspace.path("api.ts"),
    moduleStub: "",
  };
  const scanned = scanProject(request, new Inputs([]), cache, [], ({ context: { checker }, files: [file] }) => {
    const [value] = checker.getExportsOfModule(checker.getSymbolAtLocation(file)!);
    return checker
      .getTypeOfSymbol(value)
      .getProperties()
      .map(({ name }) => name);
  });
  return [scanned?.result.sort().join(), cache.holdsPlatform];
}

describe("the platform's declarations", () => {
  it("are not parsed while the scanned types do without them", () => {
    const source = "export declare const value: { a: 1 };\nfunction other() { return process.pid; }";
    expect(inspect(source, { "src/global.d.ts": "declare namespace Express { interface User {} }" })).to.deep.equal([
      "a",
      false,
    ]);
  });

  const needs: [string, string, string, Files?][] = [
    [
      "a base that would be dropped in silence",
      "interface A extends Stats { a: 1 }\nexport declare const value: A;",
      "a,mode,size",
    ],
    ["a Nest project, at once", 'import { Get } from "@nestjs/common";\nexport declare const value: { a: 1 };', "a"],
    ["an inferred value", "export const value = { ...process };", "pid"],
    ["a built-in module", 'import type { Cpu } from "os";\nexport declare const value: Omit<Cpu, "x">;', "model"],
    [
      "an interface that the project declares too",
      "export declare const value: Stats;",
      "mode,size",
      { "src/a.d.ts": "interface Stats {}" },
    ],
    [
      "a namespace that the project extends",
      "export declare const value: NodeJS.Usage;",
      "a,user",
      { "src/a.ts": "export {};\ndeclare global { namespace NodeJS { interface Usage { a: 1 } } }" },
    ],
    [
      "a module that the project extends",
      'export declare const value: import("os").Cpu;',
      "a,model",
      { "src/a.d.ts": 'declare module "os" { interface Cpu { a: 1 } }' },
    ],
  ];
  for (const [name, source, properties, files] of needs) {
    it(`are parsed for ${name}`, () => {
      expect(inspect(source, files)).to.deep.equal([properties, true]);
    });
  }
});
