import { join } from "node:path";
import { ours, theirs, writeProject } from "../support/workspace.js";

/** How each tool spells the same API. tsoa has no named tuples, so it gets interfaces with the same members. */
const tuplewire = {
  imports: 'import { Controller, Delete, Get, Patch, Post, Put } from "tuplewire";',
  controller: "Controller",
  id: "{id}",
  server: `
import { createRouter } from "tuplewire/express";
import { api } from "../openapi/api.js";
export const mount = (controllers: never) => app.use(createRouter(api, controllers));`,
  record: (name, members) => `export type ${name} = [${members.join(", ")}];`,
  literal: (members) => `[${Object.values(members).join(", ")}]`,
  from: () => "",
};

const tsoa = {
  imports: 'import { Body, Delete, Get, Patch, Path, Post, Put, Query, Route } from "tsoa";',
  controller: "Route",
  id: "{id}",
  server: "",
  record: (name, members) => `export interface ${name} { ${members.join("; ")} }`,
  literal: (members) =>
    `{ ${Object.entries(members)
      .map(([name, value]) => `${name}: ${value}`)
      .join(", ")} }`,
  from: (source) => `@${source}() `,
};

const nest = {
  ...tuplewire,
  imports: 'import { Body, Controller, Delete, Get, Param, Patch, Post, Put, Query } from "@nestjs/common";',
  id: ":id",
  server: `
import { Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { ExpressAdapter } from "@nestjs/platform-express";
import { controllers } from "./controllers.js";
@Module({ controllers })
class AppModule {}
export const started = NestFactory.create(AppModule, new ExpressAdapter(app));`,
  from: (source, name) => (source === "Body" ? "@Body() " : `@${source === "Path" ? "Param" : source}("${name}") `),
};

/** Like any real server, it brings in the declarations of Express and of Node. */
const serverFile = ({ server }) => `
import { readFileSync } from "node:fs";
import express from "express";
export const app = express().set("banner", readFileSync("banner.txt", "utf8"));
${server}
`;

const sharedFile = ({ record }) => `
${record("Page<T>", ["items: T[]", "total: number"])}
${record("Summary", ["count: number", "average: number"])}

export interface Store<T, Draft> {
  page(limit?: number, search?: string): Promise<Page<T>>;
  find(id: number): Promise<T>;
  save(draft: Draft, id?: number): Promise<T>;
  remove(id: number): Promise<void>;
}
`;

/** Ten operations and seven types, one a union. Each type has a member that no other file has, so that no two are the same. */
const resourceFile = ({ imports, controller, id, record, literal, from }, n) => `
import { appendFileSync } from "node:fs";
${imports}
import type { Page, Store, Summary } from "./shared.js";

${record(`Owner${n}`, ["id: number", "name: string", `email${n}: string | null`])}
${record(`Item${n}`, ["id: number", `title${n}: string`, "price: number", 'state: "draft" | "live"', "createdAt: Date", `owner: Owner${n}`, "tags: string[]", `payment: Payment${n} | null`])}
${record(`Card${n}`, ['kind: "card"', `digits${n}: string`])}
${record(`Transfer${n}`, ['kind: "transfer"', `account${n}: string`, "days: number"])}
export type Payment${n} = Card${n} | Transfer${n};
${record(`Draft${n}`, [`title${n}: string`, "price: number", `payment: Payment${n}`, "tags?: string[]"])}
${record(`Note${n}`, ["id: number", `text${n}: string`, "pinned: boolean"])}

@${controller}("/resources${n}")
export class Resource${n}Controller {
  constructor(
    private readonly items: Store<Item${n}, Draft${n}>,
    private readonly notes: Store<Note${n}, Note${n}>,
  ) {}

  /** Sums up an item. */
  @Get("/${id}/summary")
  summary${n}(${from("Path", "id")}id: number): Summary {
    return ${literal({ count: "id", average: "2.5" })};
  }

  /** Lists the items. */
  @Get()
  list${n}(${from("Query", "limit")}limit?: number, ${from("Query", "search")}search?: string): Promise<Page<Item${n}>> {
    return this.items.page(limit, search);
  }

  /** Gives one item. */
  @Get("/${id}")
  get${n}(${from("Path", "id")}id: number): Promise<Item${n}> {
    return this.items.find(id);
  }

  /** Adds an item. */
  @Post()
  create${n}(${from("Body")}body: Draft${n}): Promise<Item${n}> {
    return this.items.save(body);
  }

  /** Replaces an item. */
  @Put("/${id}")
  replace${n}(${from("Path", "id")}id: number, ${from("Body")}body: Draft${n}): Promise<Item${n}> {
    return this.items.save(body, id);
  }

  /** Removes an item. */
  @Delete("/${id}")
  remove${n}(${from("Path", "id")}id: number): Promise<void> {
    appendFileSync("removed.log", String(id));
    return this.items.remove(id);
  }

  /** Lists the notes. */
  @Get("/${id}/notes")
  notes${n}(${from("Path", "id")}id: number, ${from("Query", "limit")}limit?: number): Promise<Page<Note${n}>> {
    return this.notes.page(limit, String(id));
  }

  /** Adds a note. */
  @Post("/${id}/notes")
  addNote${n}(${from("Path", "id")}id: number, ${from("Body")}body: Note${n}): Promise<Note${n}> {
    return this.notes.save(body, id);
  }

  /** Renames the owner. */
  @Patch("/${id}/owner")
  async rename${n}(${from("Path", "id")}id: number, ${from("Query", "name")}name: string): Promise<Owner${n}> {
    return ${literal({ id: "id", name: "name", [`email${n}`]: "null" })};
  }

  /** Totals an item. */
  @Get("/${id}/totals")
  totals${n}(${from("Path", "id")}id: number): Summary {
    return ${literal({ count: "id", average: "2.5" })};
  }
}
`;

function sources(dialect, fileCount) {
  const resources = Array.from({ length: fileCount }, (_, n) => [`src/resource${n}.ts`, resourceFile(dialect, n)]);
  return {
    "src/shared.ts": sharedFile(dialect),
    "src/server.ts": serverFile(dialect),
    ...Object.fromEntries(resources),
  };
}

const compilerOptions = { experimentalDecorators: true };

export function writeLargeApi(name, fileCount) {
  return writeProject(join(ours, name), sources(tuplewire, fileCount), compilerOptions);
}

export function writeNestApi(fileCount) {
  const numbers = Array.from({ length: fileCount }, (_, n) => n);
  const imports = numbers.map((n) => `import { Resource${n}Controller } from "./resource${n}.js";\n`).join("");
  const list = `${imports}export const controllers = [${numbers.map((n) => `Resource${n}Controller`).join(", ")}];`;
  return writeProject(
    join(ours, "nest-api"),
    { ...sources(nest, fileCount), "src/controllers.ts": list },
    compilerOptions,
  );
}

export function writeTsoaApi(fileCount) {
  const settings = {
    entryFile: "src/server.ts",
    controllerPathGlobs: ["src/resource*.ts"],
    noImplicitAdditionalProperties: "silently-remove-extras",
    spec: { outputDirectory: "openapi", specFileBaseName: "openapi", specVersion: 3 },
    routes: { routesDir: "openapi", esm: true },
  };
  const files = { ...sources(tsoa, fileCount), "tsoa.json": JSON.stringify(settings) };
  return writeProject(join(theirs, "tsoa"), files, compilerOptions);
}
