import { expect } from "chai";
import express from "express";
import { createRouter } from "tuplewire/express";
import { listen, type Running } from "../http/support/server.js";
import { buildProject, generateProject, type Project } from "../support/project.js";
import { messageOf } from "../types/wire-table.js";

const classes = `
  import { Exclude, Expose } from "class-transformer";
  export class Account { name = "Ada"; @Exclude() hash = "SECRET"; }
  export class Admin extends Account { level = 1; }
  @Exclude() export class Card { @Expose() last = "4242"; number = "SECRET"; }`;

const settings = { compilerOptions: { experimentalDecorators: true } };

const account = { name: "Ada", hash: "SECRET" };
const admin = { ...account, level: 1 };
const card = { last: "4242", number: "SECRET" };

const source = `
  import type { Account, Admin, Card } from "./classes.js";
  /** @schema */ export interface Member { name: string; hash?: string }
  /** @schema */ export interface Strict { name: string; hash: string }
  /** @schema */ export type Pair = [name: string, hash?: string];
  /** @schema */ export type Either = { kind: "guest"; name: string } | { kind: "member"; name: string; hash: string };
  /** @schema */ export type Loose = { name: string; age?: number } | { name: string; hash?: string } | null;
  /** @schema */ export type Inside = ({ who: { name: string; age: number } } | { who: Member; note?: string })[];
  /** @schema */ export type Table = Record<string, string>;
  /** @schema */ export type Anything = { payload: unknown };
  /** @schema */ export interface Rich {
    at: Date; big: bigint; pair: Pair; tags: Set<string>; scores: Map<number, Date>; bytes: Uint8Array; boss?: Member;
  }
  /** @schema */ export type Nested = { list: Member[]; set: Set<Member>; map: Map<string, Member>; lazy: Iterable<Member> };

  /** @schema */ export type Accounts = {
    one: Account; heir: Admin; part: Partial<Account>; picked: Pick<Admin, "name" | "hash">;
    mixed: (Account | Card | string)[]; map: Map<string, Card>; row: [owner: Account | null];
  };

  export const given: { value: any } = { value: undefined };
  /** @route GET /one */ export const one = (): Member => given.value;
  /** @route GET /strict */ export const strict = (): Strict => given.value;
  /** @route GET /stream */ export async function* stream(): AsyncIterable<Member> { yield given.value; }
  /** @route GET /accounts */ export async function* accounts(): AsyncIterable<Account | Card> { yield* given.value; }`;

/** An object of a class whose `toJSON` gives what `show` makes of its properties. */
function showing<T extends object>(properties: T, show: (properties: T) => unknown): T {
  return Object.assign(Object.create({ toJSON: () => show({ ...properties }) }), properties);
}

const dropping = () => showing({ name: "Ada", hash: "SECRET" }, ({ name }) => ({ name }));
const masking = () => showing({ name: "Ada", hash: "SECRET" }, (all) => ({ ...all, hash: "***" }));

