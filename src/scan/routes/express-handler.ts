import { ts } from "ts-morph";
import { signatureProblems } from "../../diagnostics/route-problems.js";
import { anyMediaType, isBodiless, type Input, type Operation, type Result } from "../../model/operation.js";
import { parameterNames } from "../../model/path-template.js";
import type { Field, Shape } from "../../model/shape.js";
import { isGroup } from "../../model/text.js";
import { checkSentLabels } from "../label-safety/check-labels.js";
import type { TypeUse } from "../types/type-scanner.js";
import { sendsOf, type Send } from "./express-sends.js";
import { expressRole, isPlaceholder, responseBodyType } from "./express-types.js";
import { membersOf, propertyType } from "./expressions.js";
import { readGroup, reportObstacle } from "./groups.js";
import { parametersOf, type HandlerParameter, type HandlerSignature } from "./handler-signature.js";
import { checkClashes } from "./inputs.js";
import { carriersOf, oneOrMany, payloadOf } from "./payloads.js";
import { sortResults } from "./results.js";
import { reportIn, routeName, type RouteScan, type RouteSite } from "./route-scan.js";

/** One type argument of the request or the response. */
interface Part {
  readonly type: ts.Type;
  readonly use: TypeUse;
}

/** What a plain Express handler takes and sends, or nothing if the handler is not one. */
export function readExpressHandler(
  scan: RouteScan,
  site: RouteSite,
  handler: HandlerSignature,
  produces: string | undefined,
): Pick<Operation, "inputs" | "results"> | undefined {
  const { checker } = scan;
  const { implementation } = handler;
  // A wrapper such as `asyncHandler` may forget the type arguments of the function inside it.
  const inner = handler.wrapped && implementation && checker.getSignatureFromDeclaration(implementation);
  const lists = [inner ? parametersOf(checker, inner, implementation) : [], handler.parameters];
  const [requests = [], responses = []] = (["Request", "Response"] as const).map((role, index) =>
    lists.flatMap((list) => list[index] ?? []).filter(({ type }) => expressRole(checker, type) === role),
  );
  if (requests.length + responses.length === 0) return undefined;
  for (const { typeNode } of [...requests, ...responses])
    if (typeNode) scan.types.reportUnresolved(typeNode, routeName(site));

  const find = (among: readonly HandlerParameter[], pick: (type: ts.Type) => ts.Type | undefined): Part | undefined => {
    for (const { declaration, typeNode, type: whole } of among) {
      const type = pick(whole);
      const node = typeNode ?? declaration.name;
      if (type && !isPlaceholder(checker, type))
        return { type, use: { direction: "request", node, typeNode, via: routeName(site) } };
    }
    return undefined;
  };
  const [params, query, body] = ["params", "query", "body"].map((name) =>
    find(requests, (type) => propertyType(checker, type, name)),
  );
  const sent =
    find(responses, (type) => responseBodyType(checker, type)) ??
    find(requests, (type) => responseBodyType(checker, propertyType(checker, type, "res") ?? type));

  const read = [
    params && { node: params.use.node, input: groupInput(scan, site, params, "path") },
    query && { node: query.use.node, input: groupInput(scan, site, query, "query") },
    body && { node: body.use.node, input: bodyInput(scan, body) },
  ].flatMap((entry) => (entry?.input ? { node: entry.node, input: entry.input } : []));
  checkClashes(scan, site, read);

  const response = responses.find(({ declaration }) => declaration.parent === implementation)?.declaration;
  const { sends, complete } =
    implementation && response ? sendsOf(checker, implementation, response) : { sends: [], complete: false };
  if (sent && implementation) {
    const values = sends.flatMap(({ value }) => value ?? []);
    checkSentLabels(scan, site, implementation, values, sent.type);
  }
  return { inputs: read.map(({ input }) => input), results: readSends(scan, sends, complete, sent, produces) };
}

function bodyInput(scan: RouteScan, { type, use }: Part): Input {
  const present = membersOf(type).filter((member) => !(member.flags & ts.TypeFlags.VoidLike));
  const optional = present.length < membersOf(type).length;
  const shape = scan.types.shapeOf(optional ? oneOrMany(present) : type, use);
  return { kind: "body", key: "body", field: { ...plainField("body", shape), optional } };
}

