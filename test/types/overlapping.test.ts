import assert from "node:assert/strict";
import { expect } from "chai";
import fc from "fast-check";
import { generateProject } from "../support/project.js";
import { judgesOf } from "./ajv.js";
import { randomSettings } from "./random-types.js";
import { messageOf } from "./wire-table.js";

// Unions of few keys and few kinds overlap all the time. The generator may refuse one; what it accepts must be right.
const count = Number(process.env.RANDOM_TYPES ?? 50);
const firstSeed = Number(process.env.RANDOM_SEED ?? 1);
const batchSize = 50;

const keys = ["a", "b", "cD"];
const leaves = [
  "string",
  "number",
  "Int",
  "boolean",
  "null",
  '"x"',
  '"y"',
  "1",
  "true",
  "Date",
  "unknown",
  "Short",
  "Self",
];

const { union } = fc.letrec<{ union: string; type: string }>((tie) => {
  const type = tie("type");
  const tag = fc.constantFrom("", "", "", "", "", "", "/** @name z */ ", "/** @readOnly */ ");
  const members = fc.uniqueArray(fc.tuple(tag, fc.constantFrom(...keys), fc.boolean(), type), {
    minLength: 1,
    selector: ([, key]) => key,
  });
  const print = (all: (readonly [string, string, boolean, string])[]) =>
    all
      .map(([comment, key, optional, text]) => `${comment}${key}${optional ? `?: Optional<${text}>` : `: ${text}`}`)
      .join(", ");
  const object = members.map((all) => `{ ${print(all)} }`);
  const container = fc.oneof(
    { arbitrary: object, weight: 4 },
    {
      arbitrary: members.map((all) => `[${print(all.sort((first, second) => Number(first[2]) - Number(second[2])))}]`),
      weight: 2,
    },
    fc.tuple(type, type).map(([first, rest]) => `[a: ${first}, ...b: (${rest})[]]`),
    fc.tuple(type, type).map(([first, second]) => `[${first}, (${second})?]`),
    fc
      .tuple(fc.constantFrom("Array<", "Set<", "Record<string, ", "Map<string, "), type)
      .map(([start, item]) => `${start}${item}>`),
    object.map((text) => `(${text} & { e?: 1 })`),
  );
  return {
    union: fc.array(container, { minLength: 2, maxLength: 3 }).map((branches) => branches.join(" | ")),
    type: fc.oneof(
      { maxDepth: 2 },
      {
        arbitrary: fc.array(fc.constantFrom(...leaves), { minLength: 1, maxLength: 2 }).map((all) => all.join(" | ")),
        weight: 5,
      },
      container,
      tie("union"),
    ),
  };
});

const scalars = ["x", "y", "long text", "2030-01-31T12:00:00.000Z", 1, 2, 1.5, true, false, null];

/** JSON that is close to a schema: mostly valid, with parts of other branches and a slip here and there. */
function near(schema: any, components: any, roll: (sides: number) => number, depth: number): any {
  const pick = (options: readonly any[]) => options[roll(options.length)];
  const inner = (child: any) => near(child ?? {}, components, roll, depth - 1);
  if (depth === 0 || roll(25) === 0) return pick(scalars);
  if (schema.$ref) return near(components[schema.$ref.split("/").pop()], components, roll, depth);
  const branches = schema.anyOf ?? schema.oneOf;
  if (branches) {
    const [first, second] = [0, 1].map(() => near(pick(branches), components, roll, depth));
    return roll(3) === 0 && first?.constructor === Object && second?.constructor === Object
      ? { ...first, ...second }
      : first;
  }
  if ("const" in schema || schema.enum) return pick(schema.enum ?? [schema.const]);
  const type = pick([schema.type].flat());
  if (type === "array")
    return (
      schema.prefixItems?.slice(0, 1 + roll(2)).map(inner) ?? Array.from({ length: roll(3) }, () => inner(schema.items))
    );
  if (type !== "object")
    return pick(
      scalars.filter(
        (scalar) => !type || (scalar === null ? "null" : typeof scalar) === type.replace("integer", "number"),
      ),
    );
  const names = (schema.properties ? Object.keys(schema.properties) : keys).filter(
    (name) => schema.required?.includes(name) || roll(2),
  );
  return Object.fromEntries(
    names.map((name) => [name, inner(schema.properties?.[name] ?? schema.additionalProperties)]),
  );
}

describe("random unions that overlap", () => {
  for (let seed = firstSeed; seed < firstSeed + count / batchSize; seed++) {
    it(`are refused, or agree with Ajv and lose nothing on the way back, with seed ${seed}`, async function () {
      this.timeout(120_000);
      const [settings] = fc.sample(randomSettings, { seed, numRuns: 1 });
      const types = new Map(
        fc.sample(union, { seed, numRuns: batchSize, unbiased: true }).map((text, index) => [`T${index}`, text]),
      );
      // An optional null that is left out comes back as missing, so it has no exact round trip.
      const optional = `type Optional<T> = ${settings!.nulls === "omit" ? "Exclude<T, null>" : "T"};`;
      const generate = () => {
        const aliases = [...types].map(
          ([name, text]) => `/** @schema */ export type ${name} = ${text.replaceAll("Self", `{ self: ${name} }`)};`,
        );
        return generateProject(
          `import type { Int } from "tuplewire"; /** @maxLength 1 */ type Short = string;\n${optional}\n${aliases.join("\n")}`,
          settings,
        );
      };
      let project = await generate();
      for (; !project.ok; project = await generate()) {
        for (const { code, trail } of project.diagnostics) {
          expect(code).to.be.oneOf(["ambiguous-union", "duplicate-name"]);
          types.delete(trail![0]!.replace("schemas.", ""));
        }
      }
      expect(project.typeCheck()).to.deep.equal([]);
      const { schemas } = await project.load();
      const judge = judgesOf(project.document);
      const rolls = fc.sample(fc.nat(), { seed, numRuns: 10_007, unbiased: true });
      let [rolled, accepted] = [0, 0];
      const roll = (sides: number) => rolls[rolled++ % rolls.length]! % sides;

      for (const [name, text] of types) {
        const [codec, fits] = [schemas[name], judge(name)];
        for (let round = 0; round < 60; round++) {
          const data = near({ $ref: name }, project.document.components.schemas, roll, 6);
          const message = messageOf(() => codec.fromJSON(data));
          const context = `${JSON.stringify(settings)} ${text}\n${JSON.stringify(data)}\n${message}`;
          if (message.includes("cannot be read")) continue;
          assert.equal(message === "no error", fits(data), context);
          if (message !== "no error") continue;
          const value = codec.fromJSON(data);
          assert.equal(
            messageOf(() => codec.encode(value)),
            "no error",
            context,
          );
          const sent = codec.toJSON(value);
          assert.ok(fits(sent), `${context}\n${JSON.stringify(sent)}`);
          assert.deepEqual(codec.fromJSON(sent), value, `${context}\n${JSON.stringify(sent)}`);
          accepted++;
        }
      }
      expect(accepted).to.be.above(batchSize * 5);
    });
  }
});
