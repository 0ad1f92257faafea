import { expect } from "chai";
import { ts } from "ts-morph";
import { importSpecifier } from "../../../src/scan/project/import-specifier.js";

const { NodeNext, CommonJS, ESNext } = ts.ModuleKind;

describe("importSpecifier", () => {
  const cases: [string, ts.CompilerOptions, boolean, string, string][] = [
    ["Node's ES modules", { module: NodeNext }, true, "", "../src/money.js"],
    ["CommonJS", { module: CommonJS }, false, "", "../src/money"],
    ["CommonJS under nodenext", { module: NodeNext }, false, "./a", "../src/money"],
    ["a bundler", { module: ESNext }, true, "./a", "../src/money"],
    ["a bundler's project that writes .js", { module: ESNext }, false, "./a.js", "../src/money.js"],
    ["type stripping", { module: NodeNext, allowImportingTsExtensions: true }, true, "", "../src/money.ts"],
    [
      "rewritten endings",
      { module: NodeNext, rewriteRelativeImportExtensions: true },
      true,
      "./a.ts",
      "../src/money.ts",
    ],
    [
      ".ts allowed but not used",
      { module: NodeNext, allowImportingTsExtensions: true },
      true,
      "./a.js",
      "../src/money.js",
    ],
  ];
  for (const [name, options, isModulePackage, written, expected] of cases) {
    it(`suits ${name}`, () => {
      const examples = [ts.createSourceFile("a.ts", written && `import "${written}";`, ts.ScriptTarget.Latest)];
      const style = { options, isModulePackage, examples };
      expect(importSpecifier("/app/openapi/api.ts", "/app/src/money.ts", style)).to.equal(expected);
    });
  }

  it("keeps the ending that an .mts file needs", () => {
    const style = { options: {}, isModulePackage: false, examples: [] };
    expect(importSpecifier("/app/api.ts", "/app/.hidden/money.mts", style)).to.equal("./.hidden/money.mjs");
  });
});
