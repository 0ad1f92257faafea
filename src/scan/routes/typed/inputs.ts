import { ts } from "ts-morph";
import { nestProblems } from "../../../diagnostics/nest-problems.js";
import { securityProblems } from "../../../diagnostics/security-problems.js";
import { signatureProblems } from "../../../diagnostics/signature-problems.js";
import { nearest } from "../../../model/nearest.js";
import type { Group, Input, Location } from "../../../model/operation.js";
import { parameterNames, wildcardName } from "../../../model/path-template.js";
import type { Field } from "../../../model/shape.js";
import { isGroup, textOf } from "../../../model/text.js";
import { brandOf } from "../../brand.js";
import { readJsDoc } from "../../jsdoc.js";
import { builtInName } from "../../types/kinds/built-ins.js";
import { definedMembers } from "../../types/checker/members.js";
import { expressRole } from "../express-types.js";
import { readGroup, reportObstacle } from "../groups.js";
import type { HandlerParameter, HandlerSignature } from "../handler-signature.js";
import { checkClashes } from "../input-clashes.js";
import { reportIn, routeName, useIn, type RouteScan, type RouteSite } from "../route-scan.js";
import { nestParameter } from "./nest-parameters.js";
import { bodyFormOf, readUnparsedBody } from "./unparsed-body.js";

const groupLocations = new Map<string, Location>([
  ["query", "query"],
  ["headers", "header"],
  ["cookies", "cookie"],
  ["form", "form"],
]);

/** What a handler may ask for by mistake, and a `Context` gives. */
const platformTypes = ["Request", "Response", "IncomingMessage", "ServerResponse", "AbortSignal"];

/** Where each of a handler's parameters comes from. */
export function readInputs(scan: RouteScan, site: RouteSite, handler: HandlerSignature): Input[] {
  const served = handler.parameters.slice(0, handler.parameters.findLastIndex((each) => !isLeftToDefault(each)) + 1);
  const keys = served.map(({ declaration }) => declaration.name.getText());
  const read = served.flatMap((parameter) => {
    const input = readInput(scan, site, parameter, keys);
    return input ? [{ input, node: parameter.declaration.name }] : [];
  });
  checkClashes(scan, site, read);

  const inputs = read.map(({ input }) => input);
  if (inputs.length < served.length) return inputs;
  const parameters = inputs.filter((input) => input.kind === "parameter");
  const unclaimed = parameters.filter((input) => input.in === "query").map(({ key }) => key);
  for (const name of parameterNames(site.path)) {
    if (parameters.some((input) => input.in === "path" && input.field.name === name)) continue;
    const meant = nearest(name, unclaimed) ?? unclaimed.find((key) => overlaps(key, name));
    reportIn(scan, site, signatureProblems.missingPathParameter(name, meant), site.place);
  }
  return inputs;
}

function overlaps(first: string, second: string): boolean {
  return first.toLowerCase().endsWith(second.toLowerCase()) || second.toLowerCase().endsWith(first.toLowerCase());
}

function isLeftToDefault({ declaration }: HandlerParameter): boolean {
  const isOptional = declaration.initializer !== undefined || declaration.questionToken !== undefined;
  return isOptional && readJsDoc(declaration).tags.some(({ name }) => name === "ignore");
}

