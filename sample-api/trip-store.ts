import type Database from "libsql";
import { schemas } from "../openapi/api.js";
import type { Day, Month, NewTrip, Pace, Page, Records, Trip } from "./types.js";

const trips = `SELECT ${schemas.Trip.labels.join(", ")} FROM trips`;

/** In raw mode the driver gives each row as an array. `fromRows` checks it against the labels, by column name. */
export class TripStore {
  readonly #database: Database.Database;

  constructor(database: Database.Database) {
    this.#database = database;
  }

  page(search: string, limit: number, offset: number): Page<Trip> {
    const matching = `${trips} WHERE instr(lower(name), lower(?))`;
    const items = this.#query(`${matching} ORDER BY id LIMIT ? OFFSET ?`, search, limit, offset);
    const [, counts] = this.#query(`SELECT count(*) FROM (${matching})`, search);
    return [schemas.Trip.fromRows(...items), Number(counts.flat()[0])];
  }

  find(id: number): Trip | undefined {
    return schemas.Trip.fromRows(...this.#query(`${trips} WHERE id = ?`, id))[0];
  }

  /** The columns are not in the labels' order, and need not be. */
  pace(id: number): Pace | undefined {
    return schemas.Pace.fromRows(...this.#query("SELECT distance, speed FROM trips WHERE id = ?", id))[0];
  }

  all(since: Day = ""): Iterable<Trip> {
    const statement = this.#database.prepare(`${trips} WHERE day >= ? ORDER BY id`).raw();
    return schemas.Trip.fromRows(statement.columns(), statement.iterate([since]));
  }

  months(since: Day = ""): Month[] {
    const sums = "SELECT substr(day, 1, 7) AS month, count(*) AS trips, sum(distance) AS distance FROM trips";
    return schemas.Month.fromRows(...this.#query(`${sums} WHERE day >= ? GROUP BY 1 ORDER BY 1`, since));
  }

  records(since: Day = ""): Records {
    const best = (column: string): string => `SELECT name, ${column} FROM trips WHERE day >= ? ORDER BY 2 DESC LIMIT 1`;
    const [longest = null] = schemas.Longest.fromRows(...this.#query(best("distance"), since));
    const [fastest = null] = schemas.Fastest.fromRows(...this.#query(best("speed"), since));
    return { longest, fastest };
  }

  add(trip: NewTrip): number {
    const insert = this.#database.prepare("INSERT INTO trips (name, day, distance, minutes) VALUES (?, ?, ?, ?)");
    return Number(insert.run(trip).lastInsertRowid);
  }

  replace(id: number, trip: NewTrip): boolean {
    const update = this.#database.prepare("UPDATE trips SET name = ?, day = ?, distance = ?, minutes = ? WHERE id = ?");
    return update.run([...trip, id]).changes > 0;
  }

  remove(id: number): boolean {
    return this.#database.prepare("DELETE FROM trips WHERE id = ?").run([id]).changes > 0;
  }

  #query(sql: string, ...values: (string | number)[]): [columns: { name: string }[], rows: unknown[]] {
    const statement = this.#database.prepare(sql).raw();
    return [statement.columns(), statement.all(values)];
  }
}
