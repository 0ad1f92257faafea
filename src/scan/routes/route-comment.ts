import { routeProblems } from "../../diagnostics/route-problems.js";
import { nearest } from "../../model/nearest.js";
import { readJsDoc, type JsDoc, type JsDocTag } from "../jsdoc.js";
import { report } from "../scan-context.js";
import { reportIn, type RouteScan, type RouteSite } from "./route-scan.js";

/** Tags whose loss changes the API. One that is close to these is reported. */
const decisiveTags = ["hidden", "operationId", "produces", "consumes"];

/** Tags that say something of one route only. */
const handlerTags = ["operationId", "produces", "consumes"];

/** The JSDoc that applies to a route. */
export interface RouteComment {
  readonly description: string;
  /** The tags with one of these names, from the nearest declaration of the handler that has any. */
  readonly own: (...names: string[]) => readonly JsDocTag[];
  /** The same from its class. */
  readonly shared: (...names: string[]) => readonly JsDocTag[];
  /** The `@x-name` tags of the handler and its class, the nearest last. */
  readonly extensions: readonly JsDocTag[];
}

export function commentOf({ lineage, owner }: Pick<RouteSite, "lineage" | "owner">): RouteComment {
  const docs = lineage.map(readJsDoc);
  const ownerDocs = owner?.lineage.map(readJsDoc) ?? [];
  const lookUp = (found: readonly JsDoc[]): RouteComment["own"] => {
    const comments = found.map(({ tags }) => tags).filter((tags) => tags.length > 0);
    return (...names) =>
      comments.map((tags) => tags.filter(({ name }) => names.includes(name))).find((tags) => tags.length > 0) ?? [];
  };
  return {
    description: docs.map(({ description }) => description).find((text) => text !== "") ?? "",
    own: lookUp(docs),
    shared: lookUp(ownerDocs),
    extensions: [...docs, ...ownerDocs]
      .reverse()
      .flatMap(({ tags }) => tags.filter(({ name }) => name.startsWith("x-"))),
  };
}

/** Reports tags that were meant to change the route, and do not. */
export function checkTags(scan: RouteScan, site: RouteSite): void {
  for (const { name, node } of site.lineage.flatMap((declaration) => readJsDoc(declaration).tags)) {
    const meant = nearest(name, decisiveTags);
    if (meant !== undefined && meant !== name) reportIn(scan, site, routeProblems.misspelledTag(name, meant), node);
  }
  for (const { name, node } of site.owner?.lineage.flatMap((declaration) => readJsDoc(declaration).tags) ?? []) {
    if (handlerTags.includes(name)) report(scan, routeProblems.misplacedTag(name, "each handler"), node);
  }
}
