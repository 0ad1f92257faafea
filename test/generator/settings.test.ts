import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { expect } from "chai";
import { ts } from "ts-morph";
import { fileLayer } from "../../src/generator/settings/layer.js";
import { defaultWireOptions } from "../../src/model/wire-options.js";
import { outputOf, problemsOf } from "../support/generate.js";
import { repository, responseSchema, route, smallProject, tsconfig, Workspace } from "../support/workspace.js";

const schema = JSON.parse(readFileSync(`${repository}/config.schema.json`, "utf8"));
const withSettings = (settings: string | object) => smallProject({ "tuplewire.config.json": settings });

describe("the settings' JSON Schema", () => {
  it("has the keys of the Settings type, and the defaults of the model", () => {
    const text = readFileSync(`${repository}/src/generator/settings/settings.ts`, "utf8");
    const [settings] = ts
      .createSourceFile("a.ts", text, ts.ScriptTarget.Latest, true)
      .statements.filter(ts.isInterfaceDeclaration);
    const keys = settings.members.filter(ts.isPropertySignature).map((member) => member.name.getText());
    expect(schema.properties).to.have.keys("$schema", ...keys, ...Object.keys(defaultWireOptions));
    for (const [key, value] of Object.entries(defaultWireOptions))
      expect(schema.properties[key].default).to.equal(value);
  });

  it("gets the same verdict from Ajv as from tuplewire", () => {
    const validate = new Ajv({ strict: false }).compile(schema);
    const schemes = [{ type: "http" }, { type: "http", scheme: "basic" }, { type: "apiKey", name: "k", in: "body" }];
    const values = [
      ...[null, true, 0, 1.5, 30, 5000, "", "omit", "3.0", [], [""], ["a"], {}, { title: "a" }, { "x-a": 1 }],
      ...[[{ url: "/" }], [{ name: "a" }], [{ a: [] }], [{ a: [1] }], ...schemes.map((scheme) => ({ scheme }))],
    ];
    for (const key of [...Object.keys(schema.properties), "constructor"]) {
      for (const value of values) {
        const text = JSON.stringify({ [key]: value });
        expect(fileLayer("/a.json", text).problems.length === 0, text).to.equal(validate(JSON.parse(text)));
      }
    }
  });
});

describe("settings", () => {
  it("may have comments and trailing commas, and take defaults from package.json", async () => {
    const workspace = smallProject({
      "package.json": { name: "ferry", version: "2.1.0" },
      "tuplewire.config.json": `{ // why
        "$schema": "x", "naming": "PascalCase", "info": { "title": "Ferries", }, "servers": [{ "url": "/v1" }], }`,
    });
    const { document } = await outputOf(workspace);
    expect(document.info).to.deep.equal({ title: "Ferries", version: "2.1.0" });
    expect(document.servers).to.deep.equal([{ url: "/v1" }]);
    expect(responseSchema(document, "/trip").properties).to.have.keys("Speed", "Distance");
  });

  it("give way to flags; paths are relative to the file, or for flags to the working folder", async () => {
    const workspace = withSettings({ openapi: "3.0", out: "docs\\api", module: "a.ts" });
    const { document, files } = await outputOf(workspace, {
      cwd: workspace.path("src"),
      openapi: "3.2",
      module: "b.ts",
    });
    expect(document.openapi).to.match(/^3\.2\./);
    expect(files.map(({ path }) => path)).to.deep.equal([
      workspace.path("docs/api/openapi.json"),
      workspace.path("src/b.ts"),
    ]);
  });

  it("above the tsconfig apply to the project that they name, and to no other", async () => {
    const workspace = new Workspace({
      "tuplewire.config.json": { project: "a", info: { title: "A" } },
      ...Object.fromEntries(
        ["a", "b"].flatMap((name) => [
          [`${name}/tsconfig.json`, tsconfig()],
          [`${name}/x.ts`, route(name)],
        ]),
      ),
    });
    const titleFrom = async (folder: string) =>
      (await outputOf(workspace, { cwd: workspace.path(folder) })).document.info.title;
    expect([await titleFrom("."), await titleFrom("a"), await titleFrom("b")]).to.deep.equal(["A", "A", "API"]);
  });

  const faults: [string, ...string[]][] = [
    [
      '{\n  "nameing": "omit"\n}',
      ':2:3 - error unknown-setting: There is no setting "nameing"',
      'Did you mean "naming"?',
    ],
    ['{ "info": { "titel": "a" } }', 'no setting "info.titel"', 'Did you mean "title"?'],
    [
      '{ "naming": "snakecase" }',
      ':1:13 - error invalid-setting: "naming" must be one of',
      'Did you mean "snake_case"?',
    ],
    ['{ "openapi": 3.0 }', '"openapi" must be one of "3.1", "3.0", "3.2"'],
    ['{ "maxDepth": 0 }', '"maxDepth" must be from 1 to'],
    ['{ "yaml": true, "yaml": false }', ':1:17 - error invalid-setting: "yaml" is given twice'],
    ['{ "servers": [{}] }', '"servers[0]" needs the key "url"'],
    ['{ "securitySchemes": { "key": { "type": "apiKey", "name": "k" } } }', '"securitySchemes.key" needs the key "in"'],
    ['{ "security": [{ "bearer": [] }] }', ':1:16 - error invalid-setting: "security[0]" names the scheme "bearer"'],
    ['{ "converters": "gone.ts" }', ":1:17 - error missing-file"],
    ['{ "project": "gone.json" }', ":1:14 - error missing-file"],
    ['{ "module": "api.js" }', '"module" must name a TypeScript file'],
    ['{ "out": "api.json" }', '"out" must name a folder'],
    ['{ "yaml": true "out": "a" }', ":1:16 - error settings-syntax", "comma expected"],
    ["[]", "The settings must be an object"],
  ];
  for (const [text, ...expected] of faults) {
    it(`refuse ${text.replace(/\s+/g, " ")}`, async () => {
      const problems = await problemsOf(withSettings(text));
      expect(problems).to.have.length(1);
      for (const part of expected) expect(problems[0]).to.include(part);
    });
  }

  it("have all their faults reported at once, those of generate()'s options too", async () => {
    const problems = await problemsOf(withSettings({ nulls: 1, dates: 2 }), { enumz: "names" } as object);
    expect(problems).to.have.length(3);
  });
});
