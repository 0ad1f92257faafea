import { join } from "node:path";
import { duration, ratio, table } from "./format.js";
import { subjectNodes } from "./nodes.js";
import { geometricMean } from "./rounds.js";
import { bench, runScript } from "./workspace.js";

/** Runs a script of processes/ that prints the result of `raceShapes`, and adds each shape's lead over its fastest peer. */
export function raceOnEachNode(script, ...words) {
  return subjectNodes().map(({ node, title }) => {
    const results = JSON.parse(runScript([join(bench, "processes", script), ...words], { node }));
    const shapes = results.map(({ name, times }) => {
      const { tuplewire, ...peers } = times;
      return { name, times, lead: Math.min(...Object.values(peers)) / tuplewire };
    });
    return { title, shapes, mean: geometricMean(shapes.map(({ lead }) => lead)) };
  });
}

function raceTable({ title, shapes, mean }) {
  const contenders = Object.keys(shapes[0].times);
  return table(
    [title, ...contenders, "Speed"],
    [
      ...shapes.map(({ name, times, lead }) => [name, ...Object.values(times).map(duration), ratio(lead)]),
      ["**Geometric mean**", ...contenders.map(() => ""), `**${ratio(mean)}**`],
    ],
  );
}

/** All times for the terminal, and for the page each shape's time and lead on each Node. */
export function raceTables(runs) {
  const row = (name, cellsOf) => [name, ...runs.flatMap(cellsOf)];
  const summary = table(
    row("Shape", ({ title }) => [title, "Speed"]),
    [
      ...runs[0].shapes.map(({ name }, at) =>
        row(name, ({ shapes }) => [duration(shapes[at].times.tuplewire), ratio(shapes[at].lead)]),
      ),
      row("**Geometric mean**", ({ mean }) => ["", `**${ratio(mean)}**`]),
    ],
  );
  return { tables: runs.map(raceTable), summary };
}
