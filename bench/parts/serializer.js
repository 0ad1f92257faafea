import { drawChart } from "../support/chart.js";
import { buildSubject, buildTypia } from "../support/projects.js";
import { raceOnEachNode, raceTable } from "../support/races.js";

function race(method) {
  buildSubject();
  buildTypia();
  return raceOnEachNode("serialize.js", method);
}

export function serializer() {
  const runs = race("encode");
  return { tables: runs.map(raceTable), chart: drawChart(runs) };
}

export function stringify() {
  return { tables: race("stringify").map(raceTable) };
}
