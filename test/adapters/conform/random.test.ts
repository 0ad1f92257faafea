import { Agent } from "node:http";
import { expect } from "chai";
import fc from "fast-check";
import { conform } from "tuplewire/express";
import { expressVersions, listen, rawRequest } from "../../http/support/server.js";
import { authenticate, captureConsole, plainApi } from "./plain-api.js";
import { buildApp, randomApp, randomRequest, urlOf } from "./random-apps.js";

const requestsPerApp = 25;
const apps = Math.ceil(Number(process.env.RANDOM_REQUESTS ?? 3000) / requestsPerApp / expressVersions.length);
const seed = Number(process.env.RANDOM_SEED ?? 1);

for (const [index, [name, express]] of expressVersions.entries()) {
  describe(`conform in random apps on ${name}`, () => {
    captureConsole();

    it("never runs a secured handler for a request without that handler's scope", async function () {
      this.timeout(30_000 + apps * 1000);
      let app: any;
      const server = await listen((request, response) => app(request, response));
      const agent = new Agent({ keepAlive: true });
      const counts = { admitted: 0, refused: 0, open: 0 };
      const requests = fc.array(randomRequest, { minLength: requestsPerApp, maxLength: requestsPerApp });
      const property = fc.asyncProperty(randomApp, requests, async (plan, sent) => {
        const ran: string[] = [];
        const { routes, lines, paths } = buildApp([express, expressVersions[1 - index][1]], plan, (id) => ran.push(id));
        const secured = lines.map((line) => line.split(" ")[3]).filter((scope) => scope !== "");
        app = express()
          .set("env", "test")
          .use(plan.prefix || "/", conform(plainApi(...lines), { authenticate }), routes);
        for (const request of sent) {
          const granted = request.grants.map((number) => secured[number % secured.length]);
          const headers = granted[0] ? { authorization: `Bearer ${granted.join()}` } : {};
          const path = plan.prefix + urlOf(request, paths);
          const { status } = await rawRequest(server.port, { agent, method: request.method, path, headers });
          const guarded = ran.filter((id) => secured.includes(id));
          const told = `${request.method} ${path} with [${granted}] in\n${lines.join("\n")}`;
          expect(
            guarded.filter((id) => !granted.includes(id)),
            told,
          ).to.deep.equal([]);
          expect(status, told).to.be.below(500);
          counts.admitted += guarded.length;
          counts.open += ran.splice(0).length - guarded.length;
          if (status === 401) counts.refused++;
        }
      });
      try {
        await fc.assert(property, { seed, numRuns: apps, endOnFailure: !process.env.RANDOM_SHRINK });
      } finally {
        agent.destroy();
        server.close();
      }
      // Refusing everything would pass too.
      for (const count of Object.values(counts))
        expect(count, JSON.stringify(counts)).to.be.above(apps * requestsPerApp * 0.03);
    });
  });
}
