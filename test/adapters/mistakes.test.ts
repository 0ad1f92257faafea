import { Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { expect } from "chai";
import express from "express";
import Fastify from "fastify";
import { conform, createRouter, swaggerUi } from "tuplewire/express";
import { createPlugin, swaggerUi as fastifyUi } from "tuplewire/fastify";
import { createHandler } from "tuplewire/fetch";
import { TuplewireModule } from "tuplewire/nest";

class Trips {
  list() {}
}
const route = { id: "Trips_list", method: "GET", path: "/trips", inputs: [], results: [] };
const handler = { kind: "method", controller: "Trips", name: "list" };
const typed: any = { format: 2, routes: [{ ...route, handler }], document: {} };
const plain: any = { format: 2, routes: [{ ...route, handler: { kind: "express" } }], document: {} };
const controllers: any = { Trips: new Trips() };

const adapters: Record<string, (api: any, options?: any) => any> = {
  createRouter: (api, options) => createRouter(api, controllers, options),
  createPlugin: (api, options) => createPlugin(api, controllers, options),
  createHandler: (api, options) => createHandler(api, controllers, options),
  conform,
  swaggerUi,
  fastifyUi,
  forRoot: (api, options) => TuplewireModule.forRoot(api, options),
};

function warningsOf(work: () => unknown) {
  const { warn } = console;
  const lines: string[] = [];
  console.warn = (line) => lines.push(line);
  try {
    work();
  } finally {
    console.warn = warn;
  }
  return lines;
}

describe("a mistake that only the type checker would have caught", () => {
  for (const [name, make] of Object.entries(adapters)) {
    it(`${name} says what it got in place of api`, () => {
      expect(() => make(undefined)).to.throw("must be `api`, but it is undefined");
      expect(() => make({ api: plain })).to.throw("it is the whole module");
      expect(() => make({ openapi: "3.1.0" })).to.throw("it is the document");
    });

    it(`${name} warns of an option that it ignores`, () => {
      expect(warningsOf(() => make(plain, { unset: undefined }))).to.deep.equal([]);
      expect(warningsOf(() => make(plain, { mod: "observe" })).join()).to.include('ignores the option "mod"');
    });
  }

  it("shows how to pass controllers", () => {
    for (const given of [undefined, new Trips(), [new Trips()], { trips: new Trips() }] as any[]) {
      expect(() => createRouter(typed, given)).to.throw("under its name, as in { Trips: new Trips() }");
    }
  });

  it("warns where conform stands in for createRouter", () => {
    expect(warningsOf(() => conform(typed)).join()).to.include("conform has nothing to do");
  });

  it("tells Nest's module that is imported without forRoot", async () => {
    class App {}
    Module({ imports: [TuplewireModule] })(App);
    const started = NestFactory.createApplicationContext(App, { logger: false, abortOnError: false });
    expect(await started.catch(String)).to.include("Import TuplewireModule.forRoot(api)");
  });

  it("names the adapter for the framework that calls", async () => {
    const request = Object.create(express.request, { originalUrl: { value: "/" }, httpVersion: { value: "1.1" } });
    const failure = async (name: string, argument: object) => {
      try {
        return await adapters[name](plain)(argument);
      } catch (error) {
        return String(error);
      }
    };
    for (const name of ["createPlugin", "fastifyUi", "createHandler"]) {
      expect(await failure(name, request), name).to.include("Give app.use the createRouter");
    }
    for (const name of ["createRouter", "conform", "swaggerUi", "createHandler"]) {
      expect(await failure(name, Fastify()), name).to.include("Give app.register the createPlugin");
    }
  });
});
