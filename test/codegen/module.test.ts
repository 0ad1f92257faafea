import { expect } from "chai";
import { moduleBanner } from "../../src/codegen/module.js";
import { buildProject, generateProject, type Project } from "../support/project.js";

const controller = `
  import { Readable } from "node:stream";
  import { Controller, Get, Post, reply, type Context, type Int, type Reply, type UploadedFile } from "tuplewire";
  import { operations } from "./openapi/api.js";
  type TripId = string & { readonly brand: "trip" };
  enum Gear { Idle, Top }
  enum Colour { Red = "red" }
  /** @schema */
  export type Trip = [speed: number, distance: number];
  class Locker { door = 4; private spare = ""; clear() { return this.spare; } }
  @Controller("/trips")
  export class Trips {
    @Get() list(limit: Int = 20, gear?: Gear): readonly Trip[] { return []; }
    @Get("/{id}") async get(id: TripId, context: Context<{ name: string }>): Promise<Trip | Reply<404, [message: string]>> { return [5, 4]; }
    @Post() create(body: [name: string, colour: Colour]): Reply<201, [id: Int], { Location: string }> { return reply(201, [7], { Location: "/" }); }
    @Post("/files") upload(form: { file: UploadedFile }, headers?: { a: Gear }): Reply<202> | Locker | undefined { return reply(202); }
    @Get("/rows") async *rows() { yield [5, 4] as Trip; }
    @Get("/bytes") bytes() { return Math.random() ? Readable.from([]) : Math.random() ? new Blob([]) : new Blob([]).stream(); }
    /** @produces application/json */
    @Get("/by-hand") byHand() { return operations.Trips_get.response.encode([5, 4]); }
    @Get("/text") text() { return operations.Trips_get.response.stringify([5, 4]); }
    /** A \`\${summary}\` with a \\ and a $ */
    @Get("/never") "it's new"(): never { throw new Error(); }
    /** @operationId __proto__ */
    @Get("/new") new(größe: number, $: string): Trip | Reply<200, Trip, { ETag: string }> { return [1, 2]; }
  }
  /** @route GET /find/{id} */
  export const find = (id: TripId, colours: Colour[] = []): Trip | null => null;`;

const server = `
  import type { Controllers } from "./openapi/api.js";
  import { find, Trips } from "./trips.js";
  export const instances: Controllers = { Trips: new Trips(), find };
  export const factories: Controllers = { Trips: async () => new Trips(), find };`;

describe("the generated module", () => {
  let project: Project;
  before(async () => {
    project = await buildProject({ "trips.ts": controller, "server.ts": server });
  });

  it("starts with the banner and imports only the runtime", () => {
    expect(project.moduleText.split("\n")[0]).to.equal(moduleBanner);
    expect(project.moduleText.match(/^import .*/gm)).to.deep.equal(['import * as rt from "tuplewire/runtime";']);
  });

  it("holds the same document as the file, and says the common errors once", async () => {
    const { api } = await project.load();
    expect(JSON.stringify(JSON.parse(api.document))).to.equal(JSON.stringify(project.document));
    const mentions = (text: string) => text.split("The server failed.").length - 1;
    expect(mentions(project.moduleText)).to.be.below(mentions(api.document) / 2);
  });

  it("is skipped by the user's compiler, though not by these tests", () => {
    expect(project.moduleText).to.match(/^(\/[/*].*\n)*\/\/ @ts-nocheck\n/);
    const broken = `${project.moduleText}export const wrong: number = "";`;
    expect(project.typeCheck({ "openapi/api.ts": broken })).to.have.length(1);
  });

  it("has the codecs of each operation and schema", async () => {
    const { operations, schemas } = await project.load();
    expect(operations.Trips_get.response.stringify([5, 4])).to.equal('{"speed":5,"distance":4}');
    expect(operations.Trips_get.responses[404].stringify(["no"])).to.equal('{"message":"no"}');
    expect(operations.Trips_create.response.stringify([7])).to.equal('{"id":7}');
    expect(operations.Trips_create.body.parse('{"colour":"red","name":"a"}')).to.deep.equal(["a", "red"]);
    expect(operations.Trips_rows.response.stringify([[5, 4]])).to.equal('[{"speed":5,"distance":4}]');
    expect(Object.keys(operations)).to.include("__proto__");
    expect(schemas.Trip.parse('{"distance":4,"speed":5}')).to.deep.equal([5, 4]);
  });

  it("lets a controller return what a codec gives, before the module exists", () => {
    const content = (path: string) => project.document.paths[path].get.responses[200].content;
    expect(content("/trips/text")).to.deep.equal({ "application/json": { schema: { type: "string" } } });
    expect(content("/trips/by-hand")).to.deep.equal({ "application/json": {} });
  });

  it("asks for an annotation where a route's type would come from the module itself", async () => {
    const { diagnostics } = await generateProject(`
      import { schemas } from "./openapi/api.js";
      /** @route GET /a */
      export const a = () => schemas.Trip.parse("{}");`);
    expect(diagnostics.map(({ severity, location }) => [severity, location?.line])).to.deep.equal([["error", 4]]);
  });

  it("compiles with its controllers under every strict flag", () => {
    expect(project.typeCheck()).to.deep.equal([]);
  });

  const changes = {
    "a missing function": { "server.ts": server.replace(", find };", " };") },
    "a renamed method": { "trips.ts": controller.replace("list(", "all(") },
    "another result": { "trips.ts": controller.replace("[message: string]", "[message: number]") },
    "another status": { "trips.ts": controller.replaceAll("201", "200") },
    "a new required parameter": { "trips.ts": controller.replace("rows()", "rows(since: Date)") },
    "another parameter type": { "trips.ts": controller.replace("limit: Int = 20", 'limit = "all"') },
  };
  for (const [title, files] of Object.entries(changes)) {
    it(`makes ${title} a compile error`, () => {
      const errors = project.typeCheck(files);
      expect(errors).not.to.deep.equal([]);
      expect(errors.filter((error) => !error.startsWith("server.ts"))).to.deep.equal([]);
    });
  }
});
