import { expect } from "chai";
import fc from "fast-check";
import { createJudge } from "../http/support/checked-client.js";
import { rawRequest } from "../http/support/server.js";
import { randomRequests } from "../http/fuzz/random-requests.js";
import { authorized, document, startSample } from "./running-sample.js";

const numRuns = Number(process.env.FUZZ_REQUESTS ?? 1000);
const seed = Number(process.env.FUZZ_SEED ?? 1);

const prototypes = () =>
  [Object, Array, Function, String].map(({ prototype }) => Object.getOwnPropertyDescriptors(prototype));

describe("the sample under random requests", () => {
  it(`gives only documented answers, and no 500, to ${numRuns} of them`, async function () {
    this.timeout(30_000 + numRuns * 20);
    const server = await startSample();
    const judge = createJudge(document);
    const before = prototypes();
    const statuses: Record<number, number> = {};

    const answersWell = fc.asyncProperty(
      randomRequests(document, authorized.authorization),
      async ({ body, ...request }) => {
        const { status, headers, text } = await rawRequest(server.port, request, body);
        statuses[status] = (statuses[status] ?? 0) + 1;
        expect(status).to.be.below(500);
        judge(request.method, request.path, { status, text, header: (name) => headers[name.toLowerCase()] });
      },
    );
    await fc.assert(answersWell, { numRuns, seed }).finally(server.close);

    expect(prototypes()).to.deep.equal(before);
    expect(statuses).to.include.keys("200", "201", "204", "400", "401", "404", "415");
    if (process.env.FUZZ_REQUESTS) console.log(statuses);
  });
});
