import { readdirSync, readFileSync } from "node:fs";
import { expect } from "chai";

const folder = new URL("../../src/diagnostics/", import.meta.url);

/** Every code in the catalogues, written in place or through a constant. */
function cataloguedCodes() {
  const catalogues = readdirSync(folder).filter((name) => name.endsWith("-problems.ts"));
  const text = catalogues.map((name) => readFileSync(new URL(name, folder), "utf8")).join("\n");
  const codes = [...text.matchAll(/\bcode: (?:"([^"]+)"|(\w+))/g)].map(
    ([, literal, constant]) => literal ?? new RegExp(`const ${constant} = "([^"]+)"`).exec(text)?.[1],
  );
  return [...new Set(codes)];
}

describe("the page of diagnostics", () => {
  it("has one row for each code of the catalogues, and no other", () => {
    const page = readFileSync(new URL("../../docs/diagnostics.md", import.meta.url), "utf8");
    const rows = [...page.matchAll(/^\| `([a-z-]+)` +\|/gm)].map(([, code]) => code);
    expect(rows).to.include("label-mismatch");
    expect(rows.sort()).to.deep.equal(cataloguedCodes().sort());
  });
});
