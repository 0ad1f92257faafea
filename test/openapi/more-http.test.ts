import { expect } from "chai";
import { problemTable } from "../support/problem-table.js";
import { buildProject, type Project } from "../support/project.js";
import { documentErrors } from "../support/valid-document.js";

const securitySchemes = {
  bearer: { type: "http", scheme: "bearer" },
  key: { type: "apiKey", in: "header", name: "X-Key" },
} as const;

const source = `
  import { Controller, Get, Post, Security, type Int, type Reply } from "tuplewire";
  type Lamp = [name: string, watts: Int];

  /**
   * A lamp has gone out.
   * @webhook lamp.failed
   * @x-retries 3
   */
  export type LampFailed = [lamp: Lamp, at: Date];

  /** @x-team "light" */
  @Controller()
  export class LampController {
    /** @consumes text/csv, text/tab-separated-values */
    @Post("/csv") csv(body: string): void {}
    /** @consumes image/* */
    @Post("/photo") photo(body: ReadableStream<Uint8Array>): void {}
    /** @consumes application/json */
    @Post("/signed") signed(body: Uint8Array): void {}
    @Post("/lines") lines(body: AsyncIterable<Lamp>): void {}
    @Get("/files/*key") file(key: string): File { throw 1; }
    @Get("/both") @Security({ bearer: ["read"], key: [] }) both(): void {}
    /** @security bearer & key */
    @Get("/tagged") tagged(): void {}
    @Get("/page") page(): Reply<200, string, { "Content-Type": "text/html" }> { throw 1; }
    @Get("/own") own(): Reply<200, Lamp, { "Content-Type": "application/vnd.lamp+json" }> { throw 1; }
    /** @produces text/csv */
    @Get("/either") either(): Lamp[] | string { throw 1; }
    /**
     * @x-internal true
     * @x-limits { perMinute: 5 }
     * @example <caption>A dim one</caption> { "name": "a", "watts": 5 }
     * @example body.bright { "name": "b", "watts": 100 }
     */
    @Post("/lamps") add(body: Lamp): Lamp { return body; }
  }`;

const converters = `
  import { defineConverter, type Problem } from "tuplewire";
  type Failure = [code: number, reason: string];
  export const failure = defineConverter<Problem, Failure>({ write: ({ status, title }) => [status, title] });`;

const lamp = { $ref: "#/components/schemas/Lamp" };

