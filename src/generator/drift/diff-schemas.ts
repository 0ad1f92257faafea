import { branchesOf, covers, tagsOf, type Branch } from "./branches.js";
import { changedConstraints, type Effect } from "./constraints.js";
import { listOf, membersOf, objectOf, pairs, resolve, type JsonObject } from "./json.js";

export interface Documents {
  readonly before: JsonObject;
  readonly after: JsonObject;
}

/** Who writes values of a schema: the client, the server, or either. */
export type Direction = "request" | "response" | "both";

export interface Difference {
  readonly what: string;
  readonly breaking: boolean;
}

interface Walk {
  readonly documents: Documents;
  readonly direction: Direction;
  readonly visited: Map<unknown, Set<unknown>>;
  readonly differences: Difference[];
}

/** A request breaks clients when it allows less than before, and a response when it allows more. */
export function breaks(effect: Effect, direction: Direction): boolean {
  if (effect === "both" || effect === "neither") return effect === "both";
  return direction !== (effect === "wider" ? "request" : "response");
}

export function diffSchemas(documents: Documents, direction: Direction, before: unknown, after: unknown): Difference[] {
  const walk: Walk = { documents, direction, visited: new Map(), differences: [] };
  compare(walk, "", before, after);
  return walk.differences;
}

function note(walk: Walk, path: string, what: string, effect: Effect): void {
  walk.differences.push({ what: path === "" ? what : `"${path}" ${what}`, breaking: breaks(effect, walk.direction) });
}

function isFirstVisit({ visited }: Walk, before: unknown, after: unknown): boolean {
  const partners = visited.get(before) ?? new Set();
  if (partners.has(after)) return false;
  visited.set(before, partners.add(after));
  return true;
}

function compare(walk: Walk, path: string, before: unknown, after: unknown): void {
  if (before === after || !isFirstVisit(walk, before, after)) return;
  const earlier = branchesOf(walk.documents.before, before);
  const later = branchesOf(walk.documents.after, after);
  const gone = new Set(earlier);
  const added = new Set(later);
  for (const [was, is] of likelyPairs(walk.documents, earlier, later)) {
    if (!gone.has(was) || !added.has(is)) continue;
    gone.delete(was);
    added.delete(is);
    if (was.literal === undefined) compareBranches(walk, path, was.schema, is.schema);
  }
  const isNarrower = [...gone].some((was) => !later.some((is) => covers(is, was)));
  const isWider = [...added].some((is) => !earlier.some((was) => covers(was, is)));
  const effect = isWider ? (isNarrower ? "both" : "wider") : isNarrower ? "narrower" : "neither";
  const was = describe(walk.documents.before, gone);
  const is = describe(walk.documents.after, added);
  if (was && is) note(walk, path, `changed from ${was} to ${is}`, effect);
  else if (was) note(walk, path, `can no longer be ${was}`, effect);
  else if (is) note(walk, path, `can now be ${is}`, effect);
}

/** The branches that may be one and the same before and after, the most alike first. */
function likelyPairs(documents: Documents, earlier: Branch[], later: Branch[]): [Branch, Branch, number][] {
  const isUnion = [earlier, later].some((branches) => branches.filter(({ type }) => type === "object").length > 1);
  const likeness = (was: Branch, is: Branch): number => {
    if (was.type !== is.type || was.literal !== is.literal) return -1;
    if (was.type === "array") return Number(JSON.stringify(was.schema) === JSON.stringify(is.schema));
    if (was.type !== "object" || !isUnion) return 0;
    const tags = pairs(tagsOf(documents.before, was), tagsOf(documents.after, is));
    if (tags.some(([, a, b]) => a !== undefined && b !== undefined && a !== b)) return -1;
    const properties = pairs(membersOf(was.schema.properties), membersOf(is.schema.properties));
    return (1 + properties.filter(([, a, b]) => a && b).length) / (1 + properties.length);
  };
  return earlier
    .flatMap((was) =>
      later.map((is): [Branch, Branch, number] => [was, is, likeness(was, is)]).filter(([, , score]) => score >= 0),
    )
    .sort((a, b) => b[2] - a[2]);
}

