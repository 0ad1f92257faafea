import { routeProblems } from "../../diagnostics/route-problems.js";
import { successOf, type Operation, type OperationDocs } from "../../model/operation.js";
import type { Json, Shape } from "../../model/shape.js";
import type { Tag } from "./route-docs.js";
import { reportIn, type RouteScan, type RouteSite } from "./route-scan.js";

type Signature = Pick<Operation, "inputs" | "results">;

/**
 * `@example {…}` is for the successful response, or else the request's body. `@example 404 {…}` and `@example body {…}`
 * say what they are for. An example that is not JSON is code for the handler's readers, and stays out of the document.
 */
export function readExamples(
  scan: RouteScan,
  site: RouteSite,
  tags: readonly Tag[],
  signature: Signature,
): OperationDocs["examples"] {
  return tags.flatMap((tag) => {
    const fail = (fault: string): [] => {
      reportIn(scan, site, routeProblems.mismatchedExample(fault), tag.node);
      return [];
    };
    const whole = unfenced(tag.text);
    const [, subject, rest] = parse(whole) === undefined ? (/^([\w$]+)\s+(.+)/s.exec(whole) ?? []) : [];
    const text = unfenced(rest ?? whole);
    const value = parse(text);
    const [of, shape] = subjectOf(signature, subject) ?? [];
    if (value === undefined) return /^[[{]/.test(text) && of !== undefined ? fail("is not valid JSON") : [];
    if (of === undefined || !shape) {
      return fail(
        subject === undefined ? "has no JSON body to describe" : `is for ${subject}, which the route does not have`,
      );
    }
    return [{ of, value }];
  });
}

function subjectOf({ inputs, results }: Signature, subject: string | undefined): [string | number, Shape] | undefined {
  const result =
    subject === undefined
      ? successOf(results)
      : results.find((each) => "shape" in each && String(each.status) === subject);
  if (result && "shape" in result) return [result.status, result.shape];
  const input = inputs.find(({ kind, key }) => (subject === undefined ? kind === "body" : key === subject));
  if (!input || input.kind === "context") return undefined;
  return [input.key, input.kind === "group" ? input.shape : input.field.shape];
}

function unfenced(text: string): string {
  return text
    .trim()
    .replace(/^```\w*\s(.*)```$/s, "$1")
    .trim();
}

function parse(text: string): Json | undefined {
  try {
    return JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
}
