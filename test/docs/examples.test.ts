import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { filesIn, printedPort, readPage } from "../support/manual.js";
import { launch } from "../support/processes.js";
import { buildProject } from "../support/project.js";
import { repository } from "../support/workspace.js";

describe("the manual", () => {
  for (const page of ["README.md", "docs/getting-started.md"]) {
    it(`${page} compiles, runs and answers as it shows`, async () => {
      const text = readPage(page);
      const project = await buildProject(filesIn(text));
      expect(project.report).to.equal("");
      expect(project.typeCheck()).to.deep.equal([]);

      const server = launch(process.execPath, ["--import", "tsx", "src/server.ts"], project.directory);
      try {
        const origin = `http://127.0.0.1:${await server.printed(printedPort)}`;
        const exchanges = [...text.matchAll(/^\$ curl localhost:3000(\S+)(?: --json '(.*)')?\n(.*)/gm)];
        expect(exchanges).to.have.length(text.split("$ curl").length - 1).and.not.be.empty;
        for (const [, target, body, answer] of exchanges) {
          const request = body ? { method: "POST", body, headers: { "content-type": "application/json" } } : {};
          expect(await (await fetch(origin + target, request)).text()).to.equal(answer);
        }
        expect(await (await fetch(`${origin}/docs/`)).text()).to.include("swagger-ui");
      } finally {
        await server.stop();
      }
    });
  }

  const pages = readdirSync(path.join(repository, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`);

  it("is listed in the README, page by page", () => {
    expect(pages.filter((page) => !readPage("README.md").includes(`](${page})`))).to.deep.equal([]);
  });

  it("links only to files and headings that exist", () => {
    const anchorsOf = (page: string) =>
      [...readPage(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
        heading!
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
    const broken = ["README.md", ...pages].flatMap((page) =>
      [
        ...readPage(page)
          .replace(/```.*?```/gs, "")
          .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
      ].flatMap(([link, file, anchor]) => {
        const target = file ? path.join(path.dirname(page), file) : page;
        return existsSync(path.join(repository, target)) && (!anchor || anchorsOf(target).includes(anchor))
          ? []
          : `${page}: ${link}`;
      }),
    );
    expect(broken).to.deep.equal([]);
  });
});
