import { expect } from "chai";
import { createHandler } from "tuplewire/fetch";
import { buildProject, type Project } from "../support/project.js";

const models = `
  export class Stamp<Valid = boolean> { constructor(readonly time: number, readonly valid?: Valid) {} format() { return "t" + this.time; } }
  export class Money { constructor(readonly cents: number) {} toJSON() { return String(this.cents); } }`;

const converters = `
  import { defineConverter } from "tuplewire";
  import { Stamp } from "./models.js";
  export const stamp = defineConverter<Stamp, string>({ write: (value) => value.format(), read: (text) => new Stamp(Number(text.slice(1))) });
  export const link = defineConverter<URL | string, { href: string }>({ write: (value) => ({ href: String(value) }), read: ({ href }) => new URL(href) });`;

/** Each route that takes a body keeps it in `got`. */
const bodies = {
  "POST lamp": "Lamp",
  "PATCH lamp": "Partial<Lamp>",
  "POST room": "Room",
  "PATCH room": "Room",
  "POST tree": "typeof tree",
  "PATCH tree": "typeof tree",
  "POST plain":
    "{ at?: Date | string; n?: bigint | number | string; price?: Money | number | string | null; size?: Size }",
  "POST json": "{ value: Json }",
  "POST excerpt": 'Omit<Entity, "id">',
  "PATCH excerpt": "DeepPartial<Entity>",
  "PATCH bare": "DeepPartial<Bare>",
  "POST converted": "{ at: Stamp<true>; link?: URL | string | null }",
};

const api = `
  import type { Int } from "tuplewire";
  import { Money, Stamp } from "./models.js";
  export const got: unknown[] = [];
  interface Lamp { name: string; /** @default 40 */ watts: Int }
  interface Room { /** @default 2 */ doors?: Int; /** @default 1 */ floor: Int; main?: Partial<Lamp>; byName?: Record<string, Partial<Lamp>>; lamps?: Partial<Lamp>[] }
  declare const tree: { /** @default 1 */ age?: Int; next?: typeof tree };
  type Json = string | number | { [key: string]: Json } | readonly Json[] | { toJSON(): unknown };
  type DeepPartial<T> = T | (T extends (infer Item)[] ? DeepPartial<Item>[] : T extends object ? { [Key in keyof T]?: DeepPartial<T[Key]> } : T);
  class Entity {
    id = 0; name = ""; at = new Date(); parts?: Part[];
    get upper() { return this.name.toUpperCase(); }
    save() {} onLoad = () => {};
    toJSON() { return { id: this.id }; }
  }
  class Part { size = 0; grow?() {} }
  enum Size { Small = "s", Large = "l" }
  class Bare { size = Size.Small; at = new Date(); /** @default 1 */ count = 1; }
  import { createHandler } from "tuplewire/fetch";
  import { api } from "./openapi/api.js";
  export const serve = (routes: typeof import("./api.js")) => createHandler(api, routes);
  ${Object.entries(bodies)
    .map(
      ([route, type], index) =>
        `/** @route ${route.replace(" ", " /")} */ export function take${index}(body: ${type}): void { got.push(body); }`,
    )
    .join("\n")}
  /** @route GET /converted */
  export function converted(): { at: Stamp<true>; links: (URL | string | null)[] } { return { at: new Stamp(5, true), links: [new URL("https://a.test/"), "b", null] }; }
  /** @route POST /scan */
  export async function scan(form: { scan: File }): Promise<string> { return form.scan.name + (await form.scan.text()); }`;

