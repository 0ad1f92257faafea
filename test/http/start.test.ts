import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { transformSync } from "esbuild";
import { HttpError } from "tuplewire";
import { createHandler } from "tuplewire/fetch";
import ts from "typescript";
import { createParts } from "./support/contract-subject.js";
import { loadFixture, root, scratchFolder } from "./support/fixture.js";

const source = readFileSync(join(root, "test/http/fixtures/contract/secured.ts"), "utf8");

const compilers = [false, true].flatMap((experimentalDecorators) => {
  const mode = experimentalDecorators ? "experimental" : "standard";
  const compilerOptions = { experimentalDecorators, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  const tsconfigRaw = { compilerOptions: { experimentalDecorators } };
  return [
    { name: `tsc, ${mode}`, compile: (text: string) => ts.transpileModule(text, { compilerOptions }).outputText },
    {
      name: `minified, ${mode}`,
      compile: (text: string) =>
        transformSync(text, { loader: "ts", target: "es2022", minify: true, tsconfigRaw }).code,
    },
  ];
});

describe("the start of a server", () => {
  const { controllers, options, errors } = createParts();
  let api: any;
  let folder: string;
  let count = 0;
  before(async () => {
    ({ api } = await loadFixture("contract"));
    folder = scratchFolder();
  });
  const start = (changed = {}, changedOptions = {}) =>
    createHandler(api, { ...controllers, ...changed }, { ...options, ...changedOptions });

  for (const { name, compile } of compilers) {
    describe(name, () => {
      const load = (text: string) => {
        const file = join(folder, `${count++}.mjs`);
        writeFileSync(file, compile(text));
        return import(pathToFileURL(file).href);
      };

      it("accepts the source that the module was generated from, subclassed or wrapped", async () => {
        const wrap = `const Wrap = (method, _name, descriptor) => descriptor
          ? { ...descriptor, value() { return descriptor.value.call(this); } }
          : function () { return method.call(this); };`;
        const { Secured } = await load(wrap + source.replace('@Get("/open")', '@Wrap @Get("/open")'));
        const handler = start({ Secured: new (class extends Secured {})() });
        expect((await handler(new Request("http://localhost/secured/open"))).status).to.equal(204);
      });

      const edits = [
        [
          '  @Security("none")\n  open',
          '  @Security("basic")\n  open',
          'only in the source: @Security("basic") on open()',
        ],
        ['["write"]', '["write", "read"]', 'only in the module: @Security("oauth", ["write"]) on scoped()'],
        ['@Get("/any")', '@Post("/any")', 'only in the source: @Post("/any") on any()'],
        ['@Controller("/secured")', '@Controller("/safe")', 'only in the source: @Controller("/safe") on the class'],
      ];
      for (const [before, after, message] of edits) {
        it(`refuses a stale module: ${message}`, async () => {
          const { Secured } = await load(source.replace(before, after));
          expect(() => start({ Secured: new Secured() }))
            .to.throw(/tuplewire generate/)
            .with.property("message")
            .that.contains(message);
        });
      }

      it("never calls a stale controller that a factory makes", async () => {
        const { PerRequest } = await load(source.replace("@Get()", '@Get() @Security("bearer")'));
        const handler = start({ PerRequest: () => new PerRequest(1) });
        for (const attempt of [1, 2]) {
          expect((await handler(new Request("http://localhost/scoped"))).status, `attempt ${attempt}`).to.equal(500);
        }
        expect(errors.at(-1)?.message).to.contain("tuplewire generate");
      });
    });
  }

  const mistakes: [RegExp, () => unknown][] = [
    [/controller Results is missing/, () => start({ Results: undefined })],
    [/function shout is missing/, () => start({ shout: undefined })],
    [/Results has no method/, () => start({ Results: {} })],
    [/Results is a class/, () => start({ Results: controllers.Results.constructor })],
    [/out of date for Newer/, () => start({ Newer: controllers.Results })],
    [/is secured by "oauth"/, () => start({}, { authenticate: { ...options.authenticate, oauth: undefined } })],
    [/is secured by/, () => start({}, { authenticate: undefined })],
    [/"bodyBytes" must be a whole number/, () => start({}, { limits: { bodyBytes: "1mb" } })],
    [/no limit named "body"/, () => start({}, { limits: { body: 1 } })],
    [/middleware names "results_pac".*Did you mean Results_pace/, () => start({}, { middleware: { results_pac: [] } })],
    [/middleware of "Results" must be a function/, () => start({}, { middleware: { Results: ["cors"] } })],
    [/format 3.*tuplewire generate/, () => createHandler({ ...api, format: 3 }, controllers, options)],
    [/from 400 to 599/, () => new HttpError(302)],
  ];
  for (const [message, make] of mistakes) it(`stops with ${message.source}`, () => expect(make).to.throw(message));
});
