import { expect } from "chai";

export const model = "export type Trip = [speed: number, distance: number, note: string | null];\n";

interface Layout {
  /** What the project's relative imports end in. */
  ending?: string;
  /** The specifiers of the model and of the generated module, without the ending. */
  modelImport?: string;
  apiImport?: string;
  routes?: "decorators" | "comments";
}

/** A server that answers one request of its own, prints what it saw, and ends. */
export function mainJob({
  ending = ".js",
  modelImport,
  apiImport = "../openapi/api",
  routes = "decorators",
}: Layout = {}) {
  const imports = `
    import { operations } from "${apiImport}${ending}";
    import type { Trip } from "${modelImport ?? `./model${ending}`}";
    import { Money } from "./money${ending}";
    export const byHand = () => operations.double.body.stringify([1, 2, null]);`;
  const signature = "(id: Int, body: Trip): [id: Int, trip: Trip, fare: Money]";
  const body = "{ return [id, [body[0] * 2, body[1] * 2, body[2]], new Money(250)]; }";
  const decorated = `
    import { Controller, Post, type Int } from "tuplewire";${imports}
    @Controller("/trips")
    export class Trips {
      /** @operationId double */
      @Post("/{id}")
      double${signature} ${body}
    }
    export const handlers = { Trips: new Trips() };`;
  const commented = `
    import type { Int } from "tuplewire";${imports}
    /** @route POST /trips/{id} */
    export function double${signature} ${body}
    export const handlers = { double };`;
  return {
    "tuplewire.config.json": { converters: "src/money.ts", info: { title: "Trips", version: "1" } },
    ...(modelImport === undefined && { "src/model.ts": model }),
    "src/trips.ts": routes === "decorators" ? decorated : commented,
    "src/money.ts": `
      import { defineConverter } from "tuplewire";
      export class Money {
        cents: number;
        constructor(cents: number) { this.cents = cents; }
        format(): string { return (this.cents / 100).toFixed(2); }
      }
      export const money = defineConverter<Money, string>({ write: (value) => value.format() });`,
    "src/server.ts": `
      import express from "express";
      import type { AddressInfo } from "node:net";
      import { createRouter, swaggerUi } from "tuplewire/express";
      import { api } from "${apiImport}${ending}";
      import { byHand, handlers } from "./trips${ending}";

      const app = express().use(createRouter(api, handlers)).use("/docs", swaggerUi(api));
      const server = app.listen(0, "127.0.0.1", async () => {
        const base = "http://127.0.0.1:" + (server.address() as AddressInfo).port;
        const headers = { "content-type": "application/json" };
        const body = '{"distance":4,"speed":5,"note":null}';
        const answer = await (await fetch(base + "/trips/7", { method: "POST", headers, body })).text();
        const document = await (await fetch(base + "/docs/openapi.json")).json();
        const script = await fetch(base + "/docs/swagger-ui-bundle.js");
        const hasScript = script.ok && (await script.text()).includes("SwaggerUIBundle");
        console.log(JSON.stringify({ answer, document, hasScript, byHand: byHand() }));
        server.close();
        server.closeAllConnections();
      });`,
  };
}

export function expectMainJob(printed: string) {
  const { answer, document, hasScript, byHand } = JSON.parse(printed);
  expect(answer).to.equal('{"id":7,"trip":{"speed":10,"distance":8,"note":null},"fare":"2.50"}');
  expect(byHand).to.equal('{"speed":1,"distance":2,"note":null}');
  expect(document.components.schemas.Trip.properties).to.have.keys("speed", "distance", "note");
  expect(document.components.schemas.Trip.properties.note.type).to.have.members(["string", "null"]);
  expect(hasScript).to.equal(true);
}

export function userTsconfig(compilerOptions: object = {}, rest: object = {}) {
  const usual = { target: "es2022", module: "nodenext", strict: true, types: ["node"], skipLibCheck: true };
  return { compilerOptions: { ...usual, rootDir: ".", outDir: "dist", ...compilerOptions }, include: ["src"], ...rest };
}
