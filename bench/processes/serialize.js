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

const method = process.argv[2];
/** The peers give a string, which `encode` has no need of. */
const finish = method === "encode" ? (text) => Buffer.from(text) : (text) => text;

const races = makeShapes().map(({ name, type, value }) => {
  const [ours, toObjects, withTypia] = [schemas[type][method], byHand[type], typia[type]];
  const withSchema = fastJsonStringify(inlineSchema(document, document.components.schemas[type]), {
    ajv: { discriminator: true, strictTypes: false },
  });
  const objects = toObjects(value);
  const contenders = {
    tuplewire: () => ours(value),
    "JSON.stringify": () => finish(JSON.stringify(objects)),
    "fast-json-stringify": () => finish(withSchema(objects)),
    typia: () => finish(withTypia(objects)),
    "mapped by hand": () => finish(JSON.stringify(toObjects(value))),
  };

  const json = JSON.stringify(objects);
  assert.ok(Buffer.from(json).equals(Buffer.from(ours(value))), `tuplewire's bytes differ on: ${name}`);
  for (const [contender, write] of Object.entries(contenders)) {
    // typia moves optional properties to the front, so the texts are compared as data.
    assert.deepEqual(JSON.parse(Buffer.from(write()).toString()), JSON.parse(json), `${contender} differs on: ${name}`);
  }
  return { name, contenders };
});

console.log(JSON.stringify(await raceShapes(races)));
