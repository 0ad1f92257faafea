import assert from "node:assert/strict";
import addFormats from "ajv-formats";
import Ajv from "ajv/dist/2020.js";
import { byHand } from "../subject/by-hand.js";
import { makeShapes } from "../subject/shapes.js";
import { makeSpellings } from "../subject/spellings.js";
import { inlineSchema, readDocument, subjectProject } from "../support/projects.js";
import { raceShapes } from "../support/rounds.js";
import { importFile } from "../support/workspace.js";

const { schemas } = await importFile(subjectProject, "out/openapi/api.js");
const document = readDocument(subjectProject);
const ajv = addFormats(new Ajv({ discriminator: true, strictTypes: false }));

const shapes = makeShapes().map((shape) => ({ ...shape, json: JSON.stringify(byHand[shape.type](shape.value)) }));
const cases = process.argv[2] === "spellings" ? makeSpellings(shapes) : shapes;

function outcomeOf(read) {
  try {
    return read();
  } catch (error) {
    return error;
  }
}

const races = cases.map(({ name, type, value, json, isText, isFaulty }) => {
  const { parse } = schemas[type];
  const validate = ajv.compile(inlineSchema(document, document.components.schemas[type]));
  const bytes = Buffer.from(json);
  const body = isText ? bytes.toString() : bytes;
  const ours = () => parse(body);
  const theirs = () => {
    const data = JSON.parse(body.toString());
    if (!validate(data)) throw new Error(`Ajv rejects: ${name}`);
    return data;
  };
  if (isFaulty) assert.ok([ours, theirs].every((read) => outcomeOf(read) instanceof Error));
  else assert.deepEqual(ours(), value, `tuplewire's value differs on: ${name}`);
  const [tuplewire, peer] = [ours, theirs].map((read) => (isFaulty ? () => outcomeOf(read) : read));
  return { name, contenders: { tuplewire, "JSON.parse and Ajv": peer } };
});

console.log(JSON.stringify(await raceShapes(races)));
