import { readFileSync } from "node:fs";
import { expect } from "chai";
import express from "express";
import { conform } from "tuplewire/express";
import { listen } from "../http/support/server.js";
import { buildProject } from "../support/project.js";

describe("the page on existing apps", () => {
  it("shows a path parameter that compiles beside ordinary middleware, and is checked", async () => {
    const page = readFileSync(new URL("../../docs/existing-app.md", import.meta.url), "utf8");
    const [, name, source] = /```ts\n\/\/ (\S+)\n(.*?)```/s.exec(page)!;
    const project = await buildProject({ [name!]: source! }, { discover: true });
    expect(project.report).to.equal("");
    expect(project.typeCheck()).to.deep.equal([]);

    const [{ api }, { trips }] = [await project.load(), await project.load(name)];
    const server = await listen(express().use(conform(api), trips));
    try {
      const ask = (id: string) => fetch(`${server.url}/trips/${id}`);
      expect(await (await ask("7")).json()).to.deep.equal({ id: 7, speed: 5 });
      expect([(await ask("0")).status, (await ask("x")).status]).to.deep.equal([403, 400]);
    } finally {
      server.close();
    }
  });
});
