import { buildSubject } from "../support/projects.js";
import { raceOnEachNode, raceTables } from "../support/races.js";

function race(...words) {
  buildSubject();
  return raceTables(raceOnEachNode("parse.js", ...words));
}

export const parser = () => race();
export const spellings = () => race("spellings");
