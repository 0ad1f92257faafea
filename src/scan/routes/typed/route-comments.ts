import { ts } from "ts-morph";
import { routeProblems } from "../../../diagnostics/route-problems.js";
import { nearest } from "../../../model/nearest.js";
import { methods } from "../../../model/operation.js";
import { report, type ScanContext } from "../../scan-context.js";
import { commentTags, type CommentTag } from "../comment-tags.js";
import type { RouteMark, RouteScan } from "../route-scan.js";

/** The `@route` tags of a file, by the node that their comment is on. */
type RouteCommentReader = (file: ts.SourceFile) => ReadonlyMap<ts.Node, readonly RouteMark[]>;

export interface TypedScan extends RouteScan {
  readonly routeCommentsIn: RouteCommentReader;
}

export function createRouteCommentReader(context: ScanContext): RouteCommentReader {
  const known = new Map<ts.SourceFile, ReadonlyMap<ts.Node, readonly RouteMark[]>>();
  return (file) => {
    const marks = known.get(file) ?? readFile(context, file);
    known.set(file, marks);
    return marks;
  };
}

function readFile(context: ScanContext, file: ts.SourceFile): Map<ts.Node, RouteMark[]> {
  const marks = new Map<ts.Node, RouteMark[]>();
  for (const tag of commentTags(file, file.end, resemblesRoute)) {
    const mark = readTag(context, tag);
    const host = declarationAround(tag.host);
    if (mark) marks.set(host, [...(marks.get(host) ?? []), mark]);
  }
  return marks;
}

/** A comment may stand between a method's decorators and its name. */
function declarationAround(host: ts.Node): ts.Node {
  if (ts.isSourceFile(host) || !ts.isClassElement(host.parent)) return host;
  return ts.isModifierLike(host) || host === host.parent.name ? host.parent : host;
}

function parse(text: string): Pick<RouteMark, "method" | "path"> | undefined {
  const [, verb = "", path = ""] = /^\{?(\w+)\}?\s+(\S+)/.exec(text) ?? [];
  const method = methods.find((candidate) => candidate === verb.toUpperCase());
  return method && { method, path };
}

function resemblesRoute(name: string, text: string): boolean {
  return name === "route" || (parse(text) !== undefined && nearest(name.toLowerCase(), ["route"]) !== undefined);
}

function readTag(context: ScanContext, { name, text, place, inJsDoc, startsLine }: CommentTag): RouteMark | undefined {
  const route = parse(text);
  if (!inJsDoc) {
    if (route && startsLine) report(context, routeProblems.routeOutsideJsDoc(), place);
  } else if (name !== "route") {
    report(context, routeProblems.misspelledRoute(name), place);
  } else if (route) {
    return { ...route, place, decorated: false };
  } else if (startsLine || text.includes("/")) {
    // Otherwise it is a mention in a sentence.
    report(context, routeProblems.malformedRoute(text, methods), place);
  }
  return undefined;
}
