import { isDeepStrictEqual } from "node:util";
import type { ApiChange } from "../result.js";
import { diffOperation, diffPart, type Operation } from "./diff-operations.js";
import { diffSchemas, type Documents } from "./diff-schemas.js";
import { membersOf, objectOf, pairs, resolve, type JsonObject } from "./json.js";

const methods = ["get", "put", "post", "delete", "options", "head", "patch"];

/** What changed for a client. Wording, and the names of components, are not part of it. */
export function diffDocuments(before: unknown, after: unknown): ApiChange[] {
  const documents = { before: objectOf(before), after: objectOf(after) };
  const changes = [
    ...diffRoutes(documents),
    ...diffWebhooks(documents),
    ...diffSecuritySchemes(documents),
    ...diffLoneSchemas(documents),
  ];
  // One schema under several media types changes once.
  return [...new Map(changes.map((change) => [`${change.where}: ${change.what}`, change])).values()];
}

/** The parts of the document that differ, to explain drift that `diffDocuments` has nothing to say of. */
export function diffSections(before: unknown, after: unknown): ApiChange[] {
  const sectionsOf = (document: unknown): Map<string, unknown> => new Map(Object.entries(objectOf(document)));
  return pairs(sectionsOf(before), sectionsOf(after))
    .filter(([, was, is]) => !isDeepStrictEqual(was, is))
    .map(([name]) => ({ where: "document", what: `details of "${name}" changed`, breaking: false }));
}

function* diffRoutes(documents: Documents): Generator<ApiChange> {
  for (const [, was, is] of pairs(operationsOf(documents.before), operationsOf(documents.after))) {
    if (was && is) yield* diffOperation(documents, was, is);
    else if (was) yield { where: was.route, what: "removed", breaking: true };
    else if (is) yield { where: is.route, what: "added", breaking: false };
  }
}

/** The server writes a webhook's body, so it is judged as a response is. */
function* diffWebhooks(documents: Documents): Generator<ApiChange> {
  const bodiesOf = (document: JsonObject): Map<string, JsonObject> =>
    new Map(
      [...membersOf(webhooksOf(document))].map(([name, { post }]) => [
        name,
        resolve(document, objectOf(post).requestBody),
      ]),
    );
  for (const [name, was, is] of pairs(bodiesOf(documents.before), bodiesOf(documents.after))) {
    for (const difference of diffPart(documents, "response", was, is))
      yield { where: `webhook ${name}`, ...difference };
  }
}

function webhooksOf(document: JsonObject): unknown {
  return document.webhooks ?? document["x-webhooks"];
}

function operationsOf(document: JsonObject): Map<string, Operation> {
  const operations = new Map<string, Operation>();
  for (const [path, item] of membersOf(document.paths)) {
    for (const [method, object] of membersOf(item)) {
      const route = `${method.toUpperCase()} ${path}`;
      if (methods.includes(method)) operations.set(route.replace(/\{[^}]*\}/g, "{}"), { route, object });
    }
  }
  return operations;
}

function* diffSecuritySchemes({ before, after }: Documents): Generator<ApiChange> {
  for (const [name, was, is] of pairs(components(before, "securitySchemes"), components(after, "securitySchemes"))) {
    if (!was || !is) continue;
    for (const key of ["type", "scheme", "in", "name"].filter((field) => !isDeepStrictEqual(was[field], is[field]))) {
      yield { where: `security scheme ${name}`, what: `"${key}" changed`, breaking: true };
    }
  }
}

/** Types tagged `@schema` that no route or webhook reaches, which either side may write. */
function* diffLoneSchemas(documents: Documents): Generator<ApiChange> {
  const reached = new Set([...reachedByRoutes(documents.before), ...reachedByRoutes(documents.after)]);
  for (const [name, was, is] of pairs(
    components(documents.before, "schemas"),
    components(documents.after, "schemas"),
  )) {
    if (reached.has(`#/components/schemas/${name}`)) continue;
    const where = `schema ${name}`;
    if (!was || !is) yield { where, what: is ? "added" : "removed", breaking: !is };
    else yield* diffSchemas(documents, "both", was, is).map((difference) => ({ where, ...difference }));
  }
}

function reachedByRoutes(document: JsonObject): Set<string> {
  const references = new Set<string>();
  const pending = [document.paths, webhooksOf(document)];
  for (const value of pending) {
    for (const [key, member] of Object.entries(objectOf(value))) {
      if (key !== "$ref" || typeof member !== "string") pending.push(member);
      else if (!references.has(member)) {
        references.add(member);
        pending.push(resolve(document, { $ref: member }));
      }
    }
  }
  return references;
}

function components(document: JsonObject, kind: string): Map<string, JsonObject> {
  return membersOf(objectOf(document.components)[kind]);
}
