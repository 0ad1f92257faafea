import type { SecuritySchemeObject } from "openapi3-ts/oas31";
import { ts } from "ts-morph";
import { routeProblems } from "../../diagnostics/route-problems.js";
import { securityProblems } from "../../diagnostics/security-problems.js";
import { nearest } from "../../model/nearest.js";
import type { Operation, Requirement, Security } from "../../model/operation.js";
import { compareText } from "../../model/text-order.js";
import type { Scheme } from "../../runtime/api.js";
import { readJsDoc, type JsDocTag } from "../jsdoc.js";
import { report, type Place } from "../scan-context.js";
import { commentTags } from "./comment-tags.js";
import { decoratorName } from "./decorators.js";
import type { RouteScan, RouteSite } from "./route-scan.js";

interface Rule {
  readonly scheme: string;
  readonly scopes: readonly string[];
  readonly place: Place;
}

const open = "none";
const tagsWithFreeText = [
  "param",
  "tags",
  "tag",
  "summary",
  "description",
  "desc",
  "returns",
  "see",
  "example",
  "operationId",
];

/** The nearest declaration that says anything decides: the handler, what it overrides, its class, the bases, the API. */
export function readSecurity(scan: RouteScan, { lineage, owner }: RouteSite): Security {
  const rules = [...lineage, ...(owner?.lineage ?? [])]
    .map((node) => rulesOn(scan, node))
    .find((found) => found.length > 0);
  if (!rules) return { alternatives: normalize(scan.defaultSecurity), inherited: true };
  const distinct = new Map(rules.map((rule) => [[rule.scheme, ...rule.scopes].join(" "), rule]));
  const requirements = [...distinct.values()].map(({ scheme, scopes }) =>
    scheme === open ? {} : { [scheme]: scopes },
  );
  return { alternatives: normalize(requirements), inherited: false };
}

/** The empty requirement goes last, so that credentials are still looked at, and alone it is the same as none. */
function normalize(requirements: readonly Requirement[]): Requirement[] {
  const real = requirements.filter((requirement) => Object.keys(requirement).length > 0);
  return real.length > 0 && real.length < requirements.length ? [...real, {}] : real;
}

/** A guard may name a scheme that only the source declares, so this cannot be checked with the other settings. */
export function checkGuardSchemes(scan: RouteScan): void {
  for (const name of new Set(Object.values(scan.settings.nest?.guards ?? {}))) {
    if (name === null || Object.hasOwn(scan.securitySchemes, name)) continue;
    const problem = securityProblems.unknownScheme(name, nearest(name, Object.keys(scan.securitySchemes)));
    scan.diagnostics.push({ ...problem, severity: "error", trail: ['the setting "nest.guards"'] });
  }
}

function rulesOn(scan: RouteScan, node: ts.Node): Rule[] {
  const rules: Rule[] = [];
  for (const call of scan.decoratorsOf(node)) {
    if (call.kind === "security") rules.push({ ...call, place: call.node });
    const name = call.kind === "foreign" ? decoratorName(call.node) : "";
    if (/[@.]Security$/.test(name)) report(scan, securityProblems.foreignSecurity(name), call.node);
  }
  const tags = readJsDoc(node).tags.filter(({ name }) => name === "security");
  for (const { text, node: place } of tags) {
    const [scheme, ...scopes] = text.replace(/(\n| - ).*/s, "").match(/[^\s,"'[\]]+/g) ?? [];
    if (scheme !== undefined) rules.push({ scheme, scopes, place });
    else report(scan, routeProblems.invalidTag("security", "needs a scheme", "@security bearer trips:write"), place);
  }
  checkNearMisses(scan, node, tags);
  for (const rule of rules) checkRule(scan, rule);
  return rules;
}

/** Anything in the comments before a declaration's name that was meant as a rule and was not read as one. */
function checkNearMisses(scan: RouteScan, node: ts.Node, read: readonly JsDocTag[]): void {
  const resemblesSecurity = (name: string, text: string): boolean =>
    /^secur/i.test(name) ||
    nearest(name.toLowerCase(), ["security"]) !== undefined ||
    (!tagsWithFreeText.includes(name) && Object.hasOwn(scan.securitySchemes, text.replace(/\s.*/, "")));
  const header = (ts.isClassLike(node) || ts.isClassElement(node) ? node.name : undefined) ?? node;
  // A decorator that is commented out was switched off on purpose.
  const found = commentTags(node, header.getStart(), resemblesSecurity).filter(
    ({ inJsDoc, text }) => inJsDoc || !text.startsWith("("),
  );
  for (const { name, text, place } of found) {
    if (read.some((tag) => tag.node.getStart() === place.getStart())) continue;
    const isSpelledRight = name === "security" && !text.startsWith("(");
    report(scan, isSpelledRight ? securityProblems.unreadSecurity() : securityProblems.misspelledSecurity(name), place);
  }
}

function checkRule(scan: RouteScan, { scheme: name, scopes, place }: Rule): void {
  if (name === open) return;
  const scheme = Object.hasOwn(scan.securitySchemes, name) ? scan.securitySchemes[name] : undefined;
  if (!scheme) {
    report(
      scan,
      securityProblems.unknownScheme(name, nearest(name, [...Object.keys(scan.securitySchemes), open])),
      place,
    );
    return;
  }
  if (!scheme.flows) return;
  const { implicit, password, clientCredentials, authorizationCode } = scheme.flows;
  const listed = [implicit, password, clientCredentials, authorizationCode].flatMap((flow) =>
    Object.keys(flow?.scopes ?? {}),
  );
  for (const scope of scopes) {
    if (!listed.includes(scope))
      report(scan, securityProblems.unknownScope(scope, name, nearest(scope, listed)), place);
  }
}

/** Where the credential travels, for each scheme that an operation requires. */
export function schemesInUse(scan: RouteScan, operations: readonly Operation[]): Map<string, Scheme> {
  const names = new Set(operations.flatMap(({ security }) => security.alternatives.flatMap(Object.keys)));
  const used = Object.entries(scan.securitySchemes).filter(([name]) => names.has(name));
  used.sort(([first], [second]) => compareText(first, second));
  return new Map(used.map(([name, scheme]) => [name, credentialPlace(scheme)]));
}

function credentialPlace({ type, scheme = "", in: place, name = "" }: SecuritySchemeObject): Scheme {
  if (type === "apiKey") return { in: place === "query" || place === "cookie" ? place : "header", name };
  if (type === "http") return { in: "authorization", scheme };
  return ["oauth2", "openIdConnect"].includes(type) ? { in: "authorization", scheme: "bearer" } : { in: "connection" };
}
