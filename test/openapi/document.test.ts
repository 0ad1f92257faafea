import { expect } from "chai";
import { buildProject, type Settings } from "../support/project.js";
import { documentErrors } from "../support/valid-document.js";

const source = `
  import type { Readable } from "node:stream";
  import { Controller, Delete, Get, Head, Post, Put, Security, type Context, type Int, type Reply, type UploadedFile } from "tuplewire";
  type Trip = [speed: number, distance: number];
  type Missing = [message: string];
  interface Problem { mine: true }

  /** Journeys made. */
  @Controller("/trips")
  export class TripController {
    /**
     * Lists trips.
     * Newest first.
     *
     * Costs $$ or \`\${1}\` \\ </script>
     * @param limit - How many.
     * @param query.price A range.
     * @returns The trips.
     * @example [{ "speed": 5, "distance": 4 }]
     * @example limit 3
     */
    @Get() @Security("none")
    list(
      limit: Int = 20,
      query: { price?: { min: number }; /** Only these. @deprecated */ ids: Int[] },
      headers: { "X-Trace"?: string },
      cookies: { seen?: Int[] },
    ): Promise<Trip[]> { throw 1; }

    /**
     * @tags Reading, Single trips
     * @operationId getTrip
     * @deprecated Use the list.
     * @throws 404 There is no such trip.
     * @throws {HttpError} 410
     */
    @Get("/{id}")
    get(id: Int): Trip | undefined | Reply<404, Missing> { throw 1; }

    /** @param body The new trip. */
    @Post() @Security("oauth", ["write"]) @Security("key", ["admin"])
    create(body: Trip): Reply<200 | 201, Trip, { Location: string; "X-Left"?: Int }> | Reply<202> { throw 1; }

    @Head("/{id}") exists(id: Int): Trip { throw 1; }
    @Put("/{id}") @Security("none") @Security("key") upload(id: Int, form: { track: UploadedFile; meta?: { a: Int } }): void {}
    /** @example { "name": "Ada", "meta": { "a": 1 } } */
    @Post("/form") signUp(form: { name: string; meta: { a: Int } }, context: Context): void {}
    /** @hidden */
    @Delete("/{id}") remove(id: Int): [secret: string] { throw 1; }
  }

  /** @security none */
  @Controller("/files")
  export class Files {
    @Get("/rows") async *rows(): AsyncGenerator<Trip> {}
    /** @produces image/png */
    @Get("/png") png(): Buffer | Reply<404, string> { throw 1; }
    /** @produces text/csv; charset=utf-8 */
    @Get("/csv") async *csv() { yield "a,b"; }
    @Get("/gif") gif(): Reply<200, ArrayBuffer, { "Content-Type": "image/gif" }> { throw 1; }
    @Get("/blob") blob(): Promise<Blob> { throw 1; }
    @Get("/node") node(): Readable { throw 1; }
    @Get("/web") web(): ReadableStream<Uint8Array> { throw 1; }
    @Get("/chunks") chunks(): AsyncIterable<Uint8Array> { throw 1; }
    @Get("/problem") @Security("bearer") problem(): Problem { throw 1; }
  }`;

const settings: Settings = {
  info: { title: "Trips", version: "1" },
  securitySchemes: {
    bearer: { type: "http", scheme: "bearer" },
    key: { type: "apiKey", in: "header", name: "X-Key" },
    oauth: { type: "oauth2", flows: { clientCredentials: { tokenUrl: "/token", scopes: { write: "" } } } },
  },
  security: [{ bearer: [] }],
};
const trip = { $ref: "#/components/schemas/Trip" };
const problem = { schema: { $ref: "#/components/schemas/Problem" } };
const versions = ["3.0", "3.1", "3.2"] as const;

