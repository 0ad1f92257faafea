import { expect } from "chai";
import { buildProject, type Sources } from "../support/project.js";
import { documentErrors } from "../support/valid-document.js";
import { judgesOf } from "./ajv.js";
import { messageOf } from "./wire-table.js";

const routes = (...types: string[]) =>
  types
    .map((type, index) => `/** @route GET /r${index} */ export function r${index}(): ${type} { throw 0; }`)
    .join("\n");

async function namesOf(sources: Sources) {
  const { document } = await buildProject(sources);
  expect(await documentErrors(document)).to.deep.equal([]);
  return Object.keys(document.paths)
    .map((_, index) => document.paths[`/r${index}`])
    .map(({ get }) => get.responses[200].content["application/json"].schema.$ref?.split("/").pop());
}

describe("components", () => {
  const prelude = `type Page<T> = [items: T[], total: number]; interface Trip { id: number } interface Crate<T = Trip> { of: T }
    interface Crate_String { real: true } interface Größe { n: 1 } interface Problem { mine: 1 }
    /** @name Renamed */ interface Original { n: 1 }\n`;

  it("have the names that a person would choose", async () => {
    const wanted = {
      "Page<Trip>": "Page_Trip",
      "Page<Page<Trip>>": "Page_Page_Trip",
      "Page<[id: number, name: string]>": "Page_IdName",
      "Page<Trip | null>": "Page_TripOrNull",
      "Page<Partial<Trip>>": "Page_PartialTrip",
      'Page<"in progress">': "Page_InProgress",
      "Crate<string[]>": "Crate_StringArray",
      Crate: "Crate",
      Crate_String: "Crate_String",
      "Crate<string>": "Api_Crate_String",
      Größe: "Grosse",
      Problem: "Api_Problem",
      Original: "Renamed",
      "Page<[n: number]>": "Page_NNumber",
      "Page<[n: string]>": "Page_NString",
      "Partial<Trip>": undefined,
    };
    const names = await namesOf(prelude + routes(...Object.keys(wanted)));
    expect(Object.fromEntries(Object.keys(wanted).map((type, index) => [type, names[index]]))).to.deep.equal(wanted);
  });

  it("tell namesakes apart by their files, and merge those that are the same", async () => {
    const sources = {
      "billing/types.ts": "export interface Entry { cost: number } export interface Id { id: 1 }",
      "audit.ts": "export interface Entry { who: string } export interface Id { id: 1 }",
      "api.ts": `import type * as b from "./billing/types.js"; import type * as a from "./audit.js"; type Page<T> = [items: T[]];
        ${routes("b.Entry", "a.Entry", "Page<b.Entry>", "Page<a.Entry>", "a.Id", "b.Id")}`,
    };
    expect(await namesOf(sources)).to.deep.equal([
      "Billing_Entry",
      "Audit_Entry",
      "Page_BillingEntry",
      "Page_AuditEntry",
      "Id",
      "Id",
    ]);
  });

  it("stay as they are when a route is added before them", async () => {
    const types = `${prelude} type Mode = "z" | "y"; type Kept = Pick<{ q: Mode; p: Page<Trip> }, "p" | "q">; type Shape = { k: "a" } | { k: "b" };`;
    const own = "/** @route GET /z */ export function z(): [Kept, Shape] { throw 0; }";
    const before = (await buildProject(types + own)).document.components.schemas;
    const after = (await buildProject(`${types}${routes('Page<["y", "p", "b"]>')}\n${own}`)).document.components
      .schemas;
    expect(Object.keys(before)).to.include.members(["Kept", "Mode", "Page_Trip", "Shape_A", "Shape_B"]);
    for (const name of Object.keys(before)) expect(JSON.stringify(after[name])).to.equal(JSON.stringify(before[name]));
  });

  it("split a type with read-only or write-only fields in two", async () => {
    const project = await buildProject(`
      interface User { /** @readOnly */ id: number; name: string; /** @writeOnly */ password: string; boss?: User }
      /** @route POST /users */ export function add(body: User): User { return body; }`);
    const { User, UserInput } = project.document.components.schemas;
    expect([User.required, UserInput.required]).to.deep.equal([
      ["id", "name"],
      ["name", "password"],
    ]);
    const { body, response } = (await project.load()).operations.add;
    expect(body.parse('{"id":7,"name":"a","password":"b"}')).to.deep.equal({ name: "a", password: "b" });
    expect(messageOf(() => body.parse('{"name":"a","password":"b","boss":{"name":"c"}}'))).to.equal(
      "/boss/password is required",
    );
    expect(response.stringify({ id: 1, name: "a", password: "b" })).to.equal('{"id":1,"name":"a"}');
    expect(project.typeCheck()).to.deep.equal([]);
  });

  it("give each status the alias that was written for it", async () => {
    const { document } = await buildProject(`import type { Reply } from "tuplewire";
      /** @format email */ type Email = string; /** @format uuid */ type Id = string;
      ${routes("Promise<Email | Reply<201, Id> | Reply<404, string>>")}`);
    const formatOf = (status: number) =>
      document.paths["/r0"].get.responses[status].content["application/json"].schema.format;
    expect([200, 201, 404].map(formatOf)).to.deep.equal(["email", "uuid", undefined]);
  });

  it("take no description from tuplewire's own types", async () => {
    const { document } = await buildProject(`import type { Int, UploadedFile } from "tuplewire";
      interface Upload { file: UploadedFile; size: Int }
      /** @route POST /a */ export function add(form: Upload): void {}`);
    expect(JSON.stringify(document.components.schemas.Upload)).to.include("binary").and.not.include("description");
  });

  it("keep the output linear where types double at each level, or form a long chain", async () => {
    const doubling = Array.from(
      { length: 40 },
      (_, n) => `declare const v${n + 1}: { a: typeof v${n}; b: typeof v${n} };`,
    );
    const chain = Array.from({ length: 1500 }, (_, n) => `interface Link${n + 1} { next: Ref<Link${n}> }`);
    const doubled = await buildProject(`declare const v0: string; ${doubling.join("\n")}\n${routes("typeof v40")}`);
    expect(doubled.moduleText.length).to.be.below(100_000);
    const chained = await buildProject(
      `interface Ref<T> { to: T } type Link0 = 0; ${chain.join("\n")}\n${routes("Link1500")}`,
    );
    expect(Object.keys(chained.document.components.schemas)).to.have.length(3001);
  });

  for (const openapi of ["3.0", "3.1", "3.2"] as const) {
    it(`say in OpenAPI ${openapi} what the parser does`, async () => {
      const project = await buildProject(
        `interface Driver { name: string } interface Cat { kind: "cat" } interface Dog { kind: "dog" }
        /** @schema */ export interface All {
          /** Who. */ driver?: Driver | null; mode?: "a" | "b" | null; pet?: Cat | Dog | null; nothing?: null; one?: 1;
          /** @exclusiveMinimum 0 @example 2 */ size?: number | null; mixed?: string | number | null; pair?: [string, string]; raw?: Uint8Array;
        }`,
        { openapi },
      );
      expect(await documentErrors(project.document)).to.deep.equal([]);
      const { schemas } = await project.load();
      // Ajv knows only the later way to write an exclusive bound.
      const text = JSON.stringify(project.document).replace(
        '"minimum":0,"exclusiveMinimum":true',
        '"exclusiveMinimum":0',
      );
      expect(text === JSON.stringify(project.document)).to.equal(openapi !== "3.0");
      const fits = judgesOf(JSON.parse(text))("All");
      const samples = [null, 0, 1, "a", "c", "AA==", {}, { name: "x" }, { kind: "dog" }, ["a", "b"], ["a"], ["a", 1]];
      for (const key of Object.keys(project.document.components.schemas.All.properties)) {
        const accepted = samples.filter(
          (sample) => messageOf(() => schemas.All.fromJSON({ [key]: sample })) === "no error",
        );
        expect(accepted, key).to.deep.equal(samples.filter((sample) => fits({ [key]: sample }))).and.not.be.empty;
      }
    });
  }
});
