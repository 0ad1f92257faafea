import fc from "fast-check";
import { leafTypes, plain, texts, type RandomType, type WireSettings } from "./random-types.js";
import { wrappers } from "./random-wrappers.js";

type Sample = readonly [value: any, data: any];
type Member = readonly [key: string, type: RandomType, optional?: boolean];

const keys = ["id", "topSpeed", "name", "createdAt", "constructor", "length", "size", "note"];
const missing = Symbol("missing");

function wireName(key: string, naming: WireSettings["naming"]) {
  if (naming === "PascalCase") return key[0]!.toUpperCase() + key.slice(1);
  return naming === "preserve"
    ? key
    : key.replace(/[A-Z]/g, (letter) => (naming === "snake_case" ? "_" : "-") + letter.toLowerCase());
}

function made(text: string, kinds: string[], parts: readonly RandomType[], samples: fc.Arbitrary<Sample>): RandomType {
  return { text, kinds, samples, declarations: parts.flatMap(({ declarations }) => declarations) };
}

function listOf(text: string, item: RandomType, minLength = 0, maxLength = 3): RandomType {
  const samples = fc.array(item.samples, { minLength, maxLength });
  return made(
    text,
    ["array"],
    [item],
    samples.map((items) => [items.map(([value]) => value), items.map(([, data]) => data)]),
  );
}

function union(branches: readonly RandomType[], kinds = branches.flatMap((branch) => branch.kinds)): RandomType {
  return made(
    `(${branches.map(({ text }) => text).join(" | ")})`,
    kinds,
    branches,
    fc.oneof(...branches.map(({ samples }) => samples)),
  );
}