function describe(document: JsonObject, branches: ReadonlySet<Branch>): string {
  const names = [...branches].map((branch) => {
    const tags = tagsOf(document, branch);
    const keys = [...membersOf(branch.schema.properties).keys()];
    const shown = tags.size > 0 ? [...tags].map(([name, value]) => `${name}: ${value}`) : keys;
    return branch.literal ?? (shown.length > 0 ? `{ ${shown.join(", ")} }` : branch.type);
  });
  return names.join(" or ");
}

function compareBranches(walk: Walk, path: string, before: JsonObject, after: JsonObject): void {
  for (const [what, effect] of changedConstraints(before, after)) note(walk, path, what, effect);
  comparePositions(walk, path, before, after);
  compare(walk, `${path}[]`, before.items, after.items);
  if (!(before.properties && after.properties) || isFirstVisit(walk, before.properties, after.properties)) {
    compareProperties(walk, path, before, after);
  }
  const [was, is] = [before.additionalProperties, after.additionalProperties];
  if (typeof was === "object" || typeof is === "object") compare(walk, `${path}{}`, was, is);
  else if (is === false && was !== false) note(walk, path, "now rejects unknown properties", "narrower");
  else if (was === false && is !== false) note(walk, path, "no longer rejects unknown properties", "neither");
}

function comparePositions(walk: Walk, path: string, before: JsonObject, after: JsonObject): void {
  const [earlier, later] = [listOf(before.prefixItems), listOf(after.prefixItems)];
  const titles = earlier.map((item) => objectOf(item).title);
  const shared = Math.min(Number(before.maxItems ?? Infinity), Number(after.maxItems ?? Infinity));
  for (let index = 0; index < Math.min(shared, Math.max(earlier.length, later.length)); index++) {
    const [was, is] = [titles[index], objectOf(later[index]).title];
    if (typeof was === "string" && typeof is === "string" && was !== is) {
      // A new label is only wording, but one that stood elsewhere means that the values have changed places.
      note(walk, `${path}[${index}]`, `is now "${is}", was "${was}"`, titles.includes(is) ? "both" : "neither");
    }
    compare(walk, `${path}[${index}]`, earlier[index] ?? before.items, later[index] ?? after.items);
  }
}

function compareProperties(walk: Walk, parent: string, before: JsonObject, after: JsonObject): void {
  const absent = { request: "readOnly", response: "writeOnly", both: undefined }[walk.direction];
  const sent = (document: JsonObject, schema: JsonObject): Map<string, JsonObject> =>
    new Map(
      [...membersOf(schema.properties)].filter(([, property]) => !absent || !resolve(document, property)[absent]),
    );
  const [earlier, later] = [sent(walk.documents.before, before), sent(walk.documents.after, after)];
  const pathOf = (name: string): string => (parent === "" ? name : `${parent}.${name}`);
  // Harmless on the wire, but a handler that was not changed with the labels now sends values under the wrong names.
  const wasOrder = [...earlier.keys()].filter((name) => later.has(name));
  const isOrder = [...later.keys()].filter((name) => earlier.has(name));
  const moved = isOrder.find((name, index) => name !== wasOrder[index]);
  if (moved !== undefined) {
    note(walk, pathOf(moved), `now comes before "${String(wasOrder[isOrder.indexOf(moved)])}"`, "neither");
  }
  for (const [name, was, is] of pairs(earlier, later)) {
    const path = pathOf(name);
    const wasRequired = listOf(before.required).includes(name);
    const isRequired = listOf(after.required).includes(name);
    // In a request too, since what a client still sends under that name is lost.
    if (!is) note(walk, path, "removed", "both");
    else if (!was) note(walk, path, "added", isRequired ? "narrower" : "neither");
    else {
      if (isRequired && !wasRequired) note(walk, path, "now required", "narrower");
      if (wasRequired && !isRequired) note(walk, path, "now optional", "wider");
      compare(walk, path, was, is);
    }
  }
}
