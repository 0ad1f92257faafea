import assert from "node:assert/strict";
import { expect } from "chai";
import fc from "fast-check";
import { judgesOf } from "./ajv.js";
import { damaged } from "./random-damage.js";
import { batchSize, firstSeed, randomProject } from "./random-project.js";
import { readBack } from "./random-types.js";
import { messageOf } from "./wire-table.js";

// For a long run: RANDOM_TYPES=20000 npx mocha test/types/random.test.ts
const count = Number(process.env.RANDOM_TYPES ?? 300);

describe("random types", () => {
  for (let seed = firstSeed; seed < firstSeed + count / batchSize; seed++) {
    it(`agree with Ajv and come back as they went, with seed ${seed}`, async function () {
      this.timeout(600_000);
      const { settings, project, types } = await randomProject(seed);
      expect(project.typeCheck()).to.deep.equal([]);
      const judge = judgesOf(project.document);
      const verdicts = { accepted: 0, rejected: 0 };

      types.forEach(({ text, samples, name, codec }) => {
        const fits = judge(name);
        const harms = fc.array(fc.array(fc.nat(), { minLength: 6, maxLength: 6 }), { minLength: 5, maxLength: 5 });
        for (const [[value, data], rolls] of fc.sample(fc.tuple(samples, fc.noBias(harms)), { seed, numRuns: 8 })) {
          const json = Buffer.from(codec.encode(value)).toString();
          const context = `${JSON.stringify(settings)} ${text} ${json}`;
          assert.equal(json, JSON.stringify(data), context);
          assert.ok(fits(JSON.parse(json)), context);
          assert.deepEqual(codec.parse(json), readBack(value), context);
          // The comparison above cannot look into a Temporal.
          assert.equal(codec.stringify(codec.parse(json)), json, context);
          for (const harmed of rolls.map((each) => JSON.stringify(damaged(data, each)))) {
            const message = messageOf(() => codec.parse(harmed));
            assert.equal(message === "no error", fits(JSON.parse(harmed)), `${context}\n${harmed}\n${message}`);
            verdicts[message === "no error" ? "accepted" : "rejected"]++;
          }
        }
      });
      expect(Math.min(verdicts.accepted, verdicts.rejected)).to.be.above(batchSize);
    });
  }
});
