import { runInNewContext } from "node:vm";
import { expect } from "chai";
import fc from "fast-check";
import { readDate, readEpoch, writeDate, writeEpoch } from "../../src/runtime/index.js";
import { expectJson, issuesOf, listOf, readerOf, seeded, writerOf } from "./hand-codecs.js";

const { encode } = writerOf(listOf(writeDate));
const { fromJSON } = readerOf(readDate);

const min = new Date("0000-01-01T00:00:00.000Z");
const max = new Date("9999-12-31T23:59:59.999Z");
const dates = [min, max, ...fc.sample(fc.noBias(fc.date({ min, max, noInvalidDate: true })), seeded)];

/** The calendar repeats after 400 years. */
const cycle = Array.from({ length: 146_097 }, (_, day) => new Date(Date.UTC(1800, 0, day, 0, 0, 0, day)));

describe("writeDate", () => {
  it("writes random dates as JSON.stringify does", () => {
    expectJson(encode(dates), dates);
  });

  it("writes every day of 400 years as JSON.stringify does", () => {
    expectJson(encode(cycle), cycle);
  });

  it("takes a date from another realm", () => {
    expectJson(encode([runInNewContext("new Date(5)")]), [new Date(5)]);
  });

  it("refuses what RFC 3339 cannot say", () => {
    for (const [value, kind] of [
      [new Date(NaN), "an invalid Date"],
      [new Date(min.getTime() - 1), "a Date"],
      [new Date(max.getTime() + 1), "a Date"],
      [0, "a number"],
      [max.toJSON(), "a string"],
    ] as const) {
      expect(issuesOf(() => encode([value]))).to.eql([
        { pointer: "/0", message: `must be a valid Date in the years 0 to 9999 (got ${kind})` },
      ]);
    }
  });
});

describe("readDate", () => {
  it("reads what toISOString writes", () => {
    const misread = [...dates, ...cycle].filter((date) => Number(fromJSON(date.toISOString())) !== date.getTime());
    expect(misread).to.eql([]);
  });

  for (const [text, wanted] of [
    ["2030-01-31T12:00:00Z", "2030-01-31T12:00:00.000Z"],
    ["2030-01-31t12:00:00.5z", "2030-01-31T12:00:00.500Z"],
    ["2030-01-31T12:00:00.123999Z", "2030-01-31T12:00:00.123Z"],
    ["2030-01-31 00:30:00+01:00", "2030-01-30T23:30:00.000Z"],
    ["2030-01-31T23:30:00-0145", "2030-02-01T01:15:00.000Z"],
    ["2016-12-31T23:59:60.000Z", "2017-01-01T00:00:00.000Z"],
  ]) {
    it(`reads ${text}`, () => {
      expect(fromJSON(text)).to.eql(new Date(wanted!));
    });
  }

  it("rejects days and times that do not exist, and a time without a zone", () => {
    const days = ["2030-02-29", "2100-02-29", "2030-04-31", "2030-00-10", "2030-13-01", "2030-01-00"];
    const times = ["24:00:00.000Z", "12:60:00.000Z", "12:00:60.000Z", "12:00:00.000", "12:00:00+24:00", ""];
    for (const text of [...days.map((day) => `${day}T12:00:00.000Z`), ...times.map((time) => `2030-01-31T${time}`)]) {
      expect(() => fromJSON(text), text).to.throw("must be a date and time");
    }
  });
});

describe("dates as milliseconds", () => {
  it("make the round trip over the whole range of Date", () => {
    const holds = fc.property(fc.date({ noInvalidDate: true }), (date) => {
      const json = writerOf(writeEpoch).encode(date);
      expectJson(json, date.getTime());
      expect(readerOf(readEpoch).parse(json)).to.eql(date);
    });
    fc.assert(holds, seeded);
  });
});
