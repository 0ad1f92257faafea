import type { ts } from "ts-morph";
import { signatureProblems } from "../../diagnostics/signature-problems.js";
import type { Input } from "../../model/operation.js";
import { reportIn, type RouteScan, type RouteSite } from "./route-scan.js";

/** Reports inputs that claim the same part of a request, or a part that the method does not have. */
export function checkClashes(scan: RouteScan, site: RouteSite, read: readonly { input: Input; node: ts.Node }[]): void {
  const claimed = new Set<string>();
  for (const { input, node } of read) {
    if (input.kind === "context") continue;
    if (!("in" in input) || input.in === "form") {
      if (site.method === "GET" || site.method === "HEAD") {
        reportIn(scan, site, signatureProblems.requestBodyNotAllowed(site.method), node);
      } else if (claimed.has("body")) {
        reportIn(scan, site, signatureProblems.twoBodies(), node);
      }
      claimed.add("body");
      continue;
    }
    for (const { name } of input.kind === "group" ? input.members : [input.field]) {
      const claim = `${input.in} ${name}`;
      if (claimed.has(claim)) reportIn(scan, site, signatureProblems.duplicateParameter(name, input.in), node);
      claimed.add(claim);
    }
  }
}
