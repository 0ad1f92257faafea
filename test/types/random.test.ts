import assert from "node:assert/strict";
import { expect } from "chai";
import fc from "fast-check";
import { buildProject } from "../support/project.js";
import { judgesOf } from "./ajv.js";
import { randomTypes } from "./random-composites.js";
import { prelude, randomSettings } from "./random-types.js";
import { messageOf } from "./wire-table.js";

// For a long run: RANDOM_TYPES=20000 npx mocha test/types/random.test.ts
const count = Number(process.env.RANDOM_TYPES ?? 300);
const firstSeed = Number(process.env.RANDOM_SEED ?? 1);
const batchSize = 50;

const replacements = [
  null,
  true,
  0,
  -1,
  1.5,
  10,
  2 ** 53,
  "",
  "a",
  "12",
  "k0",
  "abcd",
  "Idle",
  "2030-01-31T12:00:00Z",
  [],
  [[]],
  [1, 2, 3],
  {},
];

/** The data with one thing changed, somewhere inside it. */
function damaged(data: any, [roll = 0, ...rolls]: number[]): unknown {
  const keys = typeof data === "object" && data !== null ? Object.keys(data) : [];
  const other = replacements[(roll >> 4) % replacements.length];
  if (keys.length === 0 || roll % 16 === 0) return other;
  const key = keys[(roll >> 10) % keys.length]!;
  if (roll % 16 === 1) return Array.isArray(data) ? [...data, data[0]] : { ...data, [`own${roll % 3}`]: other };
  const entries = Object.entries(data).flatMap(([name, item]) =>
    name !== key ? [[name, item]] : roll % 16 < 4 ? [] : [[name, damaged(item, rolls)]],
  );
  return Array.isArray(data) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

describe("random types", () => {
  for (let seed = firstSeed; seed < firstSeed + count / batchSize; seed++) {
    it(`agree with Ajv and come back as they went, with seed ${seed}`, async function () {
      this.timeout(120_000);
      const [settings] = fc.sample(randomSettings, { seed, numRuns: 1 });
      const composites = randomTypes(settings!).filter(({ text }) => text.length > 24);
      const types = fc.sample(composites, { seed, numRuns: batchSize, unbiased: true });
      const project = await buildProject(
        [
          prelude,
          'import { schemas } from "./openapi/api.js";',
          ...new Set(types.flatMap(({ declarations }) => declarations)),
          ...types.map(({ text }, index) => `/** @schema */ export type T${index} = ${text};`),
          ...types.map(
            (_, index) => `export const write${index} = (value: T${index}) => schemas.T${index}.encode(value);`,
          ),
        ].join("\n"),
        settings,
      );
      expect(project.typeCheck()).to.deep.equal([]);
      const { schemas } = await project.load();
      const judge = judgesOf(project.document);
      const verdicts = { accepted: 0, rejected: 0 };

      types.forEach(({ text, samples }, index) => {
        const [codec, fits] = [schemas[`T${index}`], judge(`T${index}`)];
        const harms = fc.array(fc.array(fc.nat(), { minLength: 6, maxLength: 6 }), { minLength: 5, maxLength: 5 });
        for (const [[value, data], rolls] of fc.sample(fc.tuple(samples, fc.noBias(harms)), { seed, numRuns: 8 })) {
          const json = Buffer.from(codec.encode(value)).toString();
          const context = `${JSON.stringify(settings)} ${text} ${json}`;
          assert.equal(json, JSON.stringify(data), context);
          assert.ok(fits(JSON.parse(json)), context);
          assert.deepEqual(codec.parse(json), value, context);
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
