import { buildSubject } from "../support/projects.js";
import { raceOnEachNode, raceTables } from "../support/races.js";

export function rows() {
  buildSubject();
  return raceTables(raceOnEachNode("rows.js"));
}