/** Random types under these settings. Every one of them can be written and read back. */
export function randomTypes(settings: WireSettings): fc.Arbitrary<RandomType> {
  const omitsNull = settings.nulls === "omit";
  const leaves = leafTypes(settings);
  const int = leaves.find(({ text }) => text === "Int")!;

  function fields(members: readonly Member[]) {
    const one = ([, { samples }, optional]: Member) =>
      // An optional null that is left out comes back as missing, so it has no exact round trip.
      optional
        ? fc
            .option(samples, { nil: missing })
            .map((sample) => (sample !== missing && omitsNull && sample[0] === null ? missing : sample))
        : samples;
    return fc.tuple(...members.map(one)).map((samples) => {
      const present = members.flatMap(([key], index) =>
        samples[index] === missing ? [] : [[key, samples[index] as Sample] as const],
      );
      const sent = present.filter(([, [value]]) => !(omitsNull && value === null));
      return {
        present: new Map(present),
        data: Object.fromEntries(sent.map(([key, [, data]]) => [wireName(key, settings.naming), data])),
      };
    });
  }
  const written = (members: readonly Member[]) =>
    members.map(([key, { text }, optional]) => `${key}${optional ? "?" : ""}: ${text}`);
  const typesOf = (members: readonly Member[]) => members.map(([, type]) => type);

  function object(members: readonly Member[], text = `{ ${written(members).join("; ")} }`): RandomType {
    const samples = fields(members).map(({ present, data }): Sample => [
      Object.fromEntries([...present].map(([key, [value]]) => [key, value])),
      data,
    ]);
    return made(text, ["object"], typesOf(members), samples);
  }

  function tuple(given: readonly Member[], restAt = -1, text?: string): RandomType {
    const firstOptional = given.findIndex(([, , optional]) => optional);
    const allowsOptional = restAt < 0 || restAt >= given.length - 1;
    const members = given.map(([key, type], index): Member =>
      index === restAt
        ? [key, listOf(`Array<${type.text}>`, type)]
        : [key, type, allowsOptional && firstOptional >= 0 && index >= firstOptional],
    );
    const samples = fields(members).map(({ present, data }): Sample => {
      const rest = present.get(members[restAt]?.[0] ?? "")?.[0] ?? [];
      const values = members.flatMap(([key], index) => (index === restAt ? rest : [present.get(key)?.[0]]));
      while (values.length > 0 && values.at(-1) === undefined) values.pop();
      return [values, data];
    });
    const elements = written(members).map((element, index) => (index === restAt ? `...${element}` : element));
    return made(text ?? `[${elements.join(", ")}]`, ["array", "object"], typesOf(members), samples);
  }

  function positional(types: readonly RandomType[], labeled: boolean): RandomType {
    const elements = types.map(({ text }, index) => (labeled ? `${keys[index]}: ${text}` : text)).join(", ");
    const samples = fc
      .tuple(...types.map((type) => type.samples))
      .map((items): Sample => [items.map(([value]) => value), items.map(([, data]) => data)]);
    return made(labeled ? `Positional<[${elements}]>` : `[${elements}]`, ["array"], types, samples);
  }

  function keyed(container: "Record" | "Map", item: RandomType): RandomType {
    const entries = fc.uniqueArray(
      fc.tuple(
        texts.map((key) => `k${key}`),
        item.samples,
      ),
      { maxLength: 3, selector: ([key]) => key },
    );
    const samples = entries.map((pairs): Sample => {
      const values = pairs.map(([key, [value]]) => [key, value] as const);
      return [
        container === "Map" ? new Map(values) : Object.fromEntries(values),
        Object.fromEntries(pairs.map(([key, [, data]]) => [key, data])),
      ];
    });
    return made(`${container}<string, ${item.text}>`, ["object"], [item], samples);
  }

  function tree(leaf: RandomType, depth: number): RandomType {
    const kids = depth === 0 ? listOf("", leaf, 0, 0) : listOf("", tree(leaf, depth - 1), 0, 2);
    return tuple(
      [
        ["leaf", leaf],
        ["kids", kids],
      ],
      -1,
      `Tree<${leaf.text}>`,
    );
  }

  const literal = (word: string): Member => ["kind", plain(`"${word}"`, ["string"], fc.constant(word))];
  /** A union that holds itself, inside another union. */
  function chain(name: string, end: RandomType, link: (members: Member[]) => RandomType): RandomType {
    const level = (next: RandomType) =>
      union([
        link([literal("k0"), ["note", end]]),
        link([literal("k1"), ["size", union([{ ...next, text: name }, int])]]),
      ]);
    const { text, samples, kinds } = level(level(link([literal("k0"), ["note", end]])));
    return { text: name, samples, kinds, declarations: [...end.declarations, `type ${name} = ${text};`] };
  }

  const apart = (types: readonly RandomType[]) =>
    types.filter((type, index) =>
      types.slice(0, index).every(({ kinds }) => kinds.every((kind) => !type.kinds.includes(kind))),
    );

  return fc.letrec<{ type: RandomType }>((tie) => {
    const type = tie("type");
    const members = (minLength: number, maxLength = 4) =>
      fc.uniqueArray(
        fc.tuple(
          fc.constantFrom(...keys),
          type,
          fc.nat(3).map((roll) => roll === 0),
        ),
        { minLength, maxLength, selector: ([key]) => key },
      );
    const several = <Item>(item: fc.Arbitrary<Item>) => fc.array(item, { minLength: 2, maxLength: 3 });
    return {
      type: fc.oneof(
        { maxDepth: 3, depthSize: "medium" },
        { arbitrary: fc.constantFrom(...leaves), weight: 8 },
        members(1).map((each) => object(each)),
        members(1).map((each) => tuple(each)),
        fc.tuple(members(2), fc.nat()).map(([each, roll]) => tuple(each, roll % each.length)),
        fc.tuple(several(type), fc.boolean()).map(([types, labeled]) => positional(types, labeled)),
        fc
          .tuple(type, fc.boolean())
          .map(([item, few]) => (few ? listOf(`Few<${item.text}>`, item, 1, 2) : listOf(`Array<${item.text}>`, item))),
        fc
          .tuple(fc.constantFrom("Record" as const, "Map" as const), type)
          .map(([container, item]) => keyed(container, item)),
        type.map((item) =>
          tuple(
            [
              ["items", listOf("", item)],
              ["total", int],
            ],
            -1,
            `Page<${item.text}>`,
          ),
        ),
        fc.tuple(type, type).map(([first, second]) =>
          object(
            [
              ["first", first],
              ["second", second],
            ],
            `Box<${first.text}, ${second.text}>`,
          ),
        ),
        type.map((leaf) => tree(leaf, 2)),
        fc.tuple(type, fc.uuid()).map(([inner, id]) => {
          const name = `Alias${id.replaceAll("-", "")}`;
          return { ...inner, text: name, declarations: [...inner.declarations, `type ${name} = ${inner.text};`] };
        }),
        {
          weight: 4,
          arbitrary: fc
            .tuple(fc.constantFrom(...wrappers({ object, listOf })), type, type, fc.uuid())
            .map(([wrap, inner, other, id]) => wrap(inner, other, `Real${id.replaceAll("-", "")}`)),
        },
        several(type).map((types) => union(apart(types))),
        fc
          .tuple(type, fc.uuid(), fc.boolean())
          .map(([end, id, isTuple]) => chain(`Chain${id.replaceAll("-", "")}`, end, isTuple ? tuple : object)),
        several(fc.tuple(members(0, 2), fc.boolean())).map((branches) =>
          union(branches.map(([each, isTuple], index) => (isTuple ? tuple : object)([literal(`k${index}`), ...each]))),
        ),
        // Each branch has a key of its own, or has all the keys of the one before and one more.
        fc
          .tuple(members(0, 2), several(fc.constantFrom(...leaves.filter(({ text }) => text !== "null"))), fc.boolean())
          .map(([shared, own, grows]) => {
            const added = own.map((leaf, index): Member => [`own${index}`, leaf]);
            return union(
              added
                .map((member, index) => object([...shared, ...(grows ? added.slice(0, index) : []), member]))
                .reverse(),
            );
          }),
      ),
    };
  }).type;
}