for (const openapi of ["3.0", "3.1", "3.2"] as const) {
  describe(`what real APIs need, in OpenAPI ${openapi}`, () => {
    let project: Project;
    const at = (path: string): any => Object.values(project.document.paths[path])[0];
    const externalDocs = { url: "https://example.com/guide" };
    before(async () => {
      const settings = {
        openapi,
        securitySchemes,
        converters: "converters.ts",
        externalDocs,
        "x-logo": { url: "a.png" },
      };
      project = await buildProject(
        { "api.ts": source, "converters.ts": converters },
        { ...settings, operationIds: "method" },
      );
    });

    it("is valid, with no warning", async () => {
      expect([project.report, await documentErrors(project.document)]).to.deep.equal(["", []]);
    });

    it("has bodies that are not parsed", () => {
      const text = { schema: { type: "string" } };
      expect(at("/csv").requestBody.content).to.deep.equal({ "text/csv": text, "text/tab-separated-values": text });
      expect(at("/photo").requestBody.content["image/*"].schema).to.deep.equal({ type: "string", format: "binary" });
      expect(at("/signed").requestBody.content).to.deep.equal({ "application/json": {} });
      expect(at("/lines").requestBody.content["application/jsonl"]).to.deep.equal({
        [openapi === "3.2" ? "itemSchema" : "schema"]: lamp,
      });
    });

    it("has the rest of a path, and a download", () => {
      const { parameters, responses } = at("/files/{key}");
      expect(parameters[0]).to.include({ name: "key", in: "path", "x-wildcard": true });
      expect(responses[200].headers).to.have.keys("Content-Disposition");
    });

    it("has two schemes together", () => {
      expect(at("/both").security).to.deep.equal([{ bearer: openapi === "3.0" ? [] : ["read"], key: [] }]);
      expect(at("/tagged").security).to.deep.equal([{ bearer: [], key: [] }]);
    });

    it("has the media types that the results name", () => {
      expect(at("/page").responses[200].content).to.deep.equal({ "text/html": { schema: { type: "string" } } });
      expect(at("/own").responses[200].content).to.deep.equal({ "application/vnd.lamp+json": { schema: lamp } });
      expect(at("/either").responses[200].content).to.have.keys("text/csv", "application/json");
    });

    it("has the app's own body for every error", () => {
      const { 200: success, ...errors } = at("/lamps").responses;
      expect(success.content["application/json"].schema).to.deep.equal(lamp);
      const content = { "application/json": { schema: { $ref: "#/components/schemas/Failure" } } };
      expect(errors).to.have.keys("400", "413", "415", "500", "default");
      for (const error of Object.values<any>(errors)) expect(error.content).to.deep.equal(content);
      expect(project.document.components.schemas).to.not.have.property("Problem");
    });

    it("has extensions, named examples and plain operation ids", () => {
      const operation = at("/lamps");
      expect(operation).to.deep.include({
        operationId: "add",
        "x-internal": true,
        "x-limits": { perMinute: 5 },
        "x-team": "light",
      });
      expect(operation).to.not.have.property("description");
      expect(operation.responses[200].content["application/json"].examples).to.deep.equal({
        "A dim one": { value: { name: "a", watts: 5 } },
      });
      expect(operation.requestBody.content["application/json"].examples).to.have.keys("bright");
      expect(project.document).to.deep.include({ externalDocs, "x-logo": { url: "a.png" } });
    });

    it("has the webhook, and the module its codec", async () => {
      const { post } = project.document[openapi === "3.0" ? "x-webhooks" : "webhooks"]["lamp.failed"];
      expect(post).to.include({ summary: "A lamp has gone out.", "x-retries": 3 });
      expect(post.requestBody.content["application/json"].schema).to.deep.equal({
        $ref: "#/components/schemas/LampFailed",
      });
      const { schemas } = await project.load();
      expect(schemas.LampFailed.stringify([["a", 5], new Date(0)])).to.equal(
        '{"lamp":{"name":"a","watts":5},"at":"1970-01-01T00:00:00.000Z"}',
      );
    });

    if (openapi === "3.1") it("has a module that compiles", () => expect(project.typeCheck()).to.deep.equal([]));
  });
}

describe("mistakes in what real APIs need", () => {
  const tagged = (tag: string, parameters = "") =>
    `/**\n * @route POST /__\n * ${tag}\n */\nexport function f__(${parameters}): void {}`;
  const rule = (text: string) => [tagged(`@security ${text}`), ["ambiguous-security", `@security ${text}`]] as const;
  problemTable(
    "",
    {
      "a scheme where a scope would stand": rule("bearer key"),
      "schemes with a comma": rule("bearer, key"),
      "none together with a scheme": rule("bearer & none"),
      "a scope in brackets with a scheme's name": [tagged("@security bearer [key]")],
      "an Authorization parameter": [
        tagged("", "headers: { Authorization: string }"),
        ["authorization-header", "{ Authorization: string }", "@Security"],
      ],
      "a media type that the body cannot have": [
        tagged("@consumes text/csv", "body: { a: 1 }"),
        ["invalid-route-tag", "@consumes text/csv"],
      ],
      "an extension that is not JSON": [tagged("@x-a { b"), ["invalid-route-tag", "@x-a { b", "not valid JSON"]],
      "a webhook without a name": [
        "/**\n * @webhook\n */\nexport type T__ = [a: 1];",
        ["invalid-route-tag", "@webhook"],
      ],
      "one name for two webhooks": [
        "/** @webhook same */\nexport type A__ = [a: 1];\n/**\n * @webhook same\n */\nexport type B__ = [b: 1];",
        ["invalid-route-tag", "@webhook same", "second time"],
      ],
      "a webhook on a type that is not exported": [
        "export {};\n/**\n * @webhook a\n */\ntype T__ = [a: 1];",
        ["invalid-schema", "@webhook a", "tagged @webhook"],
      ],
    },
    { securitySchemes },
  );
});