describe("what a value holds back", () => {
  let project: Project;
  let schemas: any;
  let app: any;
  let server: Running;
  const errors: unknown[] = [];
  before(async () => {
    project = await buildProject({ "api.ts": source, "classes.ts": classes }, settings);
    const generated = await project.load();
    [schemas, app] = [generated.schemas, await project.load("api.ts")];
    server = await listen(express().use(createRouter(generated.api, app, { onError: (error) => errors.push(error) })));
  });
  after(() => server.close());
  const get = async (path: string, accept = "*/*") => (await fetch(server.url + path, { headers: { accept } })).text();

  describe("by toJSON", () => {
    it("is left out or masked by every function of a codec", () => {
      const { encode, stringify, toJSON } = schemas.Member;
      expect(Buffer.from(encode(dropping())).toString()).to.equal('{"name":"Ada"}');
      expect(stringify(masking())).to.equal('{"name":"Ada","hash":"***"}');
      expect(toJSON(dropping())).to.deep.equal({ name: "Ada" });
    });

    it("is an error that says why, where the type requires it", () => {
      expect(messageOf(() => schemas.Strict.encode(dropping()))).to.equal(
        "/hash is required, but toJSON leaves it out",
      );
      expect(messageOf(() => schemas.Strict.encode(showing({ name: "a", hash: "b" }, () => "an id")))).to.equal(
        "The value must be an object (got a string from toJSON)",
      );
    });

    it("is not blamed for the next value's fault", () => {
      schemas.Strict.encode(masking());
      expect(messageOf(() => schemas.Strict.encode({ name: "Ada" }))).to.equal("/hash is required");
    });

    it("stays in, in each kind of container", () => {
      const [one, map] = [[dropping()], new Map([["a", dropping()]])];
      expect(schemas.Nested.stringify({ list: one, set: new Set(one), map, lazy: one.values() })).to.equal(
        '{"list":[{"name":"Ada"}],"set":[{"name":"Ada"}],"map":{"a":{"name":"Ada"}},"lazy":[{"name":"Ada"}]}',
      );
      expect(schemas.Table.stringify(dropping())).to.equal('{"name":"Ada"}');
      expect(schemas.Anything.stringify({ payload: [dropping()] })).to.equal('{"payload":[{"name":"Ada"}]}');
      const pair = Object.assign(["Ada", "SECRET"], { toJSON: () => ["Ada"] });
      expect(schemas.Pair.stringify(pair)).to.equal('{"name":"Ada"}');
    });

    it("has no say in the choice of a branch", () => {
      const member = { kind: "member", name: "Ada", hash: "SECRET" };
      expect(schemas.Either.stringify(showing(member, ({ name }) => ({ kind: "guest", name })))).to.equal(
        '{"kind":"guest","name":"Ada"}',
      );
      expect(schemas.Loose.stringify(dropping())).to.equal('{"name":"Ada"}');
      expect(schemas.Loose.stringify(showing(member, () => null))).to.equal("null");
      const aged = showing({ name: "Ada", age: 36 }, ({ name }) => ({ name }));
      expect(schemas.Inside.stringify([{ who: aged }])).to.equal('[{"who":{"name":"Ada"}}]');
    });

    it("includes what a copy made by JSON cannot see: getters, and properties that are not enumerable", () => {
      const bosses = [
        Object.defineProperty(
          new (class Boss {
            name = "Ada";
          })(),
          "hash",
          { value: "SECRET" },
        ),
        new (class {
          name = "Ada";
          get hash() {
            return "SECRET";
          }
        })(),
        Object.assign(Object.create(Object.assign(Object.create({}), { hash: "SECRET" })), { name: "Ada" }),
      ];
      for (const boss of bosses) {
        const value = showing({ list: [boss], set: new Set(), map: new Map(), lazy: [] }, (all) => ({
          ...all,
          list: JSON.parse(JSON.stringify(all.list)),
        }));
        expect(schemas.Nested.toJSON(value).list).to.deep.equal([{ name: "Ada" }]);
      }
    });

    it("changes no byte where the method only gives each part its JSON form", () => {
      const at = new Date(5);
      const rich = {
        at,
        big: 7n,
        pair: ["a", "b"],
        tags: new Set(["x"]),
        scores: new Map([[1, at]]),
        bytes: Uint8Array.of(1),
      };
      const forms = [
        (all: typeof rich) => all,
        () => ({
          at: at.toJSON(),
          big: "7",
          pair: { name: "a", hash: "b" },
          tags: ["x"],
          scores: { 1: 5 },
          bytes: "AQ==",
        }),
      ];
      for (const form of forms)
        expect(schemas.Rich.stringify(showing(rich, form))).to.equal(schemas.Rich.stringify(rich));
    });

    it("lets the method hand its own object to the codec", () => {
      const member = { name: "Ada", toJSON: (): unknown => schemas.Member.toJSON(member) };
      expect(schemas.Member.stringify(member)).to.equal('{"name":"Ada"}');
    });

    it("stays out of responses, streams and the log", async () => {
      app.given.value = dropping();
      expect(await get("/one")).to.equal('{"name":"Ada"}');
      expect(await get("/stream", "application/jsonl")).to.equal('{"name":"Ada"}\n');
      expect(await get("/stream", "text/event-stream")).to.equal('data: {"name":"Ada"}\n\n');
      expect(JSON.parse(await get("/strict")).status).to.equal(500);
      expect(errors.map(String)).to.deep.equal(["CodecError: /hash is required, but toJSON leaves it out"]);
    });
  });

  describe("by @Exclude", () => {
    it("stays in at any depth, through heirs, mapped types and unions", () => {
      const value = { one: admin, heir: admin, part: account, picked: admin, mixed: [account, card, "a"] };
      expect(schemas.Accounts.toJSON({ ...value, map: new Map([["a", card]]), row: [account] })).to.deep.equal({
        one: { name: "Ada" },
        heir: { name: "Ada", level: 1 },
        part: { name: "Ada" },
        picked: { name: "Ada" },
        mixed: [{ name: "Ada" }, { last: "4242" }, "a"],
        map: { a: { last: "4242" } },
        row: { owner: { name: "Ada" } },
      });
    });

    it("is a build error beside a branch that would send it", async () => {
      const unions = `
        import type { Account } from "./classes.js";
        /** @schema */ export type Open = Account | { name: string; [key: string]: string };
        /** @schema */ export type Twin = Account | { name: string; hash?: string };`;
      const { diagnostics } = await generateProject({ "api.ts": unions, "classes.ts": classes }, settings);
      expect(diagnostics.map(({ code }) => code)).to.deep.equal(["ambiguous-union", "ambiguous-union"]);
    });

    it("stays out of a stream and of the document", async () => {
      app.given.value = [account, card];
      expect(await get("/accounts", "application/json")).to.equal('[{"name":"Ada"},{"last":"4242"}]');
      expect(project.document.components.schemas.Account.properties).to.have.all.keys("name");
    });
  });
});
