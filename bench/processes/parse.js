import assert from "node:assert/strict";
import addFormats from "ajv-formats";
import Ajv from "ajv/dist/2020.js";
import { byHand } from "../subject/by-hand.js";
import { makeShapes } from "../subject/shapes.js";
import { inlineSchema, readDocument, subjectProject } from "../support/projects.js";
import { raceShapes } from "../support/rounds.js";
import { importFile } from "../support/workspace.js";

const { schemas } = await importFile(subjectProject, "out/openapi/api.js");
const document = readDocument(subjectProject);
const ajv = addFormats(new Ajv({ discriminator: true, strictTypes: false }));

const races = makeShapes().map(({ name, type, value }) => {
  const { parse } = schemas[type];
  const validate = ajv.compile(inlineSchema(document, document.components.schemas[type]));
  const text = Buffer.from(JSON.stringify(byHand[type](value))).toString();
  const contenders = {
    tuplewire: () => parse(text),
    "JSON.parse and Ajv": () => {
      const data = JSON.parse(text);
      if (!validate(data)) throw new Error(`Ajv rejects: ${name}`);
      return data;
    },
  };
  assert.deepEqual(parse(text), value, `tuplewire's value differs on: ${name}`);
  return { name, contenders };
});

console.log(JSON.stringify(await raceShapes(races)));
