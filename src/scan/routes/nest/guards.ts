import type { ts } from "ts-morph";
import { nestProblems } from "../../../diagnostics/nest-problems.js";
import { securityProblems } from "../../../diagnostics/security-problems.js";
import { nearest } from "../../../model/nearest.js";
import type { Requirement, Security } from "../../../model/operation.js";
import { report } from "../../scan-context.js";
import type { RouteScan } from "../route-scan.js";
import { implyScheme } from "./app/schemes.js";
import { guardSkips } from "./exemptions.js";
import { decoratorsOf, enhancersOf, type NestHandler } from "./handlers.js";
import { nameOf } from "./source/ancestry.js";
import type { Applied } from "./source/applied.js";
import { argumentsOf, itemsOf, textOf, type Value } from "../../values/value.js";

/** The decorators of @nestjs/swagger that name a scheme, and the name that each stands for without an argument. */
const authDecorators = new Map([
  ["ApiBearerAuth", "bearer"],
  ["ApiBasicAuth", "basic"],
  ["ApiCookieAuth", "cookie"],
  ["ApiOAuth2", "oauth2"],
  ["ApiSecurity", undefined],
]);

/** How the setting names a guard: `AuthGuard(jwt)` for one use of a function, and `AuthGuard` for all. */
function keysOf(guard: Value): [string, ...string[]] {
  const name = nameOf(guard);
  const texts = argumentsOf(guard)
    .flatMap(itemsOf)
    .flatMap((item) => textOf(item) ?? []);
  return texts.length > 0 ? [`${name}(${texts.join(",")})`, name] : [name];
}

function schemeOf(scan: RouteScan, guard: Value): string | null | undefined {
  const entries = Object.entries(scan.settings.nest?.guards ?? {});
  const mapped = new Map(entries.map(([key, scheme]) => [key.replace(/["'\s[\]]|\(\)$/g, ""), scheme]));
  return keysOf(guard)
    .map((key) => mapped.get(key))
    .find((scheme) => scheme !== undefined);
}

/** Reports each guard that the settings do not map, once. It also declares the schemes that decorators imply. */
export function checkGuards(scan: RouteScan, handlers: readonly NestHandler[]): void {
  const unmapped = new Map<string, ts.Node>();
  for (const handler of handlers) {
    for (const guard of enhancersOf(handler, "Guards")) {
      const [key] = keysOf(guard);
      const place = guard.kind === "class" ? (guard.declaration.name ?? guard.node) : guard.node;
      if (schemeOf(scan, guard) === undefined && !unmapped.has(key)) unmapped.set(key, place);
    }
    for (const applied of decoratorsOf(handler, ...authDecorators.keys())) {
      for (const name of Object.keys(requirementOf(applied))) implyScheme(scan, applied.name, name);
    }
  }
  for (const [key, place] of unmapped) report(scan, nestProblems.unmappedGuard(key), place);
}

/** The guards that can refuse a handler's requests. */
export function activeGuards({ checker }: RouteScan, handler: NestHandler): Value[] {
  return enhancersOf(handler, "Guards").filter((guard) => !guardSkips(checker, guard, handler));
}

/** A comment decides first, then the guards that are mapped, then the decorators of @nestjs/swagger. */
export function securityOf(scan: RouteScan, handler: NestHandler, commented: Security): Security {
  const all = enhancersOf(handler, "Guards");
  const active = activeGuards(scan, handler);
  if (!commented.inherited) {
    const isSecured = commented.alternatives.every((requirement) => Object.keys(requirement).length > 0);
    if (commented.alternatives.length > 0 && isSecured && active.length === 0) {
      report(scan, nestProblems.unguardedHandler(), handler.target.name ?? handler.target);
    }
    return commented;
  }
  const documented = documentedRequirements(scan, handler);
  const schemes = active.flatMap((guard) => schemeOf(scan, guard) ?? []);
  if (schemes.length > 0) {
    const scopes = (scheme: string): readonly string[] => documented.find((each) => each[scheme])?.[scheme] ?? [];
    return { alternatives: [Object.fromEntries(schemes.map((each) => [each, scopes(each)]))], inherited: false };
  }
  const isOpened =
    all.some((guard) => schemeOf(scan, guard)) && active.every((guard) => schemeOf(scan, guard) === null);
  if (isOpened) return { alternatives: [], inherited: false };
  return documented.length > 0 ? { alternatives: documented, inherited: false } : commented;
}

function documentedRequirements(scan: RouteScan, handler: NestHandler): Requirement[] {
  const known = Object.keys(scan.securitySchemes);
  const requirements = decoratorsOf(handler, ...authDecorators.keys()).flatMap((applied) => {
    const requirement = requirementOf(applied);
    const unknown = Object.keys(requirement).find((name) => !known.includes(name));
    if (unknown === undefined) return Object.keys(requirement).length > 0 ? [requirement] : [];
    const problem = securityProblems.unknownScheme(unknown, nearest(unknown, known));
    report(scan, { ...problem, severity: "warning" }, applied.node);
    return [];
  });
  return [...new Map(requirements.map((each) => [JSON.stringify(each), each])).values()];
}

function requirementOf({ name, args }: Applied): Requirement {
  const [scheme, scopes] = name === "ApiOAuth2" ? [args[1], args[0]] : args;
  const textsIn = (list: Value | undefined): string[] => itemsOf(list).flatMap((item) => textOf(item) ?? []);
  if (scheme?.kind === "record")
    return Object.fromEntries([...scheme.entries].map(([key, list]) => [key, textsIn(list)]));
  const key = textOf(scheme) ?? authDecorators.get(name);
  return key === undefined ? {} : { [key]: textsIn(scopes) };
}
