import { ts } from "ts-morph";
import { labelMismatch } from "../../diagnostics/label-problems.js";
import { reachable } from "../../model/graph.js";
import { shapesOf, type Result } from "../../model/operation.js";
import type { FunctionWithBody } from "../routes/expressions.js";
import type { HandlerSignature } from "../routes/handler-signature.js";
import { routeName, type RouteScan, type RouteSite } from "../routes/route-scan.js";
import { locate, report } from "../scan-context.js";
import { functionSources } from "./call-sources.js";
import { checkSources } from "./check-expression.js";
import { structuresOf, type Source, type Walk } from "./walk.js";

/** Asking for the type of an expression makes the compiler check it, so handlers without tuples are left alone. */
export function hasLabels(results: readonly Result[]): boolean {
  return reachable(shapesOf({ inputs: [], results })).some(({ kind }) => kind === "tuple" || kind === "positional");
}

/** Reports what a handler returns or yields under the wrong labels. */
export function checkReturnedLabels(
  scan: RouteScan,
  site: RouteSite,
  { implementation, signature, returnTypeNode }: HandlerSignature,
  results: readonly Result[],
): void {
  if (!implementation || !hasLabels(results)) return;
  const inferred = returnTypeNode === undefined && implementation.type === undefined;
  const walk = { ...startWalk(scan, implementation, signature.getReturnType()), inferred };
  reportFindings(scan, site, implementation, functionSources(walk, implementation));
}

/** Reports what a plain Express handler passes to `res.json` under the wrong labels. */
export function checkSentLabels(
  scan: RouteScan,
  site: RouteSite,
  handler: FunctionWithBody,
  value: ts.Expression,
  expected: ts.Type,
  inferred: boolean,
): void {
  reportFindings(scan, site, handler, [[{ ...startWalk(scan, handler, expected), inferred }, value]]);
}

function startWalk({ checker }: RouteScan, handler: FunctionWithBody, declared: ts.Type): Walk {
  return {
    checker,
    within: handler,
    expected: structuresOf(checker, declared),
    trail: [],
    inferred: false,
    excused: false,
    followed: [],
  };
}

function reportFindings(scan: RouteScan, site: RouteSite, handler: FunctionWithBody, sources: readonly Source[]): void {
  for (const { problem, node, trail, excused, label } of checkSources(sources)) {
    if (excused) continue;
    const related = label && { label: "the labels are declared here", location: locate(label) };
    // A function that the handler calls has other callers, and turning a tuple round may be its job.
    const severity = ts.findAncestor(node, (outer) => outer === handler) ? "error" : "warning";
    if (severity === "error") withdrawWarning(scan, node);
    report(scan, { ...problem, severity }, node, { trail: [routeName(site), ...trail], related });
  }
}

/** One handler may call another, whose mistake is then first seen from outside. */
function withdrawWarning({ diagnostics }: RouteScan, node: ts.Node): void {
  const { file, line, column } = locate(node);
  const index = diagnostics.findIndex(
    ({ code, severity, location }) =>
      code === labelMismatch &&
      severity === "warning" &&
      location?.file === file &&
      location.line === line &&
      location.column === column,
  );
  if (index !== -1) diagnostics.splice(index, 1);
}