describe("the document", () => {
  const documents: Record<string, any> = {};
  let paths: any;
  let api: any;
  before(async () => {
    for (const openapi of versions) {
      const project = await buildProject(source, { ...settings, openapi });
      documents[openapi] = project.document;
      if (openapi === "3.1") ({ api } = await project.load());
    }
    ({ paths } = documents["3.1"]);
  });

  for (const version of versions) {
    it(`is valid OpenAPI ${version}`, async () => {
      expect(documents[version].openapi).to.match(new RegExp(`^${version}`));
      expect(await documentErrors(documents[version])).to.deep.equal([]);
    });
  }

  it("is in the generated module too", () => {
    expect(JSON.parse(api.document)).to.deep.equal(documents["3.1"]);
  });

  it("takes its texts from JSDoc", () => {
    const list = paths["/trips"].get;
    expect(list).to.deep.include({
      summary: "Lists trips.",
      description: "Newest first.\n\nCosts $$ or `${1}` \\ </script>",
      tags: ["Trip"],
    });
    expect(list.responses[200].description).to.equal("The trips.");
    expect(list.responses[200].content["application/json"].example).to.deep.equal([{ speed: 5, distance: 4 }]);
    expect(paths["/trips"].post.requestBody).to.include({ description: "The new trip.", required: true });
    expect(paths["/trips/{id}"].get).to.deep.include({
      operationId: "getTrip",
      tags: ["Reading", "Single trips"],
      deprecated: true,
      description: "Deprecated: Use the list.",
    });
    expect(documents["3.1"].tags).to.deep.include({ name: "Trip", description: "Journeys made." });
  });

  it("lists parameters with their places and styles", () => {
    const { parameters } = paths["/trips"].get;
    expect(parameters[0].schema).to.include({ type: "integer", default: 20 });
    expect(
      parameters.map((parameter: any) => JSON.parse(JSON.stringify({ ...parameter, schema: undefined }))),
    ).to.deep.equal([
      { name: "limit", in: "query", description: "How many.", example: 3 },
      { name: "price", in: "query", description: "A range.", style: "deepObject", explode: true },
      { name: "ids", in: "query", description: "Only these.", required: true, deprecated: true },
      { name: "X-Trace", in: "header" },
      { name: "seen", in: "cookie", explode: false },
    ]);
  });

  it("offers a form as urlencoded only where it has no file", () => {
    expect(paths["/trips/{id}"].put.requestBody.content).to.have.keys("multipart/form-data");
    const { content } = paths["/trips/form"].post.requestBody;
    expect(content["application/x-www-form-urlencoded"].encoding).to.deep.equal({
      meta: { style: "deepObject", explode: true },
    });
    expect(content["multipart/form-data"].encoding).to.deep.equal({ meta: { contentType: "application/json" } });
  });

  const statuses = {
    "get /files/blob": "200 500 default",
    "get /trips": "200 400 500 default",
    "get /trips/{id}": "200 204 400 401 403 404 410 500 default",
    "post /trips": "200 201 202 400 401 403 413 415 500 default",
    "put /trips/{id}": "204 400 401 403 413 415 500 default",
  };
  for (const [route, want] of Object.entries(statuses)) {
    it(`lists every status of ${route}`, () => {
      const [method, path] = route.split(" ") as [string, string];
      expect(Object.keys(paths[path][method].responses).join(" ")).to.equal(want);
    });
  }

  it("describes replies, their headers and problems", () => {
    const { responses } = paths["/trips"].post;
    expect(responses[201].content).to.deep.equal({ "application/json": { schema: trip } });
    expect([responses[201].headers.Location.required, responses[201].headers["X-Left"].required]).to.deep.equal([
      true,
      undefined,
    ]);
    expect(responses[202]).to.deep.equal({ description: "Accepted" });
    expect(responses[401].headers).to.have.keys("WWW-Authenticate");
    expect(paths["/trips/{id}"].get.responses[404]).to.deep.equal({
      description: "There is no such trip.",
      content: {
        "application/json": { schema: { $ref: "#/components/schemas/Missing" } },
        "application/problem+json": { ...problem, example: { type: "about:blank", title: "Not Found", status: 404 } },
      },
    });
    expect(paths["/trips/{id}"].head.responses[200]).to.deep.equal({ description: "OK" });
  });

  it("keeps the name Problem for the library's errors", () => {
    const { schemas } = documents["3.1"].components;
    const own = paths["/files/problem"].get.responses[200].content["application/json"].schema.$ref.split("/").pop();
    expect(schemas.Problem.properties).to.include.keys("status", "errors");
    expect(schemas[own].properties).to.have.keys("mine");
  });

  it("knows bytes and text from JSON", () => {
    const mediaTypes = (name: string, status = 200) =>
      Object.keys(paths[`/files/${name}`].get.responses[status].content);
    for (const name of ["blob", "node", "web", "chunks"])
      expect(mediaTypes(name), name).to.deep.equal(["application/octet-stream"]);
    expect([mediaTypes("png"), mediaTypes("csv"), mediaTypes("png", 404)[0]]).to.deep.equal([
      ["image/png"],
      ["text/csv"],
      "application/json",
    ]);
  });

  it("takes the media type from a reply's own Content-Type", () => {
    const response = paths["/files/gif"].get.responses[200];
    expect(response.content).to.have.keys("image/gif");
    expect(response).not.to.have.property("headers");
  });

  it("gives an example to the body that it fits", () => {
    expect(paths["/trips/form"].post.requestBody.content["multipart/form-data"].example).to.include({ name: "Ada" });
  });

  it("describes a stream's items as each version can", () => {
    const content = (version: string) => documents[version].paths["/files/rows"].get.responses[200].content;
    expect(content("3.1")["application/json"].schema).to.deep.equal({ type: "array", items: trip });
    expect(content("3.1")["application/jsonl"]).to.deep.equal({ schema: trip });
    expect(content("3.2")["application/x-ndjson"]).to.deep.equal({ itemSchema: trip });
    expect(content("3.2")["text/event-stream"].itemSchema.properties.data.contentSchema).to.deep.equal(trip);
  });

  it("states the default security once, while the module states it on each route", () => {
    const both = (method: string, path: string) => [
      paths[path][method].security,
      api.routes.find((route: any) => route.path === path && route.method === method.toUpperCase()).security,
    ];
    const twice = (security: unknown) => [security, security];
    expect(documents["3.1"].security).to.deep.equal([{ bearer: [] }]);
    expect(both("get", "/trips/{id}")).to.deep.equal([undefined, [{ bearer: [] }]]);
    expect(both("get", "/trips")).to.deep.equal([[], undefined]);
    expect(both("get", "/files/blob")).to.deep.equal([[], undefined]);
    expect(both("get", "/files/problem")).to.deep.equal(twice([{ bearer: [] }]));
    expect(both("post", "/trips")).to.deep.equal(twice([{ oauth: ["write"] }, { key: ["admin"] }]));
    expect(both("put", "/trips/{id}")).to.deep.equal(twice([{ key: [] }, {}]));
    expect(documents["3.0"].paths["/trips"].post.security).to.deep.equal([{ oauth: ["write"] }, { key: [] }]);
  });

  it("leaves out a hidden route, which is still served", () => {
    expect(JSON.stringify(documents["3.1"])).not.to.include("secret");
    expect(api.routes.map(({ id }: any) => id)).to.include("TripController_remove");
  });
});
