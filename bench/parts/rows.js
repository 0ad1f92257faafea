import { buildSubject } from "../support/projects.js";
import { raceOnEachNode, raceTable } from "../support/races.js";

export function rows() {
  buildSubject();
  return { tables: raceOnEachNode("rows.js").map(raceTable) };
}
