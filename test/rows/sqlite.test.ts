import { expect } from "chai";
import Libsql from "libsql";
import { messageOf } from "../types/wire-table.js";
import { insert, journeys, journeySchemas, select } from "./journeys.js";

interface Driver {
  open(): any;
  /** Has a statement give its rows as arrays, and its integers as bigints if asked. */
  configure(statement: any, bigints: boolean): void;
}

const drivers: Record<string, Driver> = {
  libsql: {
    open: () => new Libsql(":memory:"),
    configure: (statement, bigints) => statement.raw().safeIntegers(bigints),
  },
};

const builtIn: any = process.getBuiltinModule("node:sqlite");
if (builtIn?.StatementSync.prototype.setReturnArrays) {
  drivers["node:sqlite"] = {
    open: () => new builtIn.DatabaseSync(":memory:"),
    configure: (statement, bigints) => (statement.setReturnArrays(true), statement.setReadBigInts(bigints)),
  };
}

describe("rows from SQLite", () => {
  let schemas: any;
  before(async () => (schemas = await journeySchemas()));

  for (const [name, { open, configure }] of Object.entries(drivers)) {
    describe(name, () => {
      let database: any;
      before(() => {
        database = open();
        database.exec(`CREATE TABLE journeys (id, name, top_speed, shared, started_at, note); ${insert}`);
      });
      after(() => database.close());

      function query(type: string, sql: string, bigints = false, method = "all") {
        const statement = database.prepare(sql);
        configure(statement, bigints);
        return schemas[type].fromRows(statement.columns(), statement[method]());
      }

      it("gives the tuples, all at once or one by one", () => {
        expect(query("Journey", select)).to.deep.equal(journeys);
        expect(query("Journey", select, true)).to.deep.equal(journeys);
        expect([...query("Journey", select, false, "iterate")]).to.deep.equal(journeys);
      });

      it("gives large integers and blobs", () => {
        expect(query("Serial", "SELECT 9007199254740993 AS serial", true)).to.deep.equal([[9007199254740993n]]);
        for (const method of ["all", "iterate"]) {
          const [[photo]] = query("Photo", "SELECT x'0102' AS photo", false, method);
          expect(Buffer.isBuffer(photo) && photo.toString("hex")).to.equal("0102");
        }
      });

      it("names what does not fit", () => {
        expect(messageOf(() => query("Count", "SELECT count(*) FROM journeys"))).to.equal(
          "/count(*) is a column that matches no label; /count is a label that no column matches",
        );
        expect(messageOf(() => query("Count", "SELECT top_speed AS count FROM journeys ORDER BY id DESC"))).to.equal(
          "/1/count must be a safe integer (got a fraction)",
        );
      });

      it("is told to give arrays", () => {
        const statement = database.prepare(select);
        const read = () => schemas.Journey.fromRows(statement.columns(), statement.all());
        expect(messageOf(read)).to.equal("/0 must be an array: ask the driver for rows as arrays");
      });
    });
  }
});