function readInput(
  scan: RouteScan,
  site: RouteSite,
  parameter: HandlerParameter,
  keys: readonly string[],
): Input | undefined {
  const { checker } = scan;
  const { declaration, typeNode } = parameter;
  const key = ts.isIdentifier(declaration.name) ? declaration.name.text : undefined;
  const present = parameter.type.isUnion() ? checker.getNonNullableType(parameter.type) : parameter.type;
  if (brandOf(checker, present) === "context") return { kind: "context", key: key ?? "context" };

  const nest = nestParameter(checker, declaration);
  if (nest?.kind === "whole") return readNamedInput(scan, site, parameter, key ?? nest.role, nest.role);
  if (nest?.kind === "named") return readNamedInput(scan, site, parameter, key ?? nest.name, "", nest.name);
  if (nest?.kind === "keyed") reportIn(scan, site, nestProblems.keyedParameter(nest.decorator), declaration);
  // A decorator of the app's own may well hand over the body or a segment, under its name.
  const hasRole = key === "body" || groupLocations.has(key ?? "") || parameterNames(site.path).includes(key ?? "");
  if (nest && (nest.kind === "keyed" || !hasRole)) return { kind: "context", key: key ?? "context" };

  const role = expressRole(checker, present);
  const platformType = role ? `Express's ${role}` : platformTypes.find((name) => name === builtInName(scan, present));
  if (platformType !== undefined) {
    reportIn(scan, site, signatureProblems.frameworkType(platformType), declaration.type ?? declaration.name);
  } else if (key !== undefined && !declaration.dotDotDotToken) {
    // An underscore marks a parameter that the handler does not use. In a query, `_sort` is a name like any other.
    const unmarked = key.replace(/^_/, "");
    const isOwnName = parameterNames(site.path).includes(key) || keys.includes(unmarked);
    return readNamedInput(scan, site, parameter, key, isOwnName ? key : unmarked);
  } else if (!typeNode || !scan.types.reportUnresolved(typeNode, routeName(site))) {
    reportIn(scan, site, signatureProblems.unnamedParameter(key === undefined ? "destructured" : "rest"), declaration);
  }
  return undefined;
}

function readNamedInput(
  scan: RouteScan,
  site: RouteSite,
  parameter: HandlerParameter,
  key: string,
  plainKey: string,
  givenName?: string,
): Input | undefined {
  const { declaration, type, typeNode } = parameter;
  const node = declaration.type ?? declaration.name;
  const segments = parameterNames(site.path);
  const inPath = segments.includes(plainKey);
  const location = inPath ? undefined : groupLocations.get(plainKey);
  const textual = location === "header" || location === "cookie";
  const isBody = !inPath && plainKey === "body";
  const patch = site.method === "PATCH" && (isBody || location === "form");
  const use = useIn(site, { direction: "request", node, typeNode, files: location === "form", textual, patch });
  const form = isBody ? bodyFormOf(scan, site, type) : undefined;
  if (form) return readUnparsedBody(scan, site, parameter, form, use);
  const field = withNull(scan.types.parameterField(declaration, type, use));
  if (field.travel === "none" || definedMembers(type).length === 0) {
    reportIn(scan, site, signatureProblems.valuelessParameter(key), declaration);
  }
  if (field.shape.kind === "never") return undefined;
  if (isBody) return { kind: "body", key, field };
  if (location && isGroup(field.shape)) {
    const group = readGroup(scan, site, { shape: field.shape, optional: field.optional, location, key, node });
    if (location === "header" && group) checkHeaders(scan, site, group, node);
    return group && { kind: "group", in: location, key, ...group };
  }
  if (location === "form") {
    reportObstacle(scan, site, { obstacle: "not an object", trail: [] }, { key, location, node });
    return undefined;
  }

  const name = givenName ?? (inPath && !segments.includes(field.name) ? plainKey : field.name);
  const place = segments.includes(name) ? "path" : "query";
  const text = textOf(field.shape, place);
  if ("obstacle" in text) {
    reportObstacle(scan, site, text, { key, location: place, node });
    return undefined;
  }
  if (text.kind === "list" && name === wildcardName(site.path)) {
    reportIn(scan, site, signatureProblems.listedWildcard(name), node);
  }
  return { kind: "parameter", in: place, key, field: { ...field, name }, text };
}

function checkHeaders(scan: RouteScan, site: RouteSite, { members, rest }: Group, node: ts.Node): void {
  if (members.length === 0 && rest.length > 0) reportIn(scan, site, signatureProblems.unnamedHeaders(), node);
  if (members.some(({ name }) => name.toLowerCase() === "authorization")) {
    reportIn(scan, site, securityProblems.authorizationHeader(), node);
  }
}

/** Only a property can be left out for being null. A parameter keeps its null, and takes it when it is missing. */
function withNull(field: Field): Field {
  if (!field.omitsNull) return field;
  return {
    ...field,
    omitsNull: false,
    shape: { kind: "union", members: [field.shape, { kind: "null", value: "null" }] },
    default: field.default ?? (field.optional ? undefined : null),
  };
}
