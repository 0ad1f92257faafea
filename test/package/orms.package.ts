import { expect } from "chai";
import { filesIn, readPage } from "../support/manual.js";
import { launch } from "../support/processes.js";
import { Workspace, type Files } from "../support/workspace.js";
import { install, succeed, tarball } from "./installation.js";
import { converted, kysely, mongoose, prisma, prismaSchema, unselected } from "./orm-sources.js";

const compilerOptions = {
  strict: true,
  module: "nodenext",
  target: "es2022",
  skipLibCheck: true,
  noEmit: true,
  experimentalDecorators: true,
  types: ["node"],
};

/** Runs the requests that a project's routes module lists, and prints the status and the body of each answer. */
const driver = `
  import { createHandler } from "tuplewire/fetch";
  import { api } from "../openapi/api.js";
  import * as routes from "./routes.js";
  const handle = createHandler(api, routes, { onError: (error) => console.error(error) });
  const answers: Record<string, unknown> = {};
  for (const [name, route, data] of routes.requests) {
    const [method, path] = route.split(" ");
    const init = { method, body: data && JSON.stringify(data), headers: { "content-type": "application/json" } };
    const response = await handle(new Request("http://localhost" + path, init));
    const body: any = await response.json();
    answers[name] = response.ok ? body : [response.status, ...(body.errors ?? []).map((error: any) => error.pointer)];
  }
  console.log(JSON.stringify(answers));`;

describe("the types of real libraries", () => {
  let root: Workspace;
  before(async () => {
    root = await install(
      ...["--ignore-scripts", await tarball(), "typescript@7", "tsx@4", "@types/node@20", "schema-dts@2"],
      ...[
        "mongoose@9",
        "@nestjs/mongoose@12",
        "kysely@0.28",
        "prisma@7",
        "@prisma/client@7",
        "decimal.js@10",
        "luxon@3",
        "@types/luxon@3",
        "dayjs@1",
        "bson@7",
      ],
    );
  });

  function projectOf(name: string, files: Files) {
    const project = new Workspace(
      { "package.json": { name, version: "1.0.0", type: "module" }, "tsconfig.json": { compilerOptions }, ...files },
      root.path(name),
    );
    const bin = (tool: string) => root.path(`node_modules/.bin/${tool}`);
    const generate = () => launch(bin("tuplewire"), ["generate"], project.folder).ended;
    async function run() {
      const { status, stdout, stderr } = await generate();
      expect(status, stdout + stderr).to.equal(0);
      project.write({
        "src/run.ts": driver,
        "openapi/api.ts": project.read("openapi/api.ts").replace("// @ts-nocheck", ""),
      });
      await succeed(project.folder, bin("tsc"));
      const answers = JSON.parse(await succeed(project.folder, bin("tsx"), "src/run.ts"));
      return { answers, warnings: (stdout + stderr).match(/warning [a-z-]+:.*/g) ?? [] };
    }
    return { folder: project.folder, bin, generate, run };
  }

  it("Mongoose: documents, lean results and what a transform deletes", async () => {
    const { answers, warnings } = await projectOf("mongoose", { "src/routes.ts": mongoose }).run();
    const id = "a".repeat(24);
    const dog = {
      _id: id,
      name: "Rex",
      tags: ["good"],
      shots: [{ _id: id, at: "2030-01-31T00:00:00.000Z" }],
      marks: { speed: 3 },
      photo: "AQI=",
      price: { $numberDecimal: "1.50" },
      owner: id,
    };
    expect(answers).to.deep.equal({
      hydrated: [dog],
      lean: [dog],
      declared: {
        _id: id,
        name: "Tom",
        born: "1970-01-01T00:00:00.000Z",
        toys: [{ label: "ball" }],
        vet: id,
        naps: { noon: 2 },
      },
      transformed: { id, email: "a@b.de" },
    });
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.match(/hidden-by-tojson.*passwordHash/);
  });

  it("Mongoose: a path that a query leaves out is optional in responses, and nowhere else", async () => {
    const { answers, warnings } = await projectOf("unselected", { "src/routes.ts": unselected }).run();
    const member = { _id: "a".repeat(24), email: "a@b.de" };
    expect(warnings).to.deep.equal([]);
    expect(answers).to.deep.equal({
      inferred: member,
      lean: member,
      nested: { pin: "1", profile: { bio: "b" }, keys: [{ label: "l" }] },
      namesake: [500],
      unrelated: [500],
      decorated: { name: "Tom", gone: null },
      nameless: [500],
      join: [400, "/hash"],
      adopt: [400, "/age", "/chip", "/gone"],
    });
  });

  it("Kysely: rows, inserts and updates", async () => {
    const { answers, warnings } = await projectOf("kysely", { "src/routes.ts": kysely }).run();
    expect(warnings).to.deep.equal([]);
    expect(answers).to.deep.equal({
      insert: ["x", "2030-01-31T00:00:00Z", "12"],
      missing: [400, "/name"],
      update: [7],
      select: { id: 1, name: "x", at: "1970-01-01T00:00:00.000Z", views: "12" },
    });
  });

  it("Prisma: payloads, and the inputs of create, update and where", async () => {
    const project = projectOf("prisma", { "src/routes.ts": prisma, "schema.prisma": prismaSchema });
    // The generator needs no engine, and this keeps it from fetching one.
    const offline = [`PRISMA_SCHEMA_ENGINE_BINARY=${process.execPath}`, "CHECKPOINT_DISABLE=1"];
    await succeed(project.folder, "env", ...offline, project.bin("prisma"), "generate");
    const { answers, warnings } = await project.run();
    expect(warnings).to.deep.equal([]);
    expect(answers).to.deep.equal({
      payload: {
        id: 1,
        email: "a@b.de",
        role: "USER",
        born: null,
        balance: "1.5",
        views: "2",
        meta: { a: [1] },
        posts: [{ title: "One" }],
      },
      create:
        "{ email: 'a@b.de', born: '2030-01-31T00:00:00Z', balance: '1.50', views: 2n, meta: { a: [ null ] }, posts: { create: [ { title: 'One' } ] } }",
      wrong: [400, "/role", "/balance"],
      update: "{ balance: { increment: 1 } }",
      where: "{ OR: [ { email: { contains: 'a' } }, { posts: { some: { id: 1 } } } ] }",
    });
  });

  it("the manual's converters go there and back", async () => {
    const files = {
      "src/converters.ts": filesIn(readPage("docs/databases.md"))["src/converters.ts"],
      "src/routes.ts": converted,
    };
    const { answers } = await projectOf("converters", {
      ...files,
      "tuplewire.config.json": { converters: "src/converters.ts" },
    }).run();
    expect(answers).to.deep.equal({
      next: { price: "0.3", at: "2030-02-01T10:00:00.000Z", day: "2030-01-31T11:00:00.000Z", id: "a".repeat(24) },
      wrong: [400, "/price", "/at", "/day", "/id"],
    });
  });

  it("schema-dts: a type without a practical end is named", async () => {
    const routes = `import type { Person } from "schema-dts";
      /** @route GET /a */ export function a(): Person { throw 0; }
      /** @route GET /b */ export function b(): Person[] { throw 0; }`;
    const { status, stdout, stderr } = await projectOf("schema-dts", { "src/routes.ts": routes }).generate();
    expect(status).to.equal(1);
    expect((stdout + stderr).match(/too-many-types: \S+/g)).to.deep.equal([
      "too-many-types: Person",
      "too-many-types: Person[]",
    ]);
  });
});
