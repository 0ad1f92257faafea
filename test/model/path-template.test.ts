import { expect } from "chai";
import { joinPaths, pathFault } from "../../src/model/path-template.js";

describe("path templates", () => {
  const joined = [
    [["", ""], "/"],
    [["/", "/"], "/"],
    [["trips/", "/:id/"], "/trips/{id}"],
    [["/flights", ":from-:to"], "/flights/{from}-{to}"],
    [["/trips:search", ""], "/trips:search"],
    [["/größen", ":größe"], "/größen/{größe}"],
  ] as const;
  for (const [parts, want] of joined) {
    it(`joins ${JSON.stringify(parts)} to ${want}`, () => {
      expect(joinPaths(...parts)).to.equal(want);
      expect(pathFault(want)).to.equal(undefined);
    });
  }

  const faults = {
    "/a?b=1": "query string",
    "/a b": "white space",
    "/{a}{b}": "nothing between",
    "/{a}/{a}": "twice",
    "/{}": "without a name",
    "/:id(\\d+)": "pattern",
    "/a{/:b}": "optional",
    "/a/../b": "dot segment",
  };
  for (const [path, want] of Object.entries(faults)) {
    it(`refuses ${path}`, () => expect(pathFault(joinPaths(path))).to.include(want));
  }
});
