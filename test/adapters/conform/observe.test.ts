import { expect } from "chai";
import { conform } from "tuplewire/express";
import { addTrip, getTable, getTrip, getUser, getWord, putMember } from "../../http/fixtures/existing-app/handlers.js";
import { loadFixture } from "../../http/support/fixture.js";
import { expressVersions, listen, rawRequest, type Running } from "../../http/support/server.js";
import { captureConsole } from "./plain-api.js";

const member = (age: unknown, ...tags: string[]) => JSON.stringify({ age, tags });

/** Each request, and all that is to be reported of it: the part, the status and the pointer. */
const cases: [request: string, body: string | undefined, ...reported: string[]][] = [
  ["PUT /members/ada", member(30)],
  ["GET /nothing", undefined],
  ["PUT /members/ada", member(100), "response 200 /passwordHash"],
  ["PUT /members/ada", member(30, "a", "b"), "response 200 /visits/0/address"],
  ["PUT /members/ada", member(30, "a", "bad"), "response 200 /visits/1/day"],
  ["PUT /members/ada", member("30"), "body 400 /age"],
  ["PUT /members/ada", '{"age":1,"tags":[],"admin":true}', "body - /admin"],
  ["PUT /members/ada", "{", "body 400"],
  ["POST /trips", '{"name":"Loop","distance":1}', "body -", "response 201 /first"],
  ["GET /trips/x", undefined, "path 400 /id"],
  ["GET /trips/4?scale=2&page=3", undefined, "query - /scale", "query - /page", "path - /id", "response 200 /speed"],
  ["GET /word", undefined, "response 200"],
  ["GET /table", undefined, "response 200"],
];

for (const [name, express] of expressVersions) {
  describe(`conform observing on ${name}`, () => {
    const logged = captureConsole();
    const servers: Running[] = [];
    afterEach(() => servers.splice(0).forEach((server) => server.close()));

    const wrapped = (inner: any) => (request: any, response: any, next: any) => inner(request, response, next);
    const layouts: Record<string, (conforming: any[]) => any[]> = {
      "behind the parser": (conforming) => [express.json(), conforming],
      "before the parser": (conforming) => [conforming, express.json()],
      "before a parser under another name": (conforming) => [conforming, wrapped(express.json())],
    };

    async function serve(layout: string, options?: object) {
      const { api } = await loadFixture("existing-app");
      const conforming = options
        ? [conform(api, { authenticate: { bearer: (token) => token === "good" }, onError: () => 0, ...options })]
        : [];
      const app: any = express().set("env", "production").use(layouts[layout](conforming).flat());
      let given: unknown;
      const note = (handler: any) => (request: any, response: any, next: any) => {
        given = structuredClone([{ ...request.params }, { ...request.query }, request.body ?? {}]);
        handler(request, response, next);
      };
      app.get("/trips/:id", note(getTrip)).post("/trips", note(addTrip)).put("/members/:name", note(putMember));
      app.get("/word", note(getWord)).get("/table", note(getTable)).get("/admin/users/:name", getUser);
      const server = await listen(app);
      servers.push(server);
      return async (line: string, body?: string) => {
        const [method, path] = line.split(" ");
        given = undefined;
        const { status, headers, text } = await rawRequest(
          server.port,
          { method, path, headers: { "content-type": "application/json" } },
          body,
        );
        return { status, headers: { ...headers, date: "" }, text, given };
      };
    }

    for (const layout of Object.keys(layouts)) {
      it(`changes no byte ${layout}, and reports just the requests that enforcing treats otherwise`, async () => {
        const mismatches: any[] = [];
        const onMismatch = (mismatch: unknown) => mismatches.push(mismatch);
        const [plain, observing, enforcing] = [
          await serve(layout),
          await serve(layout, { mode: "observe", onMismatch }),
          await serve(layout, {}),
        ];
        for (const [line, body, ...reported] of cases) {
          const [before, observed, enforced] = [
            await plain(line, body),
            await observing(line, body),
            await enforcing(line, body),
          ];
          expect(observed, line).to.deep.equal(before);
          const found = mismatches.splice(0);
          expect(
            found.map((each) => `${each.in} ${each.status ?? "-"} ${each.pointer}`.trim()),
            `${line} ${body}`,
          ).to.deep.equal(reported);
          const refusal = found.find((each) => each.in !== "response" && each.status);
          if (found.length === 0) expect(enforced, line).to.deep.equal(before);
          else expect(enforced, line).to.not.deep.equal(before);
          if (refusal)
            expect([enforced.status, JSON.parse(enforced.text).errors[0].pointer]).to.deep.equal([
              refusal.status,
              refusal.pointer,
            ]);
          else if (found.every((each) => each.in === "response")) expect(enforced.given).to.deep.equal(before.given);
          else expect(enforced.given).to.not.deep.equal(before.given);
        }
      });
    }

    it("still enforces security", async () => {
      expect((await (await serve("behind the parser", { mode: "observe" }))("GET /admin/users/bob")).status).to.equal(
        401,
      );
    });

    it("logs each mismatch once, without values, and no more than a bounded number", async () => {
      const ask = await serve("behind the parser", { mode: "observe" });
      for (const tags of [["a"], ["a", "b", "c"]]) await ask("PUT /members/ada", member(100, ...tags));
      expect(logged).to.deep.equal([
        'tuplewire: putMember: the 200 response at "/visits/*/address" would be dropped',
        'tuplewire: putMember: the 200 response at "/passwordHash" would be dropped',
      ]);
      for (let round = 0; round < 5; round++) {
        const junk = Array.from({ length: 90 }, (_, index) => [`key${round}x${index}`, "secret"]);
        await ask("PUT /members/ada", JSON.stringify({ age: 1, tags: [], ...Object.fromEntries(junk) }));
      }
      expect(logged).to.have.length(2 + 51);
      expect(logged.at(-1)).to.include("has more mismatches");
      expect(logged.join()).to.not.match(/secret|10\.1/);
    });

    it("serves on when onMismatch throws", async () => {
      const ask = await serve("behind the parser", { mode: "observe", onMismatch: () => JSON.parse("") });
      expect((await ask("GET /word")).text).to.equal("hello");
      expect(logged.join()).to.include("could not be reported");
    });

    it("refuses an unknown mode", async () => {
      const { api } = await loadFixture("existing-app");
      expect(() => conform(api, { authenticate: { bearer: () => true }, mode: "watch" as any })).to.throw(
        /"enforce" or "observe"/,
      );
    });
  });
}
