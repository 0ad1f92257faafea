import { PGlite } from "@electric-sql/pglite";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import { expect } from "chai";
import pg from "pg";
import { insert, journeys, journeySchemas, select } from "../rows/journeys.js";
import { messageOf } from "../types/wire-table.js";

// It installs nothing, but starting Postgres takes too long for `npm test`.
describe("rows from Postgres", () => {
  let schemas: any;
  let database: PGlite;
  let server: PGLiteSocketServer;
  let client: pg.Client;

  before(async () => {
    [schemas, database] = await Promise.all([journeySchemas(), PGlite.create()]);
    await database.exec(`
      CREATE TABLE journeys (id bigint, name text, top_speed numeric(6, 2), shared boolean, started_at timestamptz, note text);
      ${insert}`);
    server = new PGLiteSocketServer({ db: database, host: "127.0.0.1", port: 0 });
    await server.start();
    client = new pg.Client({ connectionString: `postgres://postgres@${server.getServerConn()}/postgres`, ssl: false });
    await client.connect();
  });

  after(async () => {
    await client.end();
    await server.stop();
    await database.close();
  });

  const drivers = {
    pg: (text: string) => client.query({ text, rowMode: "array" }),
    PGlite: (text: string) => database.query(text, [], { rowMode: "array" }),
  };

  for (const [name, run] of Object.entries(drivers)) {
    describe(name, () => {
      async function query(type: string, sql: string) {
        const { fields, rows } = await run(sql);
        return () => schemas[type].fromRows(fields, rows);
      }

      it("gives the tuples", async () => {
        expect((await query("Journey", select))()).to.deep.equal(journeys);
      });

      it("gives counts, large integers, bytes, arrays and JSON", async () => {
        const cases = [
          ["Count", "SELECT count(*) FROM journeys", [2]],
          ["Count", "SELECT sum(id) AS count FROM journeys", [3]],
          ["Serial", "SELECT 9007199254740993 AS serial", [9007199254740993n]],
          ["Photo", "SELECT '\\x0102'::bytea AS photo", [Buffer.of(1, 2)]],
          [
            "Extras",
            `SELECT array_agg(id) AS laps, '{"tags":["a"]}'::jsonb AS details FROM journeys`,
            [[1, 2], { tags: ["a"] }],
          ],
        ] as const;
        for (const [type, sql, row] of cases) expect((await query(type, sql))(), sql).to.deep.equal([row]);
      });

      it("names what does not fit", async () => {
        const cases = [
          ["Count", "SELECT 9007199254740993 AS count", "/0/count has more digits than a number can hold"],
          ["Count", "SELECT max(id) AS count FROM journeys WHERE false", "/0/count must be a safe integer (got null)"],
          ["Count", "SELECT 1 AS count, 2 AS count", "/count is a second column for the label count"],
          ["Extras", `SELECT '{}'::int[] AS laps, '{}'::jsonb AS details`, "/0/details/tags is required"],
        ] as const;
        for (const [type, sql, message] of cases) expect(messageOf(await query(type, sql)), sql).to.equal(message);
      });
    });
  }

  it("would be sent as they are only with fromRows, since pg gives a count as text", async () => {
    const { fields, rows } = await drivers.pg("SELECT count(*) FROM journeys");
    expect(messageOf(() => schemas.Count.encode(rows[0]))).to.equal("/count must be a safe integer (got a string)");
    expect(schemas.Count.stringify(schemas.Count.fromRows(fields, rows)[0])).to.equal('{"count":2}');
  });
});
