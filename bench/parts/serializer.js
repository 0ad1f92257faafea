import { drawChart } from "../support/chart.js";
import { buildSubject, buildTypia } from "../support/projects.js";
import { raceOnEachNode, raceTables } from "../support/races.js";

function race(method) {
  buildSubject();
  buildTypia();
  return raceOnEachNode("serialize.js", method);
}

export function serializer() {
  const runs = race("encode");
  return { ...raceTables(runs), chart: drawChart(runs) };
}

export function stringify() {
  return raceTables(race("stringify"));
}
