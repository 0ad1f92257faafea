import { expect } from "chai";
import { CodecError } from "tuplewire";
import { buildProject, generateProject, type Project } from "../support/project.js";
import { messageOf } from "../types/wire-table.js";

const cellTypes = {
  Int: "Int",
  Number: "number",
  Bigint: "bigint",
  Boolean: "boolean",
  String: "string",
  Date: "Date",
  Day: "Day",
  Buffer: "Buffer",
  Bytes: "Uint8Array",
  Gear: "Gear",
  Mode: '"walk" | "ride"',
  Positive: "Positive",
  Ints: "Int[]",
  Either: "Int | string",
  Json: "{ tags: string[] }",
  Money: "Money | null",
  Unknown: "unknown",
};

const source = `
  import type { Int, Positional } from "tuplewire";
  import type { Money } from "./converters.js";
  import { schemas } from "./openapi/api.js";
  export enum Gear { Idle, Top = 5 }
  export enum Colour { Red = "red" }
  /** @minimum 1 */ type Positive = Int;
  /** @format date */ type Day = Date;

  /** @schema */ export type Trip = [id: Int, name: string, topSpeed: number];
  /** @schema */ export type Noted = [id: Int, note?: string, endedAt?: Date | null];
  /** @schema */ export type Point = Positional<[lng: number, lat: number]>;
  /** @schema */ export type Twins = [userId: Int,
    /** @name other */ user_id: Int];
  /** @schema */ export type Account = [
    id: Int & { brand: "account" },
    colour: Colour,
    /** @writeOnly */ hash: string,
  ];
  /** @schema */ export type Rest = [id: Int, ...tags: string[]];
  /** @schema */ export type Unlabeled = [Int, string];
  /** @schema */ export type HalfLabeled = [id: Int, string];
  /** @schema */ export interface Plain { id: Int }
  ${Object.entries(cellTypes)
    .map(([name, type]) => `/** @schema */ export type Of${name} = [cell: ${type}];`)
    .join("\n")}

  export const labels: readonly ["id", "name", "topSpeed"] = schemas.Trip.labels;
  export const trips = (rows: unknown[][]): Trip[] => schemas.Trip.fromRows(["id"], rows);
  export const some = (rows: Iterable<unknown>): Iterable<Trip> => schemas.Trip.fromRows([{ name: "id" }], rows);
  export const later = (rows: AsyncIterable<unknown>): AsyncIterable<Trip> => schemas.Trip.fromRows([], rows);
  export const accounts = (rows: unknown[][]): Account[] => schemas.Account.fromRows([], rows);
  export const gears = (rows: unknown[][]): OfGear[] => schemas.OfGear.fromRows([], rows);
  /** @schema */ export type Coded = [code: \`c-\${number}\`, kind: "a" | "b", tags: (string & { brand: 1 })[]];
  export const coded = (rows: unknown[][]): Coded[] => schemas.Coded.fromRows([], rows);
  export const points = (rows: unknown[][]): Point[] => schemas.Point.fromRows([], rows);
`;

const converters = `
  import { defineConverter } from "tuplewire";
  export class Money { cents = 0; }
  export const money = defineConverter<Money, number>({ write: ({ cents }) => cents, is: (value) => value instanceof Money });
`;

