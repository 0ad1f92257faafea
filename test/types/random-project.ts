import fc from "fast-check";
import { buildProject } from "../support/project.js";
import { randomTypes } from "./random-composites.js";
import { prelude, randomSettings } from "./random-types.js";

export const firstSeed = Number(process.env.RANDOM_SEED ?? 1);
export const batchSize = 50;

async function generate(seed: number) {
  const [settings] = fc.sample(randomSettings, { seed, numRuns: 1 });
  const composites = randomTypes(settings!).filter(({ text }) => text.length > 24);
  const types = fc.sample(composites, { seed, numRuns: batchSize, unbiased: true });
  const project = await buildProject(
    [
      prelude,
      'import { schemas } from "./openapi/api.js";',
      ...new Set(types.flatMap(({ declarations }) => declarations)),
      ...types.map(({ text }, index) => `/** @schema */ export type T${index} = ${text};`),
      ...types.map((_, index) => `export const write${index} = (value: T${index}) => schemas.T${index}.encode(value);`),
    ].join("\n"),
    { ...settings, compilerOptions: { experimentalDecorators: true, lib: ["es2023", "esnext.temporal"] } },
  );
  const { schemas } = await project.load();
  return {
    settings,
    project,
    types: types.map((type, index) => ({ ...type, name: `T${index}`, codec: schemas[`T${index}`] })),
  };
}

const shared = new Map<number, ReturnType<typeof generate>>();

/** A batch of random types with their codecs. The first few are kept, since several tests use them. */
export function randomProject(seed: number) {
  const made = shared.get(seed) ?? generate(seed);
  if (shared.size < 6) shared.set(seed, made);
  return made;
}
