import type Database from "libsql";
import type { Int } from "tuplewire";
import type { NewTrip, Pace, Page, Trip } from "./types.js";

const columns = "id, name, day, distance, minutes";

/** In raw mode the driver gives each row as an array, which is all that a named tuple is. Nothing is mapped. */
export class TripStore {
  readonly #database: Database.Database;

  constructor(database: Database.Database) {
    this.#database = database;
  }

  page(search: string, limit: number, offset: number): Page<Trip> {
    const matching = "FROM trips WHERE instr(lower(name), lower(?))";
    const items = this.#rows<Trip>(`SELECT ${columns} ${matching} ORDER BY id LIMIT ? OFFSET ?`, search, limit, offset);
    const [total = 0] = this.#rows<[number]>(`SELECT count(*) ${matching}`, search).flat();
    return [items, total];
  }

  find(id: number): Trip | undefined {
    return this.#rows<Trip>(`SELECT ${columns} FROM trips WHERE id = ?`, id)[0];
  }

  pace(id: number): Pace | undefined {
    return this.#rows<Pace>("SELECT speed, distance FROM trips WHERE id = ?", id)[0];
  }

  all(): Iterable<Trip> {
    return this.#database.prepare(`SELECT ${columns} FROM trips ORDER BY id`).raw().iterate([]) as Iterable<Trip>;
  }

  months(): [month: string, trips: Int, distance: number][] {
    return this.#rows("SELECT substr(day, 1, 7), count(*), sum(distance) FROM trips GROUP BY 1 ORDER BY 1");
  }

  best(column: "distance" | "speed"): [name: string, value: number] | null {
    return this.#rows<[string, number]>(`SELECT name, ${column} FROM trips ORDER BY 2 DESC LIMIT 1`)[0] ?? null;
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

  #rows<Row>(sql: string, ...values: (string | number)[]): Row[] {
    return this.#database.prepare(sql).raw().all(values) as Row[];
  }
}
