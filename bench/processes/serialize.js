import assert from "node:assert/strict";
import fastJsonStringify from "fast-json-stringify";
import { byHand } from "../subject/by-hand.js";
import { makeShapes } from "../subject/shapes.js";
import { inlineSchema, readDocument, subjectProject, typiaProject } from "../support/projects.js";
import { raceShapes } from "../support/rounds.js";
import { importFile } from "../support/workspace.js";

const { schemas } = await importFile(subjectProject, "out/openapi/api.js");
const typia = await importFile(typiaProject, "out/typia.js");
const document = readDocument(subjectProject);

const races = makeShapes().map(({ name, type, value }) => {
  const [{ encode }, toObjects, withTypia] = [schemas[type], byHand[type], typia[type]];
  const withSchema = fastJsonStringify(inlineSchema(document, document.components.schemas[type]), {
    ajv: { discriminator: true, strictTypes: false },
  });
  const objects = toObjects(value);
  const contenders = {
    tuplewire: () => encode(value),
    "JSON.stringify": () => Buffer.from(JSON.stringify(objects)),
    "fast-json-stringify": () => Buffer.from(withSchema(objects)),
    typia: () => Buffer.from(withTypia(objects)),
    "mapped by hand": () => Buffer.from(JSON.stringify(toObjects(value))),
  };

  const json = JSON.stringify(objects);
  assert.ok(Buffer.from(json).equals(encode(value)), `tuplewire's bytes differ on: ${name}`);
  for (const [contender, write] of Object.entries(contenders)) {
    // typia moves optional properties to the front, so the texts are compared as data.
    assert.deepEqual(JSON.parse(Buffer.from(write()).toString()), JSON.parse(json), `${contender} differs on: ${name}`);
  }
  return { name, contenders };
});

console.log(JSON.stringify(await raceShapes(races)));
