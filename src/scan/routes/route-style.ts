import type { ts } from "ts-morph";
import { routeProblems } from "../../diagnostics/route-problems.js";
import type { Operation } from "../../model/operation.js";
import { pathFault } from "../../model/path-template.js";
import { report, type ScanContext } from "../scan-context.js";
import type { HandlerSignature } from "./handler-signature.js";
import type { RouteMark, RouteScan, RouteSite } from "./route-scan.js";

/**
 * One way of writing routes. It gets the routes of the styles before it and gives all routes, so it can add its own,
 * and drop or take over those that turn out to be its own.
 */
export type RouteStyle = (
  scan: RouteScan,
  files: readonly ts.SourceFile[],
  earlier: readonly FoundRoute[],
) => readonly FoundRoute[];

export type Handling = Pick<Operation, "handler" | "inputs" | "results">;

export interface FoundRoute {
  readonly site: RouteSite;
  /** For a handler whose own type does not tell, such as one in a wrapper of the type `any`. */
  readonly signature?: HandlerSignature;
  /** What the handler takes and sends, or nothing to leave the route out. `produces` is the text of `@produces`. */
  readonly read: (scan: RouteScan, signature: HandlerSignature, produces: string | undefined) => Handling | undefined;
  /** The style's last word, once the id, the security and the docs have been read from the comments. */
  readonly amend?: (scan: RouteScan, operation: Operation) => Operation;
  /**
   * For code that was not written for tuplewire. What `read` reports is a warning, a type that cannot be described
   * is `unknown`, and the route gives way to one that it clashes with.
   */
  readonly lenient?: boolean;
}

/** Whether OpenAPI can describe a path that `joinPaths` made. If not, that is reported. */
export function checkPath(context: ScanContext, { path, place }: Pick<RouteMark, "path" | "place">): boolean {
  const fault = pathFault(path);
  if (fault !== undefined) report(context, routeProblems.invalidPath(path, fault), place);
  return fault === undefined;
}
