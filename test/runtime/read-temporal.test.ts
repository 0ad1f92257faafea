import "temporal-polyfill/global";
import { expect } from "chai";
import { isTemporalText } from "../../src/runtime/checks/temporal.js";

describe("the text of a duration", () => {
  it("is what Temporal takes, so that a union does not choose it for another string", () => {
    const texts = [
      "P1Y2M3W4DT5H6M7.5S",
      "-pt1,5h",
      "+P0D",
      "PT1M",
      "P",
      "PT",
      "P1DT",
      "P1H",
      "1D",
      "P1.5D",
      "",
      "2030-01-31",
    ];
    const isDuration = (text: string) => {
      try {
        return Boolean((globalThis as any).Temporal.Duration.from(text));
      } catch {
        return false;
      }
    };
    expect(texts.filter((text) => isTemporalText("Duration", text))).to.deep.equal(texts.filter(isDuration));
    expect(texts.filter(isDuration)).to.have.length(4);
  });
});
