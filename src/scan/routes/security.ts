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
import { decoratorName, type ScopedScheme } from "./decorators.js";
import type { RouteScan, RouteSite } from "./route-scan.js";

/** Schemes that a request must all satisfy. */
interface Rule {
  readonly schemes: readonly ScopedScheme[];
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
  const distinct = new Map(rules.map(({ schemes }) => [JSON.stringify(schemes), schemes]));
  const requirements = [...distinct.values()].map((schemes) =>
    Object.fromEntries(schemes.filter(([scheme]) => scheme !== open)),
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
    if (call.kind === "security") rules.push({ schemes: call.schemes, place: call.node });
    const name = call.kind === "foreign" ? decoratorName(call.node) : "";
    if (/[@.]Security$/.test(name)) report(scan, securityProblems.foreignSecurity(name), call.node);
  }
  const tags = readJsDoc(node).tags.filter(({ name }) => name === "security");
  for (const tag of tags) rules.push(...readTag(scan, tag));
  checkNearMisses(scan, node, tags);
  for (const rule of rules) checkRule(scan, rule);
  return rules;
}

/** `bearer trips:write & key - A remark.` A line that starts or ends with `&` goes on. */
function readTag(scan: RouteScan, { text, node: place }: JsDocTag): Rule[] {
  const parts = text
    .replace(/\s*&+\s*/g, "&")
    .replace(/(\n| - ).*/s, "")
    .split("&");
  const schemes = parts.flatMap((part) => {
    const [scheme, ...scopes] = part.match(/[^\s,"'[\]]+/g) ?? [];
    if (scheme === undefined) return [];
    // In brackets, or where the scheme lists it, a word is surely a scope.
    const [, ...bare] = part.replace(/\[.*/, "").match(/[^\s,"'|+]+/g) ?? [];
    const listed = listedScopes(schemeNamed(scan, scheme));
    const other = bare.find((word) => (word === open || schemeNamed(scan, word)) && !listed?.includes(word));
    if (other !== undefined) report(scan, securityProblems.schemeAsScope(scheme, other), place);
    return [[scheme, scopes] as const];
  });
  if (schemes.length === parts.length) return [{ schemes, place }];
  report(scan, routeProblems.invalidTag("security", "needs a scheme", "@security bearer trips:write"), place);
  return [];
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

function checkRule(scan: RouteScan, { schemes, place }: Rule): void {
  const names = schemes.map(([name]) => name);
  const fault = requirementFault(names);
  if (fault !== undefined) report(scan, securityProblems.incompleteRequirement(fault), place);
  for (const [name, scopes] of schemes.filter(([scheme]) => scheme !== open)) {
    const scheme = schemeNamed(scan, name);
    if (!scheme) {
      const meant = nearest(name, [...Object.keys(scan.securitySchemes), open]);
      report(scan, securityProblems.unknownScheme(name, meant), place);
    }
    const listed = listedScopes(scheme) ?? scopes;
    for (const scope of scopes.filter((each) => !listed.includes(each))) {
      report(scan, securityProblems.unknownScope(scope, name, nearest(scope, listed)), place);
    }
  }
}

function requirementFault(names: readonly string[]): string | undefined {
  if (names.length === 0) return "names no scheme, so it would open the route";
  if (names.length > 1 && names.includes(open)) return `has "${open}" together with a scheme`;
  return new Set(names).size < names.length ? "names a scheme twice" : undefined;
}

function schemeNamed({ securitySchemes }: RouteScan, name: string): SecuritySchemeObject | undefined {
  return Object.hasOwn(securitySchemes, name) ? securitySchemes[name] : undefined;
}

/** The scopes of a scheme's flows. A scheme without flows takes any. */
function listedScopes(scheme: SecuritySchemeObject | undefined): string[] | undefined {
  if (!scheme?.flows) return undefined;
  const { implicit, password, clientCredentials, authorizationCode } = scheme.flows;
  return [implicit, password, clientCredentials, authorizationCode].flatMap((flow) => Object.keys(flow?.scopes ?? {}));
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
