import { routeProblems } from "../../diagnostics/route-problems.js";
import { describe } from "../../model/describe.js";
import { isBody, successOf, type Operation, type OperationDocs } from "../../model/operation.js";
import type { Shape } from "../../model/shape.js";
import type { JsDocTag } from "../jsdoc.js";
import { parseJson, unfenced } from "../tag-values.js";
import { reportIn, type RouteScan, type RouteSite } from "./route-scan.js";

type Signature = Pick<Operation, "inputs" | "results">;

/**
 * `@example {…}` is for the successful response or the request's body, whichever it fits first. `@example 404 {…}` and
 * `@example body {…}` say what they are for. An example that is code is for the handler's readers, and stays out.
 */
export function readExamples(
  scan: RouteScan,
  site: RouteSite,
  tags: readonly JsDocTag[],
  signature: Signature,
): OperationDocs["examples"] {
  return tags.flatMap((tag) => {
    const leaveOut = (fault: string): [] => {
      reportIn(scan, site, routeProblems.mismatchedExample(fault), tag.node);
      return [];
    };
    const whole = unfenced(tag.text);
    const [, named, rest] = parseJson(whole) === undefined ? (/^([\w$]+)\s+(.+)/s.exec(whole) ?? []) : [];
    const text = unfenced(rest ?? whole);
    const value = parseJson(text);
    const subjects = subjectsOf(signature, named);
    const [first] = subjects;
    if (value === undefined) return /^[[{]/.test(text) && first ? leaveOut("is not valid JSON") : [];
    if (!first) {
      return leaveOut(named === undefined ? "has no JSON body to describe" : `is for ${named}, which the route lacks`);
    }
    const fitting = subjects.find(({ shape }) => scan.accepts(shape, value));
    return fitting ? [{ of: fitting.of, value }] : leaveOut(`is not the JSON of ${describe(first.shape)}`);
  });
}

function subjectsOf(
  { inputs, results }: Signature,
  named: string | undefined,
): { of: string | number; shape: Shape }[] {
  const success = successOf(results);
  return [
    ...results
      .filter((result) => (named === undefined ? result === success : String(result.status) === named))
      .flatMap((result) => ("shape" in result ? { of: result.status, shape: result.shape } : [])),
    ...inputs
      .filter((input) => input.kind !== "context")
      .filter((input) => (named === undefined ? isBody(input) : input.key === named))
      .map((input) => ({ of: input.key, shape: input.kind === "group" ? input.shape : input.field.shape })),
  ];
}