function plainField(name: string, shape: Shape): Field {
  return { key: name, name, shape, optional: false, omitsNull: false, travel: "both" };
}

function groupInput(
  scan: RouteScan,
  site: RouteSite,
  { type, use }: Part,
  location: "path" | "query",
): Input | undefined {
  const source = { key: location === "path" ? "params" : "query", location, node: use.node };
  const declared = scan.types.shapeOf(type, { ...use, textual: location === "path" });
  if (!isGroup(declared)) {
    if (declared.kind !== "never") reportObstacle(scan, site, { obstacle: "not an object", trail: [] }, source);
    return undefined;
  }
  const shape = location === "path" ? withSegments(declared, parameterNames(site.path)) : declared;
  const group = readGroup(scan, site, { ...source, shape, optional: false });
  for (const { name, required } of location === "path" && group ? group.members : []) {
    if (required && !parameterNames(site.path).includes(name)) {
      reportIn(scan, site, signatureProblems.unknownPathParameter(name, site.path), use.node);
    }
  }
  return group && { kind: "group", in: location, key: source.key, ...group };
}

/** Segments that the type leaves out stay in `req.params` as strings, for the middleware that reads them. */
function withSegments(shape: Shape, segments: readonly string[]): Shape {
  if (shape.kind !== "object" || shape.entries.length > 0) return shape;
  const missing = segments.filter((segment) => !shape.fields.some(({ name }) => name === segment));
  const added = missing.map((name) => plainField(name, { kind: "string", rules: [] }));
  return added.length === 0 ? shape : { ...shape, title: undefined, fields: [...shape.fields, ...added] };
}

function readSends(
  scan: RouteScan,
  seen: readonly Send[],
  complete: boolean,
  sent: Part | undefined,
  produces: string | undefined,
): Result[] {
  const { checker } = scan;
  const succeeds = seen.some(({ statuses }) => statuses.some((status) => status < 400));
  const sends: readonly Send[] = succeeds ? seen : [...seen, { statuses: [200], body: "value" }];
  const branches = sent ? membersOf(sent.type) : [];
  const branchesSent = (wanted: (status: number) => boolean): ts.Type[] =>
    sends.flatMap(({ statuses, value }) => {
      const types = value && statuses.some(wanted) ? membersOf(checker.getTypeAtLocation(value)) : [];
      const known = types.filter((type) => !(type.flags & ts.TypeFlags.Any));
      return branches.filter((branch) => known.some((type) => checker.isTypeAssignableTo(type, branch)));
    });
  // A branch that is only ever sent with an error status is no part of a success.
  const successBranches = (): readonly ts.Type[] => {
    if (branches.length < 2 || !complete) return branches;
    const [failures, successes] = [branchesSent((status) => status >= 400), branchesSent((status) => status < 400)];
    const kept = branches.filter((branch) => successes.includes(branch) || !failures.includes(branch));
    return successes.length > 0 ? kept : branches;
  };

  const results = [...new Set(sends.flatMap(({ statuses }) => statuses))].flatMap((status): Result[] => {
    const common = { status, via: "value" } as const;
    const has = (body: Send["body"]): boolean =>
      sends.some((send) => send.body === body && send.statuses.includes(status));
    if (isBodiless(status)) return [{ ...common, kind: "empty" }];
    const chosen = !has("value") ? [] : status < 400 ? successBranches() : branchesSent((other) => other === status);
    const types = sent && new Set(chosen).size === branches.length ? [sent.type] : chosen;
    const carriers = types.flatMap((type) => carriersOf(scan, type, produces));
    const json = carriers.filter(({ kind }) => kind === "json").map(({ type }) => type);
    const raw = has("other") || (has("value") && json.length === 0) || carriers.some(({ kind }) => kind === "bytes");
    return [
      ...(has("none") ? [{ kind: "empty" } as const] : []),
      ...(sent && json.length > 0
        ? [payloadOf(scan, "json", json, { ...sent.use, direction: "response" }, produces)]
        : []),
      ...(raw ? [{ kind: "bytes", mediaType: (status < 300 ? produces : undefined) ?? anyMediaType } as const] : []),
    ].map((payload) => ({ ...payload, ...common }));
  });
  return sortResults(results);
}
