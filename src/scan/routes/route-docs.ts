import { routeProblems } from "../../diagnostics/route-problems.js";
import { capitalized } from "../../model/naming.js";
import { nearest } from "../../model/nearest.js";
import type { Operation, OperationDocs } from "../../model/operation.js";
import { readJsDoc, type JsDoc, type JsDocTag } from "../jsdoc.js";
import { firstLine } from "../tag-values.js";
import { readExamples } from "./route-examples.js";
import { reportIn, type RouteScan, type RouteSite } from "./route-scan.js";

/** Tags whose loss changes the API. One that is close to these is reported. */
const decisiveTags = ["hidden", "operationId", "produces"];

/** The JSDoc that applies to a route. */
export interface RouteComment {
  readonly description: string;
  /** The tags with one of these names, from the nearest declaration of the handler that has any. */
  readonly own: (...names: string[]) => readonly JsDocTag[];
  /** The same from its class. */
  readonly shared: (...names: string[]) => readonly JsDocTag[];
}

export function commentOf({ lineage, owner }: RouteSite): RouteComment {
  const docs = lineage.map(readJsDoc);
  const lookUp = (found: readonly JsDoc[]): RouteComment["own"] => {
    const comments = found.map(({ tags }) => tags).filter((tags) => tags.length > 0);
    return (...names) =>
      comments.map((tags) => tags.filter(({ name }) => names.includes(name))).find((tags) => tags.length > 0) ?? [];
  };
  return {
    description: docs.map(({ description }) => description).find((text) => text !== "") ?? "",
    own: lookUp(docs),
    shared: lookUp(owner?.lineage.map(readJsDoc) ?? []),
  };
}

export function checkSpelling(scan: RouteScan, site: RouteSite): void {
  for (const { name, node } of site.lineage.flatMap((declaration) => readJsDoc(declaration).tags)) {
    const meant = nearest(name, decisiveTags);
    if (meant !== undefined && meant !== name) reportIn(scan, site, routeProblems.misspelledTag(name, meant), node);
  }
}

export function readOperationId(scan: RouteScan, site: RouteSite, comment: RouteComment): string {
  const [tag] = comment.own("operationId");
  const written = tag && firstLine(tag);
  if (tag && !/^\S+$/.test(written ?? "")) {
    reportIn(scan, site, routeProblems.invalidTag("operationId", "needs one word", "@operationId listTrips"), tag.node);
  }
  const named = site.owner && site.name !== undefined ? `${site.owner.key}_${site.name}` : site.name;
  const id = written ?? named;
  if (id === undefined) return idFromPath(site);
  return site.ordinal === 1 ? id : `${id}_${String(site.ordinal)}`;
}

/** `getTripsById` for a handler without a name at GET /trips/{id}. */
function idFromPath({ method, path }: RouteSite): string {
  const words = path.replaceAll("{", "/by/").match(/[\p{L}\p{N}]+/gu) ?? [];
  return method.toLowerCase() + words.map(capitalized).join("");
}

export function readProduces(scan: RouteScan, site: RouteSite, comment: RouteComment): JsDocTag | undefined {
  const [tag, second] = comment.own("produces");
  if (!tag) return undefined;
  const text = firstLine(tag);
  if (!second && /^[\w*.+-]+\/[\w*.+-]+(\s*;\s*[\w-]+=[ -~]+)?$/.test(text)) return { ...tag, text };
  const problem = routeProblems.invalidTag("produces", "needs exactly one media type", "@produces image/png");
  reportIn(scan, site, problem, (second ?? tag).node);
  return undefined;
}

export function readDocs(
  scan: RouteScan,
  site: RouteSite,
  comment: RouteComment,
  signature: Pick<Operation, "inputs" | "results">,
): OperationDocs {
  const { own, shared } = comment;
  const has = (name: string): boolean => own(name).length + shared(name).length > 0;
  const [returns] = own("returns", "return");
  return {
    tags: readTags(site, comment),
    ...readSummary(comment),
    deprecated: has("deprecated"),
    hidden: has("hidden"),
    returns: returns && nonEmpty(withoutDash(withoutType(returns.text))),
    throws: [...own("throws"), ...shared("throws")].flatMap((tag) => readThrows(scan, site, tag)),
    parameters: new Map(own("param").flatMap(readParameter)),
    examples: readExamples(scan, site, own("example"), signature),
  };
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
function readTags({ owner }: RouteSite, { own, shared }: RouteComment): OperationDocs["tags"] {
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
