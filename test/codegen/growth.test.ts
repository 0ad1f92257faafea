import { expect } from "chai";
import { limit } from "../../src/runtime/write/buffer.js";
import { buildProject, type Project } from "../support/project.js";

const upTo = (count: number) => [...Array(count).keys()];

/** As in FHIR: no tag, but keys that some branches have, each with values of its own. */
function wide(name: string, count: number): string {
  const member = (key: string, n: number, every: number) => (n % every === 0 ? `${key}: "${key}${n}";` : "");
  const branches = upTo(count).map(
    (n) => `{ own${n}?: number; ${member("status", n, 2)} ${member("type", n, 3)} ${member("code", n, 5)} }`,
  );
  return `/** @schema */ export type ${name} = ${branches.join(" | ")};`;
}

const fifty = (branch: (n: number) => string) => upTo(50).map(branch).join(" | ");

const source = `
  ${wide("Narrow", 30)}
  ${wide("Wide", 120)}
  /** @schema */ export type InObjects = ${fifty((n) => `{ inner: { key${n}?: number } }`)};
  /** @schema */ export type InLists = ${fifty((n) => `{ key${n}?: number }[]`)};
  /** @schema */ export type InRecords = ${fifty((n) => `Record<string, { key${n}?: number }>`)};

  type Point = [abscissa: number, ordinate: number];
  type Spot = [abscissa: number, ordinate: number];
  /** @schema */ export type Route = [waypoints: Point[]];
  /** @schema */ export type Tour = [waypoints: Spot[]];

  ${upTo(150)
    .map((n) => `interface Link${n} { next${n}?: Link${(n + 1) % 150} }`)
    .join("\n")}
  /** @schema */ export type Chain = [first: Link0];

  /** @schema */ export type Sparse = [padding: string, parts: { a?: number; b?: {}[]; c?: Map<string, null>; [key: \`x\${string}\`]: 1 }[]];`;

describe("the code of a module", () => {
  let project: Project;
  let schemas: any;
  before(async () => {
    project = await buildProject(source);
    ({ schemas } = await project.load());
  });

  it("grows in line with the branches of a union that has no tag", () => {
    const sizeOf = (name: string) => new RegExp(`^const ${name}:[^]*?^};`, "m").exec(project.moduleText)![0].length;
    for (const verb of ["write", "read"]) expect(sizeOf(`${verb}Wide`)).to.be.below(sizeOf(`${verb}Narrow`) * 5);
  });

  it("still finds each branch of it", () => {
    for (const n of upTo(120)) {
      const members = Object.entries({ status: 2, type: 3, code: 5 }).filter(([, every]) => n % every === 0);
      const value = { [`own${n}`]: n, ...Object.fromEntries(members.map(([key]) => [key, `${key}${n}`])) };
      expect(schemas.Wide.stringify(value)).to.equal(JSON.stringify(value));
      expect(schemas.Wide.fromJSON(value)).to.deep.equal(value);
    }
  });

  const holders = {
    InObjects: (inner: object) => ({ inner }),
    InLists: (inner: object) => [inner],
    InRecords: (inner: object) => ({ any: inner }),
  };
  for (const [name, hold] of Object.entries(holders)) {
    it(`looks into a value once for all 50 branches, ${name}`, () => {
      let looks = 0;
      const inner = new Proxy({ key49: 1 }, { ownKeys: (target) => (looks++, Reflect.ownKeys(target)) });
      expect(schemas[name].toJSON(hold(inner))).to.deep.equal(hold({ key49: 1 }));
      expect(schemas[name].fromJSON(hold(inner))).to.deep.equal(hold({ key49: 1 }));
      expect(looks).to.equal(2);
    });
  }

  it("has one function for types that are coded alike, and for those that hold them", () => {
    for (const label of ["ordinate", "waypoints"]) {
      expect(project.moduleText.split(`here, "${label}")`).length - 1, label).to.equal(2);
    }
    expect(schemas.Tour.stringify([[[1, 2]]])).to.equal('{"waypoints":[{"abscissa":1,"ordinate":2}]}');
  });

  it("follows a long circle of types", () => {
    const first = upTo(200).reduceRight((inner, n) => ({ [`next${n % 150}`]: inner }), {});
    expect(schemas.Chain.parse(schemas.Chain.stringify([first]))).to.deep.equal([first]);
  });

  it("puts its commas right wherever the buffer fills", () => {
    const parts = [{}, { b: [{}] }, { a: 1, c: { "{": null, k: null } }, { x1: 1, x2: 1 }, { c: {}, x: 1 }];
    const held = parts.map((part) => (part.c ? { ...part, c: new Map(Object.entries(part.c)) } : part));
    // Text is written in pieces, and the buffer is emptied before one that might not fit. Short items fill it exactly.
    const filler = Array(Math.floor((limit - 180) / 23)).fill({ a: 1e15 });
    for (const padding of upTo(180).map((size) => "a".repeat(size))) {
      const wanted = JSON.stringify({ padding, parts: [...filler, ...parts] });
      expect(schemas.Sparse.stringify([padding, [...filler, ...held]]) === wanted, `after ${padding.length}`).to.equal(
        true,
      );
    }
  });
});
