import { buildSubject } from "../support/projects.js";
import { raceOnEachNode, raceTable } from "../support/races.js";

function race(...words) {
  buildSubject();
  return { tables: raceOnEachNode("parse.js", ...words).map(raceTable) };
}

export const parser = () => race();
export const spellings = () => race("spellings");
