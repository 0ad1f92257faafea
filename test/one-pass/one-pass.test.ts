import { runInNewContext } from "node:vm";
import { expect } from "chai";
import { buildSync } from "esbuild";
import { heldBy } from "../support/memory.js";
import { compare, isOnePass } from "./compare.js";
import { diceOf, harmed, pick, spell } from "./spelling.js";
import { maxDepth, subjectCodecs } from "./subjects.js";

// For a long run: RANDOM_NUMBERS=20000000 npx mocha test/one-pass/one-pass.test.ts
const numberCount = Number(process.env.RANDOM_NUMBERS ?? 30_000);

describe("reading in one pass", () => {
  let schemas: any;
  before(async () => (schemas = await subjectCodecs()));

  it("is for bodies and schemas, unless they hold a converter", () => {
    expect(isOnePass(schemas.Ints, "[1]")).to.equal(true);
    expect(isOnePass(schemas.Counted, '{"count":1}')).to.equal(true);
    expect(isOnePass(schemas.Answer, '{"id":1}')).to.equal(false);
    expect(isOnePass(schemas.Priced, '{"price":"a","count":1}')).to.equal(false);
  });

  it("is left out where there is no Buffer", () => {
    const entryPoints = ["src/runtime/index.ts"];
    const [bundle] = buildSync({ entryPoints, bundle: true, globalName: "rt", write: false }).outputFiles;
    const reading = (globals: object) => {
      const rt = runInNewContext(`${bundle!.text}; rt`, { TextEncoder, TextDecoder, URL, ...globals });
      const take = (input: unknown) => `${rt.takeString(input)} in one pass`;
      return rt.codecOf(rt.writeString, rt.readString, 1, take).parse(Buffer.from('"read"'));
    };
    expect([reading({}), reading({ Buffer })]).to.deep.equal(["read", "read in one pass"]);
  });

  it("leaves the words of an error to the ordinary reader", () => {
    expect(() => schemas.Whole.parse('{"count":1.5}')).to.throw("/count must be whole");
  });

  it("rests after a run of faults, and comes back", () => {
    for (let count = 0; count < 4; count++) expect(compare(schemas.Counted, "{}")).to.equal(false);
    const passes = Array.from({ length: 7 }, () => isOnePass(schemas.Counted, '{"count":1}'));
    expect(passes).to.deep.equal([false, false, false, false, true, true, true]);
  });

  it("rounds each decimal as JSON.parse does", function () {
    this.timeout(0);
    const dice = diceOf(1);
    const digits = (length: number) => Array.from({ length }, () => dice(10)).join("");
    const makers = [
      () => `${1 + dice(9)}${digits(dice(22))}`,
      () => `${dice(10 ** dice(9))}.${digits(1 + dice(22))}`,
      () => `-0.${"0".repeat(dice(8))}${digits(14 + dice(8))}`,
      // Halfway between two doubles, and just beside that.
      () => `${2n ** 53n + BigInt(dice(2 ** 30))}${pick(dice, ["", ".0", ".00001"])}`,
      () => `${2 ** 51 + dice(2 ** 30)}.${pick(dice, ["25", "75", "24999", "25001"])}`,
    ];
    for (let done = 0; done < numberCount; done += 1000) {
      const texts = Array.from({ length: 1000 }, () => pick(dice, makers)());
      const values = schemas.Numbers.parse(Buffer.from(`[${texts.join()}]`));
      expect(texts.filter((text, index) => !Object.is(values[index], JSON.parse(text)))).to.deep.equal([]);
    }
    expect(isOnePass(schemas.Numbers, `[${makers.map((make) => make()).join()}]`)).to.equal(true);
  });

  it("takes only JSON's own numbers", () => {
    const texts = "-0 -0.0 0e0 1E2 00 01 -01 - +1 1. .5 1.e1 1e 1e+ 1e999 0x1 1_0 4294967297 9007199254740992 1.5";
    for (const text of texts.split(" "))
      for (const codec of [schemas.Numbers, schemas.Ints]) {
        compare(codec, Buffer.from(`[${text}]`));
        expect(isOnePass(codec, "[1]")).to.equal(true);
      }
  });

  it("reads strings of every length and kind, wherever they lie in the input", () => {
    const dice = diceOf(2);
    const alphabets = ["abc ", 'abcdefgh"\n', "abcdefghé", "жук ", "朝の", "a😀", 'ж"😀\ud800'].map((each) => [
      ...each,
    ]);
    for (const longest of [8, 40, 300, 1500, 70_000]) {
      for (let round = 0; round < 4; round++) {
        const strings = Array.from({ length: Math.ceil(6000 / longest) + 2 }, () => {
          const letters = pick(dice, alphabets);
          return Array.from({ length: dice(longest) }, () => pick(dice, letters)).join("");
        });
        const bytes = Buffer.from(round % 2 ? spell(strings, dice, false) : JSON.stringify(strings));
        expect(isOnePass(schemas.Strings, bytes)).to.equal(true);
        expect(schemas.Strings.parse(bytes)).to.deep.equal(strings);
        compare(schemas.Strings, harmed(bytes, dice));
      }
    }
  });

  it("never takes what an earlier input left behind", () => {
    const whole = Buffer.from('{"id":1,"secret":"ж and more","size":null,"grid":[[12]]}');
    for (let length = 0; length < whole.length; length++) {
      schemas.Travel.parse(whole);
      expect(compare(schemas.Travel, whole.subarray(0, length))).to.equal(false);
    }
  });

  it("stops at the same depth as the ordinary reader", () => {
    const ends = ["{}", '{"list":[]}', '{"any":[{}]}', '{"grid":{"id":1,"secret":""}}', '{"other":[[[]]]}'];
    for (const end of ends) {
      const verdicts = Array.from({ length: maxDepth + 2 }, (_, depth) => {
        expect(isOnePass(schemas.Deep, "{}")).to.equal(true);
        return compare(schemas.Deep, Buffer.from(`${'{"next":'.repeat(depth)}${end}${"}".repeat(depth)}`));
      });
      expect(verdicts, end).to.include(true).and.include(false);
    }
  });

  it("keeps no large body alive for the sake of one string", () => {
    const pairs = ["a string to keep", "строка на память"].flatMap((text) => [text, text.repeat(20)]);
    const body = Buffer.from(JSON.stringify(Array(500).fill(pairs).flat()));
    const keep = () => schemas.Strings.parse(body).filter((_: string, at: number) => at === 1000 || at === 1002);
    expect(keep()).to.deep.equal([pairs[0], pairs[2]]);
    expect(heldBy(() => Array.from({ length: 20 }, keep))).to.be.below(body.length * 3);
  });
});
