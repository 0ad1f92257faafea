import { expect } from "chai";
import fc from "fast-check";
import type { Codec } from "tuplewire";
import { damaged } from "../types/random-damage.js";
import { batchSize, firstSeed, randomProject } from "../types/random-project.js";
import { compare, isOnePass } from "./compare.js";
import { diceOf, harmed, pick, spell, type Dice } from "./spelling.js";
import { subjectCodecs, subjects } from "./subjects.js";

// For a long run: RANDOM_INPUTS=1000000 npx mocha test/one-pass/differential.test.ts
const count = Number(process.env.RANDOM_INPUTS ?? 8000);
// Generating a type costs as much as a hundred inputs.
const inputsPerType = count > 100_000 ? 300 : 60;
const inputsPerSubject = inputsPerType * 2;
const inputsPerSeed = batchSize * inputsPerType + Object.keys(subjects).length * inputsPerSubject;

/** Tries inputs made from the data, and tells how many were valid. */
function tryInputs(codec: Codec<unknown>, samples: readonly unknown[], rounds: number, dice: Dice, context: string) {
  const compact = Buffer.from(JSON.stringify(samples[0]));
  const hasOnePass = isOnePass(codec, compact);
  let valid = 0;
  for (let round = 0; round < rounds; round++) {
    const sample = pick(dice, samples);
    const rolls = Array.from({ length: 6 }, () => dice(2 ** 31));
    const harm = pick(dice, ["none", "keys", "data", "bytes", "bytes"]);
    const spelled = Buffer.from(spell(harm === "data" ? damaged(sample, rolls) : sample, dice, harm === "keys"));
    const bytes = harm === "bytes" ? harmed(spelled, dice) : spelled;
    if (compare(codec, dice(8) ? bytes : bytes.toString(), context)) valid++;
    // No spelling of valid data makes it give up. This also keeps a run of faults from resting the pass.
    const isTaken = isOnePass(codec, harm === "none" ? bytes : compact);
    if (hasOnePass) expect(isTaken, `${context} hands over ${spelled.toString()}`).to.equal(true);
  }
  return { valid, hasOnePass };
}

describe("one pass, against JSON.parse and the ordinary reader", () => {
  for (let seed = firstSeed; seed < firstSeed + count / inputsPerSeed; seed++) {
    it(`gives the same values and the same errors, with seed ${seed}`, async function () {
      this.timeout(600_000);
      const dice = diceOf(seed);
      const { settings, types } = await randomProject(seed);
      const tallies = types.map(({ text, codec, samples }) => {
        const data = fc.sample(samples, { seed, numRuns: 8 }).map(([, each]) => each);
        return tryInputs(codec, data, inputsPerType, dice, `${JSON.stringify(settings)} ${text}`);
      });
      expect(tallies.filter(({ hasOnePass }) => hasOnePass).length).to.be.above(batchSize / 2);
      const validShare = tallies.reduce((sum, { valid }) => sum + valid, 0) / (batchSize * inputsPerType);
      expect(validShare).to.be.within(0.2, 0.8);

      const schemas = await subjectCodecs();
      for (const [name, [, ...data]] of Object.entries(subjects)) {
        expect(tryInputs(schemas[name], data, inputsPerSubject, dice, name).hasOnePass, name).to.equal(true);
      }
    });
  }
});
