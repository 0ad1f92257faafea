import { routeProblems } from "../../diagnostics/route-problems.js";
import { capitalized } from "../../model/naming.js";
import type { Operation, OperationDocs, Webhook } from "../../model/operation.js";
import { readJsDoc, type JsDocTag } from "../jsdoc.js";
import { report, type ScanContext } from "../scan-context.js";
import { extensionOf, firstLine } from "../tag-values.js";
import type { RouteComment } from "./route-comment.js";
import { readExamples } from "./route-examples.js";
import { reportIn, type Owner, type RouteScan, type RouteSite } from "./route-scan.js";

export function readOperationId(scan: RouteScan, site: RouteSite, comment: RouteComment): string {
  const [tag] = comment.own("operationId");
  const written = tag && firstLine(tag);
  if (tag && !/^\S+$/.test(written ?? "")) {
    reportIn(scan, site, routeProblems.invalidTag("operationId", "needs one word", "@operationId listTrips"), tag.node);
  }
  const prefix = site.owner && scan.settings.operationIds === "Class_method" ? `${site.owner.key}_` : "";
  const id = written ?? (site.name === undefined ? undefined : prefix + site.name);
  if (id === undefined) return idFromPath(site);
  return site.ordinal === 1 ? id : `${id}_${String(site.ordinal)}`;
}

/** `getTripsById` for a handler without a name at GET /trips/{id}. */
function idFromPath({ method, path }: RouteSite): string {
  const words = path.replaceAll(/[{*]/g, "/by/").match(/[\p{L}\p{N}]+/gu) ?? [];
  return method.toLowerCase() + words.map(capitalized).join("");
}

export function readDocs(
  scan: RouteScan,
  site: RouteSite,
  comment: RouteComment,
  signature: Pick<Operation, "inputs" | "results" | "errorBody">,
): OperationDocs {
  const { own, shared } = comment;
  const [returns] = own("returns", "return");
  return {
    ...readHeading(scan, comment, site.owner),
    hidden: hasTag(comment, "hidden"),
    returns: returns && nonEmpty(withoutDash(withoutType(returns.text))),
    throws: [...own("throws"), ...shared("throws")].flatMap((tag) => readThrows(scan, site, tag)),
    parameters: new Map(own("param").flatMap(readParameter)),
    examples: readExamples(scan, site, own("example"), signature),
  };
}

/** What a route and a webhook both say of themselves. */
export function readHeading(scan: ScanContext, comment: RouteComment, owner?: Owner): Webhook["docs"] {
  return {
    tags: readTags(owner, comment),
    deprecated: hasTag(comment, "deprecated"),
    extensions: readExtensions(scan, comment.extensions),
    ...readSummary(comment),
  };
}

function readExtensions(scan: ScanContext, tags: readonly JsDocTag[]): OperationDocs["extensions"] {
  const entries = tags.flatMap((tag) => {
    const value = extensionOf(tag);
    if (value !== undefined) return [[tag.name, value] as const];
    const problem = routeProblems.invalidTag(tag.name, "is not valid JSON", `@${tag.name} { "tier": 1 }`);
    report(scan, { ...problem, severity: "warning" }, tag.node);
    return [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function hasTag({ own, shared }: RouteComment, name: string): boolean {
  return own(name).length + shared(name).length > 0;
}

/** The summary ends at the first blank line, or with the first line that ends a sentence. */
function readSummary({ description: text, own }: RouteComment): Pick<OperationDocs, "summary" | "description"> {
  const [summary] = own("summary");
  const cut = summary ? 0 : text.search(/\n\s*\n|(?<=[.!?])[ \t]*\n|\n(?=\s*[-*] )|$/);
  const notes = own("deprecated").flatMap((tag) => (tag.text === "" ? [] : `Deprecated: ${tag.text}`));
  const paragraphs = [
    text.slice(cut).trim(),
    ...own("description", "desc", "remarks").map((tag) => tag.text),
    ...notes,
  ];
  return {
    summary: nonEmpty((summary?.text ?? text.slice(0, cut)).replace(/\s*\n\s*/g, " ").trim()),
    description: nonEmpty(paragraphs.filter((paragraph) => paragraph !== "").join("\n\n")),
  };
}

/** Without `@tags`, a controller's routes are grouped under its name, which its comment describes. */
function readTags(owner: Owner | undefined, { own, shared }: RouteComment): OperationDocs["tags"] {
  const namesIn = (tags: readonly JsDocTag[]): string[] =>
    tags.flatMap((tag) => firstLine(tag).split(",")).flatMap((name) => nonEmpty(name.trim()) ?? []);
  const [ofClass, ofRoute] = [namesIn(shared("tags", "tag")), namesIn(own("tags", "tag"))];
  if (owner && ofClass.length + ofRoute.length === 0) ofClass.push(owner.key.replace(/(?<=.)Controller$/, ""));
  const [described] = owner?.lineage ?? [];
  const description = described && ofClass.length === 1 ? nonEmpty(readJsDoc(described).description) : undefined;
  return [...new Set([...ofClass, ...ofRoute])].map((name) => (name === ofClass[0] ? { name, description } : { name }));
}

function readThrows(scan: RouteScan, site: RouteSite, tag: JsDocTag): OperationDocs["throws"] {
  const [, digits, text = ""] = /^(?:\{[^\d}]*\}\s*|HttpError\s+)?\{?(\d+)\b\}?(.*)/s.exec(tag.text) ?? [];
  // Without a status it is ordinary JSDoc about an exception.
  if (digits === undefined) return [];
  const status = Number(digits);
  if (status >= 400 && status <= 599) return [{ status, description: withoutDash(text) }];
  const problem = routeProblems.invalidTag(
    "throws",
    "needs a status from 400 to 599",
    "@throws 404 There is no such trip.",
  );
  reportIn(scan, site, problem, tag.node);
  return [];
}

function readParameter(tag: JsDocTag): [name: string, description: string][] {
  const [, name, text = ""] = /^\[?([^\s=\]]+)(?:=[^\]]*)?\]?(.*)/s.exec(withoutType(tag.text)) ?? [];
  const description = withoutDash(text);
  return name === undefined || description === "" ? [] : [[name, description]];
}

function withoutType(text: string): string {
  return text.replace(/^\{(?!@)(?:[^{}]|\{[^{}]*\})*\}\s*/, "");
}

function withoutDash(text: string): string {
  return text.replace(/^\s*[-:]\s/, "").trim();
}

function nonEmpty(text: string): string | undefined {
  return text === "" ? undefined : text;
}
