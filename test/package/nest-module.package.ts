import { expect } from "chai";
import { TuplewireModule } from "tuplewire/nest";
import { loadApp } from "../nest/fixture.js";

describe("the Nest module, beside what an app sets up itself", () => {
  let app: Awaited<ReturnType<typeof loadApp>>;
  before(async () => (app = await loadApp()));

  /** Starts the app with the module, and gives the text of one answer. */
  async function answerOf(path: string, settings: object) {
    const started = await app.start({ options: {}, ...settings });
    try {
      return await (await fetch((await started.getUrl()) + path)).text();
    } finally {
      await started.close();
    }
  }

  it("says at start that its paths are not the document's, and still encodes each by its own type", async () => {
    const lines: string[] = [];
    const text = await answerOf("/other/ways", {
      platform: "express",
      prefix: "other",
      log: (line: string) => lines.push(line),
    });
    expect(text).to.equal('[{"from":"Porto","to":"Faro"}]');
    expect(lines.at(-1))
      .to.include("GET /other/v1/trips is /api/v1/trips in the document")
      .and.not.include("not served");
  });

  it("does not pass by Express's JSON settings, or middleware that replaces res.json", async () => {
    const mask = (key: string, value: unknown) => (key === "people" ? 0 : value);
    const patch = (_request: unknown, response: any, next: () => void) => {
      const json = response.json.bind(response);
      response.json = (data: unknown) => json(JSON.parse(JSON.stringify(data, mask)));
      next();
    };
    for (const prepare of [(nest: any) => nest.set("json replacer", mask), (nest: any) => nest.use(patch)]) {
      expect(await answerOf("/api/cities", { platform: "express", prepare })).to.equal('[{"name":"Porto","people":0}]');
    }
  });

  it("does not pass by Fastify's hooks", async () => {
    const hooks = {
      preSerialization: async (_request: unknown, _reply: unknown, [city]: any[]) => [{ name: city.name }],
      onSend: async (_request: unknown, _reply: unknown, text: string) => text.replace(/,"people":\d+/, ""),
    };
    for (const [name, hook] of Object.entries(hooks)) {
      const prepare = (nest: any) => void nest.getHttpAdapter().getInstance().addHook(name, hook);
      expect(await answerOf("/api/cities", { platform: "fastify", prepare }), name).to.equal('[{"name":"Porto"}]');
    }
  });

  it("names what is wrong with the module's options, and a platform that it does not know", async () => {
    const { api } = await app.project.load("src/openapi/api.ts");
    expect(() => TuplewireModule.forRoot(api, { mode: "watch" as any })).to.throw('not "watch"');
    const failureOf = (settings: object) => answerOf("/", { platform: "express", ...settings }).catch(String);
    expect(await failureOf({ options: { docs: "/docs/:page" } })).to.include('"docs" must be a plain path');
    const prepare = (nest: any) => void (nest.getHttpAdapter().getType = () => "koa");
    expect(await failureOf({ prepare })).to.include("the platform is koa");
  });
});