describe("rows from a database", () => {
  const columns = ["id", "name", "top_speed"];
  let project: Project;
  let schemas: any;
  before(async () => {
    const settings = { converters: "converters.ts", naming: "kebab-case" } as const;
    project = await buildProject({ "api.ts": source, "converters.ts": converters }, settings);
    ({ schemas } = await project.load());
  });

  it("have the declared type with no cast, and no other", () => {
    const wrong = `
      import type { Noted } from "./api.js";
      import { schemas } from "./openapi/api.js";
      export const noted: Noted[] = schemas.Trip.fromRows([], []);
      export const narrow: [id: number, name: "Dawn", topSpeed: number][] = schemas.Trip.fromRows([], []);`;
    const errors = project.typeCheck({ "wrong.ts": wrong });
    expect(errors.map((error) => error.split(":")[0])).to.deep.equal(["wrong.ts", "wrong.ts"]);
  });

  it("do not give a route its type", async () => {
    const { report } = await generateProject(`
      import { schemas } from "./openapi/api.js";
      /** @schema */ export type Trip = [id: number];
      /** @route GET /trips */ export function list() { return schemas.Trip.fromRows([], []); }`);
    expect(report).to.match(/^api.ts:4:\d+ - error .*generated/);
  });

  it("exist only for a tuple with every label and no rest", () => {
    expect(schemas.Trip.labels).to.deep.equal(["id", "name", "topSpeed"]);
    expect(schemas.Point.labels).to.deep.equal(["lng", "lat"]);
    for (const name of ["Rest", "Unlabeled", "HalfLabeled", "Plain"]) {
      expect(schemas[name], name).to.not.have.any.keys("labels", "fromRows");
    }
  });

  it("are not copied where nothing changes, and never changed in place", () => {
    const rows = [Object.freeze([1, "Dawn", 2.5]), Object.freeze(["2", "Dusk", 3])];
    const first = rows.slice(0, 1);
    expect(schemas.Trip.fromRows(columns, first)).to.equal(first);
    const trips = schemas.Trip.fromRows(columns, Object.freeze(rows));
    expect(trips[0]).to.equal(rows[0]);
    expect(trips[1]).to.deep.equal([2, "Dusk", 3]);
  });

  for (const name of ["topSpeed", "top_speed", "TOP_SPEED", "top-speed", "TopSpeed", "topspeed", "Top Speed"]) {
    it(`are put in the labels' order, with the column ${name}`, () => {
      const rows = schemas.Trip.fromRows([{ name }, "ID", { name: "name" }], [[2.5, 1, "Dawn"]]);
      expect(rows).to.deep.equal([[1, "Dawn", 2.5]]);
    });
  }

  it("name each column that is missing, extra or repeated, even with no row", () => {
    expect(messageOf(() => schemas.Trip.fromRows(["id", "ID", "speed", "name"], []))).to.equal(
      "/ID is a second column for the label id; /speed is a column that matches no label; " +
        "/topSpeed is a label that no column matches",
    );
  });

  it("tell labels apart that differ only in their style", () => {
    expect(schemas.Twins.fromRows(["user_id", "userId"], [[1, 2]])).to.deep.equal([[2, 1]]);
    expect(messageOf(() => schemas.Twins.fromRows(["USER_ID", "userId"], []))).to.include("matches several labels");
  });

  it("need no column for an optional label, whose null is absent unless its type has null", () => {
    const { fromRows } = schemas.Noted;
    expect(fromRows(["id"], [[1]])).to.deep.equal([[1]]);
    expect(fromRows(["id", "note"], [[1, null]])).to.deep.equal([[1]]);
    expect(fromRows(["ended_at", "id"], [[null, 1]])).to.deep.equal([[1, undefined, null]]);
    expect(fromRows(["id", "note", "ended_at"], [[1, null, null]])).to.deep.equal([[1, undefined, null]]);
  });

  it("keep a write-only cell, which is still not sent", () => {
    const [account] = schemas.Account.fromRows(["id", "colour", "hash"], [[1, "red", "secret"]]);
    expect(account).to.deep.equal([1, "red", "secret"]);
    expect(schemas.Account.stringify(account)).to.equal('{"id":1,"colour":"red"}');
    expect(messageOf(() => schemas.Account.fromRows(["id", "colour", "hash"], [[1, "red", null]]))).to.include(
      "/0/hash",
    );
  });

  const noon = new Date("2030-01-31T12:00:00Z");
  const converted: [type: keyof typeof cellTypes, cell: unknown, value: unknown][] = [
    ["Int", "3", 3],
    ["Int", "-9007199254740991", -9007199254740991],
    ["Int", "3.00", 3],
    ["Int", 3n, 3],
    ["Number", "19.90", 19.9],
    ["Number", "0.07", 0.07],
    ["Number", "-0.07", -0.07],
    ["Number", "0.30000000000000004", 0.30000000000000004],
    ["Number", "12.5000000000000000", 12.5],
    ["Number", 3n, 3],
    ["Bigint", "9007199254740993", 9007199254740993n],
    ["Bigint", 3, 3n],
    ["Boolean", 0, false],
    ["Boolean", 1n, true],
    ["String", "007", "007"],
    ["Date", "2030-01-31T13:00:00+01:00", noon],
    ["Date", "2030-01-31 12:00:00.000000+00", noon],
    ["Day", "2030-01-31", new Date("2030-01-31")],
    ["Buffer", new Uint8Array([1]), Buffer.from([1])],
    ["Bytes", new Uint8Array([1]).buffer, new Uint8Array([1])],
    ["Gear", "5", 5],
    ["Positive", "1", 1],
    ["Ints", ["1", 2], [1, 2]],
    ["Either", "3", "3"],
    ["Json", { tags: ["a"] }, { tags: ["a"] }],
    ["Money", null, null],
    ["Unknown", null, null],
  ];
  it("convert a cell where nothing is lost", () => {
    for (const [type, cell, value] of converted) {
      expect(schemas[`Of${type}`].fromRows(["cell"], [[cell]]), `${type} ${cell}`).to.deep.equal([[value]]);
    }
  });

  const refused: [type: keyof typeof cellTypes, cell: unknown, message: string][] = [
    ["Int", "9007199254740993", " has more digits than a number can hold"],
    ["Int", 9007199254740993n, " has more digits than a number can hold"],
    ["Int", "3.5", " must be a safe integer (got a string)"],
    ["Int", "", " must be a safe integer (got a string)"],
    ["Int", "007", " must be a safe integer (got a string)"],
    ["Number", "1.", " must be a finite number (got a string)"],
    ["Number", "1.2.3", " must be a finite number (got a string)"],
    ["Int", "1e3", " must be a safe integer (got a string)"],
    ["Int", 1.5, " must be a safe integer (got a fraction)"],
    ["Int", null, " must be a safe integer (got null)"],
    ["Number", "0.1234567890123456789", " has more digits than a number can hold"],
    ["Number", NaN, " must be a finite number (got NaN)"],
    ["Boolean", 2, " must be a boolean (got a number)"],
    ["String", 7, " must be a string (got a number)"],
    ["Date", "2030-01-31 12:00:00", " must be a Date, or text such as 2030-01-31T12:00:00Z"],
    ["Date", "2030-01-31T12:00:00.000001Z", " has more digits than a Date can hold"],
    ["Gear", 1, " must be one of 0, 5"],
    ["Mode", "fly", ' must be one of "walk", "ride"'],
    ["Positive", "0", " must be at least 1"],
    ["Ints", [1, "x"], "/1 must be a safe integer (got a string)"],
    ["Json", { tags: [1] }, "/tags/0 must be a string (got a number)"],
    ["Money", "1.50", " must be a value that its converter knows"],
  ];
  it("refuse any other, by row and label", () => {
    for (const [type, cell, message] of refused) {
      const got = messageOf(() => schemas[`Of${type}`].fromRows(["cell"], [[cell]]));
      expect(got, `${type} ${cell}`).to.equal(`/0/cell${message}`);
    }
  });

  it("refuse a date that the driver has put in local time, where its day would change", () => {
    const { TZ } = process.env;
    const read = (date: Date) => messageOf(() => schemas.OfDay.fromRows(["cell"], [[date]]));
    process.env.TZ = "Europe/Berlin";
    try {
      expect(read(new Date(2030, 0, 31))).to.include("/0/cell is a midnight in local time");
      expect(read(new Date("2030-01-31"))).to.equal("no error");
    } finally {
      if (TZ === undefined) delete process.env.TZ;
      else process.env.TZ = TZ;
    }
  });

  it("say what is wrong with rows that are no arrays", () => {
    const { fromRows } = schemas.Trip;
    expect(messageOf(() => fromRows(columns, [{ id: 1 }]))).to.include("/0 must be an array: ask the driver");
    expect(messageOf(() => fromRows(columns, [[1, "Dawn"]]))).to.equal("/0 must have 3 cells, one for each column");
    expect(() => fromRows([[1, "Dawn", 2]], columns)).to.throw(TypeError, "takes the columns first");
    expect(() => fromRows(columns, undefined)).to.throw(TypeError, "takes the rows second");
  });

  for (const kind of ["iterable", "async iterable"]) {
    it(`are read lazily from an ${kind}, which is closed on a misfit`, async () => {
      const events: string[] = [];
      function* cursor() {
        try {
          for (const id of ["1", "x", "3"]) yield (events.push(id), [id, "Dawn", 2]);
        } finally {
          events.push("closed");
        }
      }
      async function* slowCursor() {
        yield* cursor();
      }
      const trips = schemas.Trip.fromRows(columns, kind === "iterable" ? cursor() : slowCursor());
      expect(Symbol.asyncIterator in trips).to.equal(kind !== "iterable");
      expect(events).to.deep.equal([]);
      expect((await trips.next()).value).to.deep.equal([1, "Dawn", 2]);
      const error = await (async () => trips.next())().catch((thrown) => thrown);
      expect(error).to.be.instanceOf(CodecError);
      expect(error.issues[0].pointer).to.equal("/1/id");
      expect(events).to.deep.equal(["1", "x", "closed"]);
    });
  }

  it("close a cursor that is given up before its first row", () => {
    let closed = 0;
    const cursor = { [Symbol.iterator]: () => ({ next: () => ({ value: [] }), return: () => ({ done: ++closed }) }) };
    schemas.Trip.fromRows(columns, cursor).return();
    expect(closed).to.equal(1);
  });
});
