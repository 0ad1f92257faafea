import { expect } from "chai";
import { formatDiagnostic } from "../../src/diagnostics/format.js";
import { locateInText } from "../../src/diagnostics/text-location.js";

const problem = { severity: "error", code: "some-code", message: "It is wrong.", hint: "Put it right." } as const;
const at = (text: string, word: string) => locateInText("/app/src/a.ts", text, text.indexOf(word), word.length);
const linesOf = (details: object, color = false) =>
  formatDiagnostic({ ...problem, ...details }, { cwd: "/app", color }).split("\n");

describe("formatDiagnostic", () => {
  it("shows the place, the frame, the trail and the hint", () => {
    const location = at(`${"\n".repeat(13)}  where(): Page<Trip> {\n}`, "Page<Trip>");
    const related = { label: "declared at", location: at("type Trip = []", "Trip") };
    expect(linesOf({ location, related, trail: ["GET /where", "items[]"] })).to.deep.equal([
      "src/a.ts:14:12 - error some-code: It is wrong.",
      "",
      "14   where(): Page<Trip> {",
      "              ~~~~~~~~~~",
      "  in GET /where → items[]",
      "  declared at: src/a.ts:1:6",
      "  Put it right.",
    ]);
  });

  it("needs no place", () => {
    expect(linesOf({ severity: "warning" })).to.deep.equal(["warning some-code: It is wrong.", "  Put it right."]);
  });

  it("keeps the underline beneath a word after tabs", () => {
    expect(linesOf({ location: at("\t\tx: Trip", "Trip") }).slice(2, 4)).to.deep.equal([
      "1 \t\tx: Trip",
      "  \t\t   ~~~~",
    ]);
  });

  it("shows only the part of a long line that is at fault", () => {
    const [, , line, underline] = linesOf({ location: at(`${"a".repeat(5000)}Trip${"b".repeat(5000)}`, "Trip") });
    expect(line.length).to.be.below(200);
    expect(line.indexOf("Trip")).to.equal(underline.indexOf("~~~~"));
  });

  it("sends escape codes only when asked for colour, and never those of the source", () => {
    const location = at("\u001B[2J Trip", "Trip");
    expect(linesOf({ location }).join()).not.to.include("\u001B");
    expect(linesOf({ location }, true).join()).to.include("\u001B[31merror").and.not.include("\u001B[2J");
  });
});
