import fc from "fast-check";
import { readAs, type RandomType } from "./random-types.js";

type Sample = readonly [value: any, data: any];

/** What the wrappers need of the plainer composites. */
export interface Builders {
  /** An object with these members, under the given text. */
  object(members: readonly (readonly [key: string, type: RandomType])[], text?: string): RandomType;
  listOf(text: string, item: RandomType, minLength?: number, maxLength?: number): RandomType;
}

function resampled(type: RandomType, change: (sample: Sample) => Sample): RandomType {
  return { ...type, samples: type.samples.map(change) };
}

function declaring(type: RandomType, declaration: string): RandomType {
  return { ...type, declarations: [...type.declarations, declaration] };
}

function keyed(text: string, item: RandomType, keys: readonly string[], minLength: number): RandomType {
  const entries = fc.uniqueArray(fc.tuple(fc.constantFrom(...keys), item.samples), {
    minLength,
    maxLength: 2,
    selector: ([key]) => key,
  });
  const side = (pairs: [string, Sample][], index: 0 | 1) =>
    Object.fromEntries(pairs.map(([key, sample]) => [key, sample[index]]));
  return { ...item, text, kinds: ["object"], samples: entries.map((pairs) => [side(pairs, 0), side(pairs, 1)]) };
}

/** An instance that holds a secret in each property, and shows the real ones only through its `toJSON`. */
class Document {
  readonly #shown: object;

  constructor(shown: object) {
    this.#shown = shown;
    for (const key of Object.keys(shown)) Object.assign(this, { [key]: "secret" });
  }

  toJSON() {
    return this.#shown;
  }
}

/** Types as real code has them: classes, inheritance, hiding, and constraints on collections. Each takes a fresh name. */
export function wrappers({
  object,
  listOf,
}: Builders): ((inner: RandomType, other: RandomType, name: string) => RandomType)[] {
  const pair = (inner: RandomType, other: RandomType, text?: string) =>
    object(
      [
        ["id", inner],
        ["topSpeed", other],
      ],
      text,
    );
  return [
    (inner, other, name) =>
      declaring(
        pair(inner, other, name),
        `interface ${name}Base { id: ${inner.text} }\ninterface ${name} extends ${name}Base { topSpeed: ${other.text} }`,
      ),
    (inner, other, name) =>
      declaring(
        resampled(pair(inner, other, name), ([value, data]) => [readAs({ ...value, hash: "secret" }, value), data]),
        `class ${name} { id!: ${inner.text}; @Exclude() hash!: string; topSpeed!: ${other.text} }`,
      ),
    (inner, other) => resampled(pair(inner, other), ([value, data]) => [readAs(new Document(value), value), data]),
    (inner) => keyed(`Record<Land, ${inner.text}>`, inner, ["DE", "PT", "KE"], 0),
    (inner) => keyed(`Some<${inner.text}>`, inner, ["a", "b", "700"], 1),
    (inner) => listOf(`Distinct<${inner.text}>`, inner, 0, 1),
    (inner) => ({
      ...resampled(listOf(`Set<${inner.text}>`, inner, 0, 1), ([items, data]) => [new Set(items), data]),
      kinds: ["array", "object"],
    }),
  ];
}
