import { readFileSync } from "node:fs";
import { expect } from "chai";
import { CodecError } from "tuplewire";
import { worstInputs } from "../../bench/subject/worst-inputs.js";
import { buildProject } from "../support/project.js";
import { heldBy } from "../support/memory.js";
import { messageOf } from "../types/wire-table.js";

// The benchmark times these inputs. Here they are held to what can be counted: memory, limits and the size of errors.
describe("costly input", () => {
  let schemas: any;
  before(async () => {
    const types = readFileSync(new URL("../../bench/subject/worst-types.ts", import.meta.url), "utf8");
    ({ schemas } = await (await buildProject(types)).load());
  });

  const inputOf = (title: string, size: number) => worstInputs.find(([each]) => each === title)![2](size);

  function issuesOf(read: () => unknown) {
    try {
      read();
    } catch (error) {
      if (error instanceof CodecError) return error.issues;
      throw error;
    }
    return [];
  }

  it("gives a value or a small error", () => {
    for (const [title, type, make] of worstInputs) {
      const issues = issuesOf(() => schemas[type].parse(Buffer.from(make(20_000))));
      expect(JSON.stringify(issues).length, title).to.be.below(25_000);
    }
  });

  it("gets pointers of a bounded length", () => {
    const [first] = issuesOf(() => schemas.ListsByKey.parse(inputOf("`Record`: a long key, 100 faults", 1e6)));
    expect(first).to.deep.equal({ pointer: `/${"~0".repeat(126)}…/0`, message: "must be an integer" });
    const [deep] = issuesOf(() => schemas.Unknown.parse(`${`{"${"k".repeat(100)}":`.repeat(300)}0${"}".repeat(300)}`));
    expect(deep!.pointer).to.have.length(1024);
  });

  it("is refused at a stated limit", () => {
    const refusals = [
      ["Bigints", "`bigint`: one long", "must have at most 4096 digits"],
      ["Urls", "`URL`: one long host", "must have a host of at most 3072 characters"],
      ["Sets", "`Set`: integers of one hash", "must not have so many keys with the same hash"],
      ["BigintSets", "`Set`: bigints of one hash", "must not have so many keys with the same hash"],
      ["Maps", "`Map`: keys of one hash", "must not have so many keys with the same hash"],
    ] as const;
    for (const [type, title, message] of refusals) {
      expect(messageOf(() => schemas[type].parse(inputOf(title, 20_000)))).to.equal(`/0 ${message}`);
    }
  });

  it("does not include large sets and maps of ordinary keys", () => {
    const makers = [(at: number) => at, (at: number) => at * 65_536, (at: number) => 1.9e12 + at * 1000, () => 7];
    for (const make of makers) {
      const keys = Array.from({ length: 10_000 }, (_, at) => make(at));
      const { size } = new Set(keys);
      expect(schemas.Sets.fromJSON([keys])[0].size).to.equal(size);
      expect(schemas.BigintSets.fromJSON([keys.map(String)])[0].size).to.equal(size);
      expect(schemas.Maps.fromJSON([Object.fromEntries(keys.map((key) => [key / 8, 0]))])[0].size).to.equal(size);
    }
  });

  it("takes no room for the indices below a lone key", () => {
    const json = inputOf("`Record`: sparse indices", 50_000);
    const read = () => [schemas.Records.parse(json), schemas.Records.fromJSON(JSON.parse(json))];
    expect(heldBy(read)).to.be.below(json.length * 100);
    const keys = { 1000: 1, 4294967294: 2, 77: 3, "-1": 4 };
    expect(schemas.Records.parse('[{"1000":1,"4294967294":2,"77":3,"-1":4}]')).to.deep.equal([keys]);
  });

  it("is still compared in full for duplicates", () => {
    const long = Array.from({ length: 30 }, (_, at) => at);
    const verdict = (data: unknown) => messageOf(() => schemas.Unique.fromJSON(data));
    expect(verdict([[[1], 2], [[1, 2]], [long], [[...long, 30]]])).to.equal("no error");
    expect(
      verdict([
        [[1], 2],
        [[1], 2],
      ]),
    ).to.equal("The value must not have duplicate items");
    expect(verdict([[long], [[...long]]])).to.equal("The value must not have duplicate items");
  });

  it("is still judged exactly as a multiple", () => {
    const fits = (price: number) => messageOf(() => schemas.Prices.fromJSON([price])) === "no error";
    expect([0, 19.99, -0.07, 123456789012.34, 1e308].filter((price) => !fits(price))).to.deep.equal([]);
    expect([0.001, 19.990000000000002, 1234567890.125, 1e-308].filter(fits)).to.deep.equal([]);
  });
});
