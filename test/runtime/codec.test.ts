import { expect } from "chai";
import fc from "fast-check";
import { codec, readBytes, readUnknown, writeBytes, writeUnknown } from "../../src/runtime/index.js";
import { expectJson, issuesOf, seeded } from "./hand-codecs.js";

const anything = codec(writeUnknown, readUnknown, 256);

describe("codec", () => {
  it("writes and lays out any JSON as JSON.stringify does", () => {
    const indents = fc.constantFrom<number | string>(0, 2, 11, -1, "", "\t", "$&");
    const holds = fc.property(fc.jsonValue({ stringUnit: "binary-ascii" }), indents, (value, indent) => {
      expectJson(anything.encode(value), value);
      expect(anything.stringify(value, { indent })).to.equal(JSON.stringify(value, null, indent));
    });
    fc.assert(holds, seeded);
  });

  it("parses text and bytes, with or without a byte order mark", () => {
    for (const text of ['["é"]', '\ufeff["é"]']) {
      expect(anything.parse(text)).to.eql(["é"]);
      expect(anything.parse(Buffer.from(text))).to.eql(["é"]);
    }
  });

  it("rejects bytes that are not UTF-8", () => {
    const issues = issuesOf(() => anything.parse(Uint8Array.of(0x22, 0xff, 0x22)));
    expect(issues).to.eql([{ pointer: "", message: "must be UTF-8 text" }]);
  });

  it("quotes nothing of malformed JSON", () => {
    for (const text of ["", "secret", '{"a":secret}', '{"secret" 1}', '["secret"']) {
      expect(issuesOf(() => anything.parse(text))[0]?.message).to.match(/^is not valid JSON( at position \d+)?$/);
    }
  });

  it("stops at a cycle, with a pointer", () => {
    const cycle: Record<string, unknown> = {};
    cycle["a/~"] = cycle;
    expect(issuesOf(() => codec(writeUnknown, readUnknown, 2).encode(cycle))).to.eql([
      { pointer: "/a~1~0/a~1~0", message: "is cyclic or nested more than 2 levels deep" },
    ]);
  });
});

describe("bytes", () => {
  const { encode, parse, fromJSON } = codec(writeBytes, readBytes, 256);

  it("travel as the base64 that Buffer writes", () => {
    const holds = fc.property(fc.uint8Array(), (content) => {
      expectJson(encode(content), Buffer.from(content).toString("base64"));
      expect(parse(encode(content))).to.eql(content);
    });
    fc.assert(holds, seeded);
  });

  it("are not read from malformed base64", () => {
    for (const text of ["A", "AA", "AA=", "A===", "====", "AA=A", "AA-_", "AAA\n"]) {
      expect(() => fromJSON(text), text).to.throw("must be base64");
    }
  });
});
