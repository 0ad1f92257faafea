import { expect } from "chai";
import { swaggerUi } from "tuplewire/express";
import { loadFixture } from "../http/support/fixture.js";
import { expressVersions, listen, rawRequest, type Running } from "../http/support/server.js";

const awkward = "Costs $$ or $& </script></title>";

for (const [name, express] of expressVersions) {
  describe(`swaggerUi on ${name}`, () => {
    let server: Running;
    const get = (path: string) => rawRequest(server.port, { path });
    before(async () => {
      const { api, document } = await loadFixture("contract");
      const other = { ...api, document: JSON.stringify({ ...document, info: { title: awkward, version: "1" } }) };
      server = await listen(express().use("/docs", swaggerUi(api)).use("/other", swaggerUi(other)));
    });
    after(() => server.close());

    it("gives each mount its own document", async () => {
      const titleAt = async (mount: string) => JSON.parse((await get(`${mount}/openapi.json`)).text).info.title;
      expect([await titleAt("/docs"), await titleAt("/other")]).to.deep.equal(["Contract", awkward]);
    });

    it("keeps the title text", async () => {
      expect((await get("/other/")).text).to.contain(
        "<title>Costs $$ or $&#38; &#60;/script&#62;&#60;/title&#62;</title>",
      );
    });

    it("adds the last slash with a relative address", async () => {
      const { status, headers } = await get("/docs?a=1");
      expect([status, headers.location]).to.deep.equal([302, "./docs/?a=1"]);
    });

    it("has no inline script, which a security policy would block", async () => {
      expect((await get("/docs/")).text.match(/<script[^>]*>/g))
        .to.have.length(3)
        .and.satisfy((tags: string[]) => tags.every((tag) => tag.includes("src=")));
    });

    it("serves all that the page refers to, and nothing else of the package", async () => {
      const references = [...(await get("/docs/")).text.matchAll(/(?:src|href)=["'](.*?)["']/g)].map(
        ([, target]) => target,
      );
      expect(references).to.include("./swagger-ui-bundle.js");
      for (const target of references) expect((await get(target.replace(/^\./, "/docs"))).status, target).to.equal(200);
      for (const file of ["index.html", "swagger-initializer.js", "package.json", "../package.json"]) {
        expect((await get(`/docs/${file}`)).status, file).to.equal(404);
      }
    });
  });
}
