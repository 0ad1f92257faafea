import { readFileSync } from "node:fs";
import { expect } from "chai";
import { CodecError, type Codec } from "tuplewire";
import { schemas as released } from "../fixtures/format-1/api.js";
import { everything } from "../http/support/everything.js";
import { buildProject } from "../support/project.js";

type Path = readonly unknown[];

const secret = "SECRET";

function entriesOf(value: any): [key: unknown, item: unknown][] {
  if (value instanceof Map) return [...value];
  if (value instanceof Set || Array.isArray(value)) return [...[...value].entries()];
  return value && Object.getPrototypeOf(value) === Object.prototype ? Object.entries(value) : [];
}

function pathsOf(value: unknown): [Path, unknown][] {
  const below = entriesOf(value).flatMap(([key, item]) =>
    pathsOf(item).map(([path, found]): [Path, unknown] => [[key, ...path], found]),
  );
  return [[[], value], ...below];
}

/** A copy, as far down as the path goes, with something else at its end. */
function changed(value: any, [key, ...rest]: Path, change: (found: any) => unknown): any {
  if (key === undefined) return change(value);
  const entries = entriesOf(value).map(([name, item]) => [name, name === key ? changed(item, rest, change) : item]);
  if (value instanceof Map) return new Map(entries as [unknown, unknown][]);
  if (value instanceof Set) return new Set(entries.map(([, item]) => item));
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

function withMethod(container: any, toJSON: () => unknown): unknown {
  return Object.defineProperty(changed(container, [Symbol()], String), "toJSON", { value: toJSON });
}

async function generateAfresh(): Promise<Codec<any>> {
  const read = (name: string) => readFileSync(new URL(`../fixtures/format-1/${name}`, import.meta.url), "utf8");
  const files = { "types.ts": read("types.ts"), "converters.ts": read("converters.ts") };
  return (await (await buildProject(files, { converters: "converters.ts" })).load()).schemas.Everything;
}

const subjects = {
  "a module of format 1": async () => released.Everything as Codec<any>,
  "a new module": generateAfresh,
};

for (const [title, load] of Object.entries(subjects)) {
  describe(`a toJSON on each container of every kind, in ${title},`, () => {
    let codec: Codec<any>;
    let value: unknown;
    let containers: [Path, unknown][];
    before(async () => {
      codec = await load();
      value = codec.fromJSON(everything);
      containers = pathsOf(value).filter(([, found]) => entriesOf(found).length > 0);
      expect(containers.length).to.be.above(40);
    });

    it("changes no byte if it keeps everything", () => {
      for (const [path] of containers) {
        const keeping = changed(value, path, (found) => withMethod(found, () => changed(found, [Symbol()], String)));
        expect(codec.stringify(keeping), path.join("/")).to.equal(JSON.stringify(everything));
      }
    });

    it("masks any text below it", () => {
      let masked = 0;
      for (const [path, container] of containers) {
        for (const [inner] of pathsOf(container).filter(([, found]) => typeof found === "string")) {
          const hiding = withMethod(
            changed(container, inner, () => secret),
            () => container,
          );
          const text = codec.stringify(changed(value, path, () => hiding));
          expect(text, [...path, ...inner].join("/")).to.equal(JSON.stringify(everything));
          masked++;
        }
      }
      expect(masked).to.be.above(50);
    });

    it("keeps in any text that it drops", () => {
      for (const [path, container] of containers) {
        for (const [inner] of pathsOf(container).filter(([, found]) => typeof found === "string")) {
          const hiding = withMethod(
            changed(container, inner, () => secret),
            () => changed(container, inner, () => undefined),
          );
          let told: string;
          try {
            told = codec.stringify(changed(value, path, () => hiding));
          } catch (error) {
            told = (expect(error).to.be.instanceOf(CodecError), String(error));
          }
          expect(told, [...path, ...inner].join("/")).not.to.include(secret);
        }
      }
    });
  });
}
