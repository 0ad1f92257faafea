import type { ApiChange } from "../result.js";
import { breaks, diffSchemas, type Difference, type Direction, type Documents } from "./diff-schemas.js";
import { listOf, membersOf, objectOf, pairs, resolve, type JsonObject } from "./json.js";

export interface Operation {
  /** Such as `GET /trips/{id}`. */
  readonly route: string;
  readonly object: JsonObject;
}

export function* diffOperation(documents: Documents, before: Operation, after: Operation): Generator<ApiChange> {
  const at = (part: string, differences: Iterable<Difference>): ApiChange[] =>
    [...differences].map((difference) => ({ where: `${after.route} ${part}`.trimEnd(), ...difference }));
  yield* at("", diffHeading(documents, before, after));

  for (const [, was, is] of pairs(parametersOf(documents.before, before), parametersOf(documents.after, after))) {
    const { in: place, name } = is ?? was ?? {};
    yield* at(`${String(place)} "${String(name)}"`, diffPart(documents, "request", was, is));
  }
  const bodyOf = (document: JsonObject, { object }: Operation): JsonObject | undefined =>
    object.requestBody === undefined ? undefined : resolve(document, object.requestBody);
  yield* at("body", diffPart(documents, "request", bodyOf(documents.before, before), bodyOf(documents.after, after)));

  for (const [status, was, is] of pairs(membersOf(before.object.responses), membersOf(after.object.responses))) {
    // Clients handle errors in general, but each success in particular.
    if (!was || !is) yield* at(status, [{ what: is ? "added" : "removed", breaking: /^[23]/.test(status) }]);
    else {
      const [earlier, later] = [resolve(documents.before, was), resolve(documents.after, is)];
      yield* at(status, diffPart(documents, "response", earlier, later));
      for (const [name, ...header] of pairs(membersOf(earlier.headers), membersOf(later.headers))) {
        yield* at(`${status} header "${name}"`, diffPart(documents, "response", ...header));
      }
    }
  }
}

function* diffHeading(documents: Documents, before: Operation, after: Operation): Generator<Difference> {
  const [was, is] = [before.object, after.object];
  if (before.route !== after.route) yield { what: `was ${before.route}`, breaking: false };
  if (was.operationId !== is.operationId) {
    const what = `operation id changed from "${String(was.operationId)}" to "${String(is.operationId)}"`;
    yield { what, breaking: false };
  }
  if (was.deprecated !== is.deprecated)
    yield { what: is.deprecated ? "deprecated" : "no longer deprecated", breaking: false };

  const earlier = credentialsOf(was.security ?? documents.before.security);
  const later = credentialsOf(is.security ?? documents.after.security);
  const describe = (alternatives: string[][]): string =>
    alternatives.map((needs) => needs.join(" + ") || "none").join(" or ");
  if (describe(earlier) !== describe(later)) {
    const breaking = earlier.some((held) => !later.some((needs) => needs.every((need) => held.includes(need))));
    yield { what: `security changed from ${describe(earlier)} to ${describe(later)}`, breaking };
  }
}

/** The alternatives of a security requirement, each as the schemes and scopes that it needs. */
function credentialsOf(security: unknown): string[][] {
  const alternatives = listOf(security).map((requirement) =>
    Object.entries(objectOf(requirement)).flatMap(([scheme, scopes]) => [
      scheme,
      ...listOf(scopes).map((scope) => `${scheme}(${String(scope)})`),
    ]),
  );
  return alternatives.length > 0 ? alternatives : [[]];
}

/** By what identifies each on the wire: a path parameter's position, and a header's name in any case. */
function parametersOf(document: JsonObject, { route, object }: Operation): Map<string, JsonObject> {
  const segments: readonly string[] = route.match(/(?<=\{)[^}]*/g) ?? [];
  return new Map(
    listOf(object.parameters).map((value) => {
      const parameter = resolve(document, value);
      const [place, name] = [String(parameter.in), String(parameter.name)];
      const key = place === "path" ? segments.indexOf(name) : place === "header" ? name.toLowerCase() : name;
      return [`${place} ${key}`, parameter];
    }),
  );
}

/** A parameter, a header, a request body or a response. */
export function* diffPart(
  documents: Documents,
  direction: Direction,
  before: JsonObject | undefined,
  after: JsonObject | undefined,
): Generator<Difference> {
  if (!before || !after) {
    if (before) yield { what: "removed", breaking: true };
    if (after) yield { what: "added", breaking: after.required === true && direction === "request" };
    return;
  }
  if (after.required && !before.required) yield { what: "now required", breaking: breaks("narrower", direction) };
  if (before.required && !after.required) yield { what: "now optional", breaking: breaks("wider", direction) };
  if (before["x-wildcard"] !== after["x-wildcard"]) {
    const isRest = after["x-wildcard"] === true;
    yield { what: `${isRest ? "now" : "no longer"} takes the rest of the path`, breaking: !isRest };
  }
  yield* diffSchemas(documents, direction, before.schema, after.schema);
  const contents = membersOf(after.content);
  for (const [mediaType, was, is] of pairs(membersOf(before.content), contents)) {
    const isStillTaken = direction === "request" && rangesOver(mediaType).some((range) => contents.has(range));
    if (!was || !is) yield { what: `${mediaType} ${is ? "added" : "removed"}`, breaking: !is && !isStillTaken };
    else {
      // Only OpenAPI 3.2 has the second, so a change of version leaves nothing to compare it with.
      for (const key of ["schema", "itemSchema"].filter((field) => field in was && field in is)) {
        yield* diffSchemas(documents, direction, was[key], is[key]);
      }
    }
  }
}

function rangesOver(mediaType: string): string[] {
  return [mediaType.replace(/\/.*/, "/*"), "*/*"];
}
