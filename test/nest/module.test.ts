// A quick look at the module. test/package/nest*.package.ts runs a whole app on each platform and version.
import { expect } from "chai";
import { checkedClient, type Client } from "../http/support/checked-client.js";
import { loadApp } from "./fixture.js";

const main = `
  import { Body, Controller, Get, Module, Post } from "@nestjs/common";
  import { NestFactory } from "@nestjs/core";
  import { TuplewireModule } from "tuplewire/nest";
  import { api } from "./openapi/api.js";

  type At = [x: number, y: number];
  class Path { #kind = "path"; stops: At[] = []; describe() { return this.#kind + JSON.stringify(this.stops); } }
  const toPath = { transform: (body: object) => Object.assign(new Path(), body) };

  @Controller() class Points {
    @Post("mirror") mirror(@Body() [x, y]: At): At { return [-x, -y]; }
    @Post("paths") add(@Body(toPath) path: Path) { return { text: path.describe() }; }
    @Get("broken") broken(): At { return [1, NaN]; }
  }
  @Module({ imports: [TuplewireModule.forRoot(api)], controllers: [Points] }) class App {}

  export async function start(error: (logged: unknown) => void) {
    const app = await NestFactory.create(App, { logger: { log() {}, warn: error, error }, forceCloseConnections: true });
    await app.listen(0, "127.0.0.1");
    return app;
  }`;

describe("the Nest module", () => {
  const logged: unknown[] = [];
  let app: any;
  let client: Client;
  before(async () => {
    const { project, start } = await loadApp({
      "src/main.ts": main,
      "tuplewire.config.json": '{"module":"src/openapi/api.ts"}',
    });
    app = await start((line: unknown) => logged.push(line));
    client = checkedClient(await app.getUrl(), project.document);
  });
  after(() => app?.close());

  it("reads and writes labeled tuples", async () => {
    expect(await client("POST /mirror", { json: { y: 2, x: 1 } })).to.include({ status: 201, text: '{"x":-1,"y":-2}' });
    expect((await client("POST /mirror", { json: { x: 1 } })).body.message).to.deep.equal(["/y is required"]);
  });

  it("keeps the instance that a pipe has made, and tuples that it has made itself", async () => {
    const { body } = await client("POST /paths", { json: { stops: [{ x: 1, y: 2 }, [3, 4]] } });
    expect(body).to.deep.equal({ text: "path[[1,2],[3,4]]" });
  });

  it("logs the operation and the place of a result that breaks its type", async () => {
    expect((await client("GET /broken")).status).to.equal(500);
    expect(String(logged[0])).to.include("The result of Points_broken does not fit its type: /y must be");
  });
});
