import { expect } from "chai";
import { createHandler } from "tuplewire/fetch";
import { buildProject, type Project } from "../../support/project.js";

const sources = {
  "decorators.ts": `export { Controller as Resource, Get } from "tuplewire";`,
  "other-library.ts": `export const Get = (path: string) => (...values: unknown[]): void => void [path, values];`,
  "spellings.ts": `
    import * as wire from "tuplewire";
    import { Post as Create, Put, Patch } from "tuplewire";
    import { Resource, Get } from "./decorators.js";
    import * as other from "./other-library.js";
    const base = "/v1";
    const joined = base + "/joined";
    const paths = { nested: "nested" } as const;
    enum Path { Member = "/member/" }
    const Latest = Get("/latest");
    const Oldest = () => Get("/oldest");
    @Resource(\`\${base}/trips/\`)
    export class TripController {
      @Get() renamed() { return 1; }
      @wire.Get(":id") namespaced(id: string) { return id; }
      @Create(paths.nested) property() {}
      @Get(Path.Member) member() {}
      @Get(joined) concatenated() {}
      @Latest constant() {}
      @Oldest() wrapped() {}
      @Put("/{id}") @Patch("/{id}") twice(id: string) { return id; }
      @Get("/:name.:extension/x") mixed(name: string, extension: string) { return name + extension; }
      @Create("/{id}:cancel") verb(id: string) { return id; }
      @other.Get("/foreign") foreign() {}
      /** @route DELETE /{id} */
      tagged(id: string) { void id; }
      @Get("/both")
      /** @route HEAD /both */
      both() {}
    }
    export namespace Admin {
      @Resource("/admin", { name: "AdminTrips" })
      export class TripController { @Get() list() {} }
    }`,
  "crud.ts": `
    import { Controller, Get, Post, Delete, type Int } from "tuplewire";
    export abstract class Crud<Row> {
      abstract rows: Row[];
      /** Lists them. */
      @Get() list(): Row[] { return this.rows; }
      @Post() create(body: Row): Row { return body; }
      @Delete("/{id}") remove(id: Int): void { void id; }
    }
    abstract class Middle<Row> extends Crud<[row: Row, version: Int]> {}
    @Controller("/users")
    export class Users extends Crud<[id: number, name: string]> {
      rows: [id: number, name: string][] = [[1, "Ada"]];
      override list(limit?: Int) { return this.rows.slice(0, limit); }
      @Delete("/by-id/{id}") override remove(id: Int): void { void id; }
    }
    @Controller("/cars")
    export class Cars extends Middle<[plate: string]> { rows: [[string], Int][] = [[["B-1"], 2]]; }
    /** @format email */
    type Email = string;
    @Controller("/emails")
    export class Emails extends Crud<Email> { rows = []; }
    function Counted<Row>(first: Row) {
      class Base { @Get("/first") first(): Row { return first; } }
      return Base;
    }
    @Controller("/mixed")
    export class Mixed extends Counted<[count: number]>([3]) {}`,
  "functions.ts": `
    type Trip = [speed: number, distance: number];
    /** @route GET /declared/{id} */
    export function declared(id: number): Trip { return [id, 4]; }
    /** @route post arrow */
    export const arrow = async (body: Trip) => body;
    type Handler<In, Out> = (input: In) => Out;
    /** @route PUT /annotated */
    export const annotated: Handler<Trip, Trip> = (body) => body;
    const logged = <Values extends unknown[], Out>(inner: (...values: Values) => Out) => (...values: Values) => inner(...values);
    /** @route GET /wrapped/{id} */
    export const wrapped = logged((id: number, by = 2): Trip => [id, by]);
    export class Plain {
      /** @route GET /plain */
      list(): Trip[] { return []; }
      /** @route GET /plain/property */
      property = (): Trip => [1, 2];
    }
    export class Cached extends Plain {}
    export const literal = { /** @route GET /literal */ get(): Trip { return [1, 2]; } };
    export const text = "/** @route GET /in-a-string */";
    /** Handlers have a @route tag. */
    export function mention() {}
    // /** @route GET /commented-out */
    // export function gone() {}`,
};

function routesOf({ document }: Project) {
  return Object.entries<any>(document.paths).flatMap(([path, item]) =>
    Object.entries<any>(item).map(([method, { operationId }]) => `${method} ${path} ${operationId}`),
  );
}

