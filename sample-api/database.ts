import Database from "libsql";

/** Opens an SQLite database in memory, with a few trips in it. */
export function openDatabase(): Database.Database {
  const database = new Database(":memory:");
  database.exec(`
    CREATE TABLE trips (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      name TEXT NOT NULL,
      day TEXT NOT NULL,
      distance REAL NOT NULL,
      minutes INTEGER NOT NULL,
      speed REAL GENERATED ALWAYS AS (round(distance * 60 / minutes, 1))
    );
    INSERT INTO trips (name, day, distance, minutes) VALUES
      ('Walk to the lighthouse', '2025-04-06', 4, 48),
      ('River path', '2025-04-12', 31.5, 90),
      ('Over the pass', '2025-05-03', 88, 275),
      ('Morning commute', '2025-05-05', 12.4, 31),
      ('Lake circuit', '2025-06-21', 54, 150);
  `);
  return database;
}
