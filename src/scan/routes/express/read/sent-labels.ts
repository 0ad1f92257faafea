import { ts } from "ts-morph";
import { checkSentLabels } from "../../../label-safety/check-labels.js";
import { hasBody, type FunctionWithBody } from "../../expressions.js";
import type { RouteScan, RouteSite } from "../../route-scan.js";
import { is, wayOf } from "../evaluation/values.js";
import type { Trace } from "../trace/trace-request.js";
import type { Answer } from "./statuses.js";
import type { Typed } from "./value-types.js";

/** Checks what is sent against the declared type. For a helper that passes a value on, that is the handler's argument. */
export function checkDeclaredLabels(
  scan: RouteScan,
  site: RouteSite,
  handler: FunctionWithBody,
  answers: readonly Answer[],
  declared: ts.Type,
): void {
  const values = answers.flatMap(({ how, value }) => {
    const way = value && (how === "json" || how === "send") ? wayOf(value).filter(ts.isExpression) : [];
    return way.find((node) => ts.findAncestor(node, (outer) => outer === handler)) ?? way[0] ?? [];
  });
  for (const value of new Set(values)) checkSentLabels(scan, site, holderOf(value, handler), value, declared, false);
}

/** Checks each value against the type that the document took from it. */
export function checkInferredLabels(
  scan: RouteScan,
  site: RouteSite,
  handler: FunctionWithBody,
  typed: readonly Typed[],
): void {
  for (const { node, type } of typed) {
    const value = ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node) ? node.initializer : node;
    if (value && ts.isExpression(value)) checkSentLabels(scan, site, holderOf(value, handler), value, type, true);
  }
}

/** Checks the arguments of `sendTrip(res, [speed, distance])` against the types that the helper declares. */
export function checkHelperLabels(
  scan: RouteScan,
  site: RouteSite,
  handler: FunctionWithBody,
  { helpers }: Trace,
): void {
  for (const { declaration, given } of helpers) {
    declaration.parameters.forEach(({ type, dotDotDotToken }, index) => {
      const held = given[index];
      const value = held && !is(held, "native") ? held.node : undefined;
      if (!type || dotDotDotToken || !value || !ts.isExpression(value)) return;
      checkSentLabels(scan, site, holderOf(value, handler), value, scan.checker.getTypeFromTypeNode(type), false);
    });
  }
}

/** The handler, or the helper that the value is written in. */
function holderOf(node: ts.Node, handler: FunctionWithBody): FunctionWithBody {
  const isOwn = ts.findAncestor(node, (outer) => outer === handler) !== undefined;
  return isOwn ? handler : (ts.findAncestor(node, hasBody) ?? handler);
}
