import assert from "node:assert/strict";
import { makeRows } from "../subject/shapes.js";
import { subjectProject } from "../support/projects.js";
import { raceShapes } from "../support/rounds.js";
import { importFile } from "../support/workspace.js";

const { schemas } = await importFile(subjectProject, "out/openapi/api.js");
const { labels, fromRows } = schemas.Row;
const rows = makeRows(1000);

/** What a driver gives, and the mapping that one writes for it without tuplewire, which checks nothing. */
const results = [
  {
    name: "As declared",
    columns: labels,
    rows,
    byHand: ([id, name, distance, shared, city]) => ({ id, name, distance, shared, city }),
  },
  {
    name: "Columns in another order",
    columns: labels.toReversed(),
    rows: rows.map((row) => row.toReversed()),
    byHand: ([city, shared, distance, name, id]) => ({ id, name, distance, shared, city }),
  },
  {
    name: "Booleans as 0 and 1",
    columns: labels,
    rows: rows.map((row) => row.with(3, Number(row[3]))),
    byHand: ([id, name, distance, shared, city]) => ({ id, name, distance, shared: shared === 1, city }),
  },
  {
    name: "Numbers as text",
    columns: labels,
    rows: JSON.parse(JSON.stringify(rows.map((row) => row.with(0, String(row[0])).with(2, row[2].toFixed(2))))),
    byHand: ([id, name, distance, shared, city]) => ({
      id: Number(id),
      name,
      distance: Number(distance),
      shared,
      city,
    }),
  },
];

const races = results.map(({ name, columns, rows, byHand }) => {
  const fields = columns.map((column) => ({ name: column }));
  const ours = () => schemas.Rows.encode(fromRows(fields, rows));
  const theirs = () => Buffer.from(JSON.stringify(rows.map(byHand)));
  assert.ok(theirs().equals(ours()), `tuplewire's bytes differ on: ${name}`);
  return { name, contenders: { tuplewire: ours, "mapped by hand": theirs } };
});

console.log(JSON.stringify(await raceShapes(races)));