describe("finding routes", () => {
  let project: Project;
  before(async () => {
    project = await buildProject(sources);
  });

  it("finds every spelling, and nothing else", () => {
    expect(project.report).to.equal("");
    expect(routesOf(project)).to.deep.equal([
      "get /admin AdminTrips_list",
      "put /annotated annotated",
      "post /arrow arrow",
      "get /cars Cars_list",
      "post /cars Cars_create",
      "delete /cars/{id} Cars_remove",
      "get /declared/{id} declared",
      "get /emails Emails_list",
      "post /emails Emails_create",
      "delete /emails/{id} Emails_remove",
      "get /literal literal_get",
      "get /mixed/first Mixed_first",
      "get /plain Plain_list",
      "get /plain/property Plain_property",
      "get /users Users_list",
      "post /users Users_create",
      "delete /users/by-id/{id} Users_remove",
      "get /v1/trips TripController_renamed",
      "get /v1/trips/both TripController_both",
      "head /v1/trips/both TripController_both_2",
      "get /v1/trips/latest TripController_constant",
      "get /v1/trips/member TripController_member",
      "post /v1/trips/nested TripController_property",
      "get /v1/trips/oldest TripController_wrapped",
      "get /v1/trips/v1/joined TripController_concatenated",
      "get /v1/trips/{id} TripController_namespaced",
      "put /v1/trips/{id} TripController_twice",
      "patch /v1/trips/{id} TripController_twice_2",
      "delete /v1/trips/{id} TripController_tagged",
      "post /v1/trips/{id}:cancel TripController_verb",
      "get /v1/trips/{name}.{extension}/x TripController_mixed",
      "get /wrapped/{id} wrapped",
    ]);
  });

  it("takes an override's parameters and its base's comment", () => {
    const { summary, parameters } = project.document.paths["/users"].get;
    expect([summary, parameters[0].name]).to.deep.equal(["Lists them.", "limit"]);
  });

  it("keeps the constraints of an alias that a subclass passes to its base", () => {
    const { schema } = project.document.paths["/emails"].post.requestBody.content["application/json"];
    expect(schema).to.deep.equal({ type: "string", format: "email" });
  });

  it("declares what the decorators record, so that an adapter starts and serves inherited labels", async () => {
    const [{ api }, crud, spellings, functions] = await Promise.all(
      [undefined, "crud.ts", "spellings.ts", "functions.ts"].map((file) => project.load(file)),
    );
    const handle = createHandler(api, {
      ...functions,
      Plain: new functions.Plain(),
      Users: new crud.Users(),
      Emails: new crud.Emails(),
      Cars: new crud.Cars(),
      Mixed: new crud.Mixed(),
      TripController: new spellings.TripController(),
      AdminTrips: new spellings.Admin.TripController(),
    });
    const get = async (path: string) => (await handle(new Request(`http://localhost${path}`))).text();
    expect(await Promise.all(["/users", "/cars", "/mixed/first", "/wrapped/7", "/literal"].map(get))).to.deep.equal([
      '[{"id":1,"name":"Ada"}]',
      '[{"row":{"plate":"B-1"},"version":2}]',
      '{"count":3}',
      '{"speed":7,"distance":2}',
      '{"speed":1,"distance":2}',
    ]);
  });

  it("gives the same output whichever route first mentions a type", async () => {
    const route = (name: string, first: string, second: string) => `
      import type { Reply } from "tuplewire";
      import type { ${first}, ${second} } from "./types.js";
      export declare const seen: ["${first}", "${second}", ${first === "Bus" ? "201, 202" : "202, 201"}];
      /** @route GET /${name} */
      export declare function ${name}(by: "${first}" | "${second}"): Reply<201 | 202, ${first}, { ${first}: 1 }> | Reply<201, ${second}, { ${second}: 1 }>;`;
    const types = "export interface Bus { line: string } export interface Car { plate: string }";
    const [one, two] = [route("one", "Bus", "Car"), route("two", "Car", "Bus")];
    const forwards = await buildProject({ "a.ts": one, "b.ts": two, "types.ts": types });
    const backwards = await buildProject({ "a.ts": two, "b.ts": one, "types.ts": types });
    expect(backwards.moduleText).to.equal(forwards.moduleText);
  });

  it("gives the same output under experimentalDecorators, with the files named in the opposite order", async () => {
    const { "crud.ts": crud, "functions.ts": functions, ...others } = sources;
    const renamed = { "a.ts": functions, ...others, "z.ts": crud };
    const legacy = await buildProject(renamed, { compilerOptions: { experimentalDecorators: true } });
    expect(legacy.moduleText).to.equal(project.moduleText);
  });
});
