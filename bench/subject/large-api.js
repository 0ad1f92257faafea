import { join } from "node:path";
import { ours, theirs, writeProject } from "../support/workspace.js";

/** How each tool spells the same API. tsoa has no named tuples, so it gets interfaces with the same members. */
const tuplewire = {
  imports: 'import { Controller, Delete, Get, Patch, Post, Put } from "tuplewire";',
  controller: "Controller",
  record: (name, members) => `export type ${name} = [${members.join(", ")}];`,
  literal: (members) => `[${Object.values(members).join(", ")}]`,
  from: () => "",
};

const tsoa = {
  imports: 'import { Body, Delete, Get, Patch, Path, Post, Put, Query, Route } from "tsoa";',
  controller: "Route",
  record: (name, members) => `export interface ${name} { ${members.join("; ")} }`,
  literal: (members) =>
    `{ ${Object.entries(members)
      .map(([name, value]) => `${name}: ${value}`)
      .join(", ")} }`,
  from: (source) => `@${source}() `,
};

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

/** Ten operations and four types. Each type has a member that no other file has, so that no two are the same. */
const resourceFile = ({ imports, controller, record, literal, from }, n) => `
${imports}
import type { Page, Store, Summary } from "./shared.js";

${record(`Owner${n}`, ["id: number", "name: string", `email${n}: string | null`])}
${record(`Item${n}`, ["id: number", `title${n}: string`, "price: number", 'state: "draft" | "live"', "createdAt: Date", `owner: Owner${n}`, "tags: string[]"])}
${record(`Draft${n}`, [`title${n}: string`, "price: number", "tags?: string[]"])}
${record(`Note${n}`, ["id: number", `text${n}: string`, "pinned: boolean"])}

@${controller}("/resources${n}")
export class Resource${n}Controller {
  constructor(
    private readonly items: Store<Item${n}, Draft${n}>,
    private readonly notes: Store<Note${n}, Note${n}>,
  ) {}

  /** Sums up an item. */
  @Get("/{id}/summary")
  summary${n}(${from("Path")}id: number): Summary {
    return ${literal({ count: "id", average: "2.5" })};
  }

  /** Lists the items. */
  @Get()
  list${n}(${from("Query")}limit?: number, ${from("Query")}search?: string): Promise<Page<Item${n}>> {
    return this.items.page(limit, search);
  }

  /** Gives one item. */
  @Get("/{id}")
  get${n}(${from("Path")}id: number): Promise<Item${n}> {
    return this.items.find(id);
  }

  /** Adds an item. */
  @Post()
  create${n}(${from("Body")}body: Draft${n}): Promise<Item${n}> {
    return this.items.save(body);
  }

  /** Replaces an item. */
  @Put("/{id}")
  replace${n}(${from("Path")}id: number, ${from("Body")}body: Draft${n}): Promise<Item${n}> {
    return this.items.save(body, id);
  }

  /** Removes an item. */
  @Delete("/{id}")
  remove${n}(${from("Path")}id: number): Promise<void> {
    return this.items.remove(id);
  }

  /** Lists the notes. */
  @Get("/{id}/notes")
  notes${n}(${from("Path")}id: number, ${from("Query")}limit?: number): Promise<Page<Note${n}>> {
    return this.notes.page(limit, String(id));
  }

  /** Adds a note. */
  @Post("/{id}/notes")
  addNote${n}(${from("Path")}id: number, ${from("Body")}body: Note${n}): Promise<Note${n}> {
    return this.notes.save(body, id);
  }

  /** Renames the owner. */
  @Patch("/{id}/owner")
  async rename${n}(${from("Path")}id: number, ${from("Query")}name: string): Promise<Owner${n}> {
    return ${literal({ id: "id", name: "name", [`email${n}`]: "null" })};
  }

  /** Totals an item. */
  @Get("/{id}/totals")
  totals${n}(${from("Path")}id: number): Summary {
    return ${literal({ count: "id", average: "2.5" })};
  }
}
`;

function sources(dialect, fileCount) {
  const resources = Array.from({ length: fileCount }, (_, n) => [`src/resource${n}.ts`, resourceFile(dialect, n)]);
  return { "src/shared.ts": sharedFile(dialect), ...Object.fromEntries(resources) };
}

const compilerOptions = { experimentalDecorators: true };

export function writeLargeApi(name, fileCount) {
  return writeProject(join(ours, name), sources(tuplewire, fileCount), compilerOptions);
}

export function writeTsoaApi(fileCount) {
  const settings = {
    entryFile: "src/shared.ts",
    controllerPathGlobs: ["src/resource*.ts"],
    noImplicitAdditionalProperties: "silently-remove-extras",
    spec: { outputDirectory: "openapi", specFileBaseName: "openapi", specVersion: 3 },
    routes: { routesDir: "openapi", esm: true },
  };
  const files = { ...sources(tsoa, fileCount), "tsoa.json": JSON.stringify(settings) };
  return writeProject(join(theirs, "tsoa"), files, compilerOptions);
}