describe("types in requests", () => {
  let project: Project;
  let handle: (request: Request) => Promise<Response>;
  let got: unknown[];
  before(async () => {
    const sources = { "api.ts": api, "models.ts": models, "converters.ts": converters };
    project = await buildProject(sources, { converters: "converters.ts" });
    const routes = await project.load("api.ts");
    ({ got } = routes);
    handle = createHandler((await project.load()).api, routes);
  });

  /** What the handler gets, or else what is wrong. */
  async function send(route: keyof typeof bodies, data: unknown) {
    const [method, path] = route.split(" ");
    const init = { method, body: JSON.stringify(data), headers: { "content-type": "application/json" } };
    const response = await handle(new Request(`http://localhost/${path}`, init));
    return response.ok ? got.pop() : ((await response.json()) as any).errors.map(({ pointer }: any) => pointer);
  }

  it("generate without a warning, and compile", () => {
    expect(project.report).to.equal("");
    expect(project.typeCheck()).to.deep.equal([]);
  });

  it("a PATCH leaves an optional property absent, where a POST fills it in", async () => {
    expect(await send("POST lamp", { name: "x" })).to.deep.equal({ name: "x", watts: 40 });
    expect(await send("PATCH lamp", { name: "x" })).to.deep.equal({ name: "x" });
    expect(await send("POST room", { main: {} })).to.deep.equal({ doors: 2, floor: 1, main: { watts: 40 } });
  });

  it("a PATCH keeps the defaults of required properties and of items", async () => {
    expect(await send("PATCH room", { main: {}, byName: { a: {} }, lamps: [{}] })).to.deep.equal({
      floor: 1,
      main: {},
      byName: { a: {} },
      lamps: [{ watts: 40 }],
    });
  });

  it("the document says so, and the type keeps its name", () => {
    const { Room, RoomPatch } = project.document.components.schemas;
    expect([Room.properties.doors.default, RoomPatch.properties.doors.default]).to.deep.equal([2, undefined]);
  });

  it("so does a type whose name is only implied", async () => {
    expect(project.document.components.schemas).to.include.keys("Tree", "TreePatch");
    expect(await send("PATCH tree", { next: {} })).to.deep.equal({ next: {} });
  });

  it("the plain branch wins where JSON fits two", async () => {
    const data = { at: "2030-01-31T12:00:00Z", n: "12", price: "1.50" };
    expect(await send("POST plain", data)).to.deep.equal(data);
  });

  it("a branch that JSON cannot be made into is left out", async () => {
    expect(await send("POST plain", { price: { cents: 1 } })).to.deep.equal(["/price"]);
    expect(await send("POST json", { value: { a: [1, "b"] } })).to.deep.equal({ value: { a: [1, "b"] } });
    expect(project.document.components.schemas.Json.anyOf).to.have.length(4);
  });

  it("a part of a class is its data", async () => {
    const at = "2030-01-31T12:00:00.000Z";
    const read = await send("POST excerpt", { id: 1, name: "x", at, parts: [{ size: 1 }] });
    expect(read).to.deep.equal({ name: "x", at: new Date(at), parts: [{ size: 1 }] });
    expect(await send("POST excerpt", { at })).to.deep.equal(["/name"]);
    expect(await send("PATCH excerpt", { at, parts: [{}] })).to.deep.equal({ at: new Date(at), parts: [{}] });
    expect(await send("PATCH excerpt", { at: 1 })).to.deep.equal(["/at"]);
  });

  it("a PATCH of a class or its part fills nothing in", async () => {
    const data = { size: "s", at: new Date(0) };
    expect(await send("PATCH bare", data)).to.deep.equal(data);
  });

  it("a converter covers the instances of its generic class, and its union beside null", async () => {
    const read: any = await send("POST converted", { at: "t7", link: { href: "https://a.test/" } });
    expect([read.at.format(), read.link.host]).to.deep.equal(["t7", "a.test"]);
    expect(await (await handle(new Request("http://localhost/converted"))).json()).to.deep.equal({
      at: "t5",
      links: [{ href: "https://a.test/" }, { href: "b" }, null],
    });
  });

  it("a form takes a File", async () => {
    const body = new FormData();
    body.set("scan", new File(["hello"], "a.txt"));
    const response = await handle(new Request("http://localhost/scan", { method: "POST", body }));
    expect(await response.json()).to.equal("a.txthello");
  });
});
