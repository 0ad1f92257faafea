import { nestProblems } from "../../../../diagnostics/nest-problems.js";
import { report } from "../../../scan-context.js";
import type { RouteScan } from "../../route-scan.js";
import { booleanOf, itemsOf, numberOf, optionOf, textOf, type Value } from "../../../values/value.js";
import type { SetupCall } from "./setup-calls.js";
import { nestName } from "../source/ancestry.js";

/** A version, or `undefined` for `VERSION_NEUTRAL`. */
export type Version = string | undefined;

export interface Routing {
  readonly prefix: string;
  /** Whether a path, without its version, is served outside the prefix. */
  readonly isExcluded: (method: string, path: string) => boolean;
  readonly versioning: Versioning | undefined;
}

export interface Versioning {
  /** Set where versions are in the path. */
  readonly prefix?: string;
  /** Set where versions are in a header of their own. */
  readonly header?: string | undefined;
  readonly defaults: readonly Version[];
}

/** Nest's `RequestMethod`, by value. */
export const requestMethods = ["GET", "POST", "PUT", "DELETE", "PATCH", "ALL", "OPTIONS", "HEAD"] as const;

/** Nest's `VersioningType.URI`. */
const uriVersioning = 0;

export function readRouting(scan: RouteScan, calls: readonly SetupCall[]): Routing {
  const [prefix, options] = calls.findLast(({ name }) => name === "setGlobalPrefix")?.args ?? [];
  const exclusions = itemsOf(optionOf(options, "exclude")).map((route) => ({
    method: requestMethods[numberOf(optionOf(route, "method")) ?? -1] ?? "ALL",
    pattern: patternOf(textOf(optionOf(route, "path") ?? route)),
  }));
  return {
    prefix: scan.settings.nest?.prefix ?? settingOf(scan, prefix, "prefix") ?? "",
    isExcluded: (method, path) =>
      exclusions.some((route) => (route.method === "ALL" || route.method === method) && route.pattern?.test(path)),
    versioning: readVersioning(
      scan,
      calls.findLast(({ name }) => name === "enableVersioning"),
    ),
  };
}

/** The text of a value. Of `process.env.PREFIX ?? "api"` that is the fallback. */
function settingOf(scan: RouteScan, value: Value | undefined, setting: string): string | undefined {
  const [text, second] = itemsOf(value).flatMap((option) => textOf(option) ?? []);
  if (value && (text === undefined || second !== undefined)) {
    report(scan, nestProblems.unknownSetup(setting), value.node);
  }
  return text;
}

function readVersioning(scan: RouteScan, call: SetupCall | undefined): Versioning | undefined {
  const given = scan.settings.nest?.versioning;
  if (!call && !given) return undefined;
  const [options] = call?.args ?? [];
  const [type, prefix, fallback] = ["type", "prefix", "defaultVersion"].map((name) => optionOf(options, name));
  const defaults = given?.default === undefined ? versionsOf(fallback) : [given.default].flat();
  const unread = options && options.kind !== "record" ? options : defaults ? undefined : fallback;
  if (unread && !(given && defaults)) report(scan, nestProblems.unknownSetup("versioning"), unread.node);
  if (!given && (numberOf(type) ?? uriVersioning) !== uriVersioning) {
    return { header: textOf(optionOf(options, "header")), defaults: defaults ?? [] };
  }
  const written = (): string | undefined => (booleanOf(prefix) === false ? "" : settingOf(scan, prefix, "versioning"));
  return { prefix: given?.prefix ?? written() ?? "v", defaults: defaults ?? [] };
}

/** Gives nothing if the source does not tell one of them. */
export function versionsOf(value: Value | undefined): Version[] | undefined {
  const items = itemsOf(value);
  const isKnown = items.every((item) => textOf(item) !== undefined || nestName(item) === "VERSION_NEUTRAL");
  return isKnown ? items.map(textOf) : undefined;
}

function patternOf(path: string | undefined): RegExp | undefined {
  const source = path?.replace(/^\/|\/$/g, "").replace(/\(\.\*\)|\*\w*|:\w+|[^\w/]/g, (token) => {
    if (token.includes("*")) return ".*";
    if (token === "{" || token === "}") return token === "{" ? "(?:" : ")?";
    return token.length > 1 ? "[^/]+" : `\\${token}`;
  });
  try {
    return source === undefined ? undefined : new RegExp(`^/${source}/?$`, "i");
  } catch {
    // Nest refuses a brace without its partner as well.
    return undefined;
  }
}
