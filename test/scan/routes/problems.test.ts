import { expect } from "chai";
import { problemTable } from "../../support/problem-table.js";
import { generateProject } from "../../support/project.js";

const prelude = `
  import { Controller, Get, Post, Security, type Context, type HttpError, type Reply, type UploadedFile } from "tuplewire";
  import type * as express from "express";`;
const route = (line: string, handler: string) => `/** @route ${line} */\nexport function f__${handler} { throw 1; }`;
const tagged = (tags: string, returned = "void") =>
  `/**\n * @route GET /__\n * ${tags}\n */\nexport function f__(): ${returned} { throw 1; }`;
const controller = (members: string) => `@Controller("/__") export class C__ {\n${members}\n}`;

describe("problems with routes", () => {
  const project = problemTable(
    prelude,
    {
      "a path that is not a literal": [
        `let path = "/a";\n${controller("@Get(path) a() {}")}`,
        ["not-literal", "path", "its type is string"],
      ],
      "a wrapper that hides its arguments": [
        `const Role = (role: string) => Security("bearer", [role]);\n${controller('@Role("admin") @Get() a() {}')}`,
        ["not-literal", "role"],
      ],
      "a decorator that applies one of ours by hand": [
        `const Guard = () => (method: any, context: any) => Security("bearer")(method, context);\n${controller("@Guard() @Get() a() {}")}`,
        ["not-literal", "@Guard()"],
      ],
      "a decorator chosen at run time": [
        `const Guard = Math.random() ? Security("bearer") : Security("none");\n${controller("@Guard @Get() a() {}")}`,
        ["not-literal", "@Guard"],
      ],
      "routes without @Controller": ["export class C__ { @Get() a() {} }", ["missing-controller", "C__"]],
      "a decorator on a property": [controller("@Get() a = () => 1;"), ["misplaced-route", "@Get()"]],
      "a decorator on a getter": [controller("@Get() get a() { return 1; }"), ["misplaced-route", "@Get()"]],
      "a decorator that is not called": [controller("@Get a() {}"), ["invalid-route", "@Get", "Write @Get()"]],
      "a generic class that nothing extends": [
        "export class C__<T> { @Get() a() {} }",
        ["missing-controller", "C__", "generic"],
      ],
      "another library's decorator": [
        `const Put = () => () => {};\n${controller("@Put() a() {}")}`,
        ["foreign-decorator", "@Put()"],
      ],
      "a static handler": [controller("@Get() static a() {}"), ["unreachable-handler", "a", "is static"]],
      "a private handler": [controller("@Get() private a() {}"), ["unreachable-handler", "a", "not public"]],
      "an anonymous function": ["/** @route GET /__ */\nexport default () => 1;", ["unreachable-handler", "() => 1"]],
      overloads: [
        "/** @route GET /__ */\nexport function f__(a: string): void;\nexport function f__(a: number): void;\nexport function f__() {}",
        ["overloaded-handler", "f__"],
      ],
      "@route without a method": [route("/__", "()"), ["invalid-route", "@route /__"]],
      "@route with an unknown method": [route("FETCH /__", "()"), ["invalid-route", "@route FETCH /__", "GET, HEAD"]],
      "@Route": ["/** @Route GET /__ */\nexport function f() {}", ["misspelled-tag", "@Route GET /__"]],
      "@rotue": ["/** @rotue GET /__ */\nexport function f() {}", ["misspelled-tag", "@rotue GET /__"]],
      "@route in a plain comment": [
        "/* @route GET /__ */\nexport function f() {}",
        ["misplaced-route", "@route GET /__", "plain"],
      ],
      "@route on a type": ["/** @route GET /__ */\nexport type T = 1;", ["misplaced-route", "@route GET /__"]],
      "@route on a number": ["/** @route GET /__ */\nexport const n = 1;", ["misplaced-route", "@route GET /__"]],
      "@route before a closing brace": [
        "export class C {\n/** @route GET /__ */\n}",
        ["misplaced-route", "@route GET /__"],
      ],
      "an optional segment": [
        route("GET /__/:id?", "(id?: string)"),
        ["invalid-path", "@route GET /__/:id?", "optional"],
      ],
      "a wildcard": [controller('@Get("/*") a() {}'), ["invalid-path", '@Get("/*")', "wildcard"]],
      "an open brace": [controller('@Get("/{id") a() {}'), ["invalid-path", '@Get("/{id")', "brace"]],
      "two routes of one shape": [
        controller('@Get("/{a}") a(a: string) {}\n@Get("/:b/") b(b: string) {}'),
        ["duplicate-route", '@Get("/:b/")', "C___a"],
      ],
      "one path with two sets of names": [
        controller('@Get("/{a}") a(a: string) {}\n@Post("/{b}") b(b: string) {}'),
        ["conflicting-path", '@Post("/{b}")'],
      ],
      "one operation id twice": [
        controller('/** @operationId same */ @Get("/a") a() {}\n/** @operationId same */ @Get("/b") b() {}'),
        ["duplicate-operation-id", '@Get("/b")'],
      ],
      "two controllers of one name": [
        `${controller("@Get() a() {}")}\nnamespace N { @Controller("/__/n") export class C__ { @Get() a() {} } }`,
        ["duplicate-controller", "C__", "name:"],
      ],
      "a segment with no parameter": [
        route("GET /__/{tripId}", "(id: number)"),
        ["missing-path-parameter", "@route GET /__/{tripId}", "Rename the parameter id"],
      ],
      "a destructured parameter": [route("POST /__", "({ a }: { a: 1 })"), ["unnamed-parameter", "{ a }: { a: 1 }"]],
      "a destructured Context is fine": [route("GET /__", "({ signal }: Context)")],
      "a rest parameter": [route("GET /__", "(...ids: number[])"), ["unnamed-parameter", "...ids: number[]"]],
      "an object in the path": [route("GET /__/{at}", "(at: [x: 1])"), ["cannot-travel", "[x: 1]", "at is an object"]],
      "a list of objects in the query": [
        route("GET /__", "(query: { stops: { x: 1 }[] })"),
        ["cannot-travel", "{ stops: { x: 1 }[] }", "query.stops is a list of objects"],
      ],
      "a word or a list": [route("GET /__", '(ids: "all" | number[])'), ["cannot-travel", '"all" | number[]']],
      "a recursive query": [
        `type F = { not?: F };\n${route("GET /__", "(filter: F)")}`,
        ["cannot-travel", "F", "recursive"],
      ],
      "an object in a header": [route("GET /__", "(headers: { a: { b: 1 } })"), ["cannot-travel", "{ a: { b: 1 } }"]],
      "a header name with a space": [route("GET /__", '(headers: { "a b": 1 })'), ["cannot-travel", '{ "a b": 1 }']],
      "headers without names": [
        route("GET /__", "(headers: Record<string, string>)"),
        ["cannot-travel", "Record<string, string>"],
      ],
      "a parameter with no value": [route("GET /__", "(a: undefined, b: 1)"), ["cannot-travel", "a: undefined"]],
      "an ignored parameter before another": [
        route("GET /__", "(/** @ignore */ a = 1, b: 1)"),
        ["cannot-travel", "a = 1"],
      ],
      "a form that is a string": [route("POST /__", "(form: string)"), ["cannot-travel", "string"]],
      "a query name twice": [route("GET /__", "(a: 1, query: { a: 1 })"), ["duplicate-parameter", "query"]],
      "a header name in two cases": [
        route("GET /__", "(headers: { a: 1; A: 1 })"),
        ["duplicate-parameter", "{ a: 1; A: 1 }"],
      ],
      "a body and a form": [
        route("POST /__", "(body: 1, form: { file: UploadedFile })"),
        ["duplicate-parameter", "form"],
      ],
      "a body on GET": [route("GET /__", "(body: 1)"), ["body-not-allowed", "body"]],
      "a body on 204": [route("GET /__", "(): Reply<204, 1>"), ["body-not-allowed", "Reply<204, 1>"]],
      "a returned HttpError": [route("GET /__", "(): 1 | HttpError"), ["invalid-status", "1 | HttpError", "Throw it"]],
      "any status": [route("GET /__", "(): Reply<number>"), ["invalid-status", "Reply<number>"]],
      "headers that are no object": [
        route("GET /__", "(): Reply<200, 1, string>"),
        ["cannot-travel", "Reply<200, 1, string>"],
      ],
      "a fetch Response": [route("GET /__", "(): Response"), ["framework-type", "Response"]],
      "an AbortSignal": [route("GET /__", "(signal?: AbortSignal)"), ["framework-type", "AbortSignal", "Context"]],
      "a request and a response without Express's types": [
        route("GET /__", "(req: Request, res: any)"),
        ["framework-type", "f__", '"express"'],
      ],
      "Express's request in a controller": [
        controller("@Get() a(request: express.Request) {}"),
        ["framework-type", "express.Request"],
      ],
      "Express's params without their segment": [
        route("GET /__/{tripId}", "(request: express.Request<{ id: string }, string>)"),
        ["missing-path-parameter", "{ id: string }"],
      ],
      "@throws with a success": [tagged("@throws 200 Fine"), ["invalid-route-tag", "@throws 200 Fine"]],
      "@throws of an exception is fine": [tagged("@throws {RangeError} when it is late")],
      "@produces on JSON": [tagged("@produces text/csv", "[a: 1]"), ["invalid-route-tag", "@produces text/csv"]],
      "@produces without a media type": [tagged("@produces png", "Uint8Array"), ["invalid-route-tag", "@produces png"]],
      "@example that is broken JSON": [
        tagged("@example { a: 1 }", "[a: 1]"),
        ["invalid-route-tag", "@example { a: 1 }"],
      ],
      "@example that breaks the type": [tagged("@example [1]", "[a: 1]"), ["invalid-route-tag", "@example [1]"]],
      "@hiden": [tagged("@hiden"), ["misspelled-tag", "@hiden", "@hidden?"]],
      "@example that is code is fine": [tagged("@example const [a] = f();", "[a: 1]")],

      "an unknown scheme": [
        controller('@Security("baerer") @Get() a() {}'),
        ["unknown-scheme", '@Security("baerer")', '"bearer"?'],
      ],
      "a scheme named as a member of Object": [
        tagged("@security constructor"),
        ["unknown-scheme", "@security constructor"],
      ],
      "an unknown scope": [tagged("@security oauth raed"), ["unknown-scope", "@security oauth raed", '"read"?']],
      "a remark after the scopes is fine": [tagged("@security oauth read - for members")],
      "@security without a scheme": [tagged("@security"), ["invalid-route-tag", "@security"]],
      "@Security in JSDoc": [tagged("@Security bearer"), ["misspelled-tag", "@Security bearer"]],
      "@Security called in JSDoc": [tagged('@Security("bearer")'), ["misspelled-tag", '@Security("bearer")']],
      "@secuirty": [tagged("@secuirty x"), ["misspelled-tag", "@secuirty x"]],
      "@secured": [tagged("@secured"), ["misspelled-tag", "@secured"]],
      "@auth with a scheme": [tagged("@auth bearer"), ["misspelled-tag", "@auth bearer"]],
      "other tags are fine": [tagged("@see bearer\n * @since 2\n * @author Ada\n * @tags bearer")],
      "@security in a line comment": [
        `// @security bearer\n${route("GET /__", "()")}`,
        ["unread-security", "@security bearer"],
      ],
      "@security in a comment that stands apart": [
        `/** @security bearer */\n\n${route("GET /__", "()")}`,
        ["unread-security", "@security bearer"],
      ],
      "a near miss on a class": [
        `/** @securty bearer */\n${controller("@Get() a() {}")}`,
        ["misspelled-tag", "@securty bearer"],
      ],
      "a commented-out decorator is fine": [controller('// @Security("bearer")\n@Get() a() {}')],
      "another library's Security": [
        `const other = { Security: () => () => {} };\n${controller("@other.Security() @Get() a() {}")}`,
        ["unread-security", "@other.Security()"],
      ],
    },
    {
      securitySchemes: {
        bearer: { type: "http", scheme: "bearer" },
        oauth: { type: "oauth2", flows: { clientCredentials: { tokenUrl: "/token", scopes: { read: "" } } } },
      },
    },
  );

  it("gives the way from the route to the problem", () => {
    const { trail } = project().diagnostics.find(({ message }) => message.includes("query.stops"))!;
    expect(trail?.join(" ")).to.match(/^GET \/\d+ query stops$/);
  });

  it("reports an import of tuplewire that does not resolve, also through a re-export", async () => {
    const { diagnostics } = await generateProject(
      {
        "wire.ts": `export { Get } from "tuplewire";`,
        "api.ts": `import { Get } from "./wire.js";\nimport * as wire from "tuplewire";\n@wire.Controller() export class A { @Get() a() {} }`,
      },
      { compilerOptions: { paths: {}, types: [] } },
    );
    expect(diagnostics.map(({ code, location }) => [code, location?.line])).to.deep.equal([
      ["unresolved-import", 2],
      ["unresolved-import", 1],
    ]);
  });

  it("refuses an unknown scheme in the API's default", async () => {
    const { ok, report } = await generateProject(route("GET /a", "()"), {
      security: [{ bearer: [] }],
      compilerOptions: { types: [] },
    });
    expect(ok).to.equal(false);
    expect(report).to.include('"bearer"');
  });
});
