import { signatureProblems } from "../../diagnostics/signature-problems.js";
import { streamMediaTypes, type Operation, type Result } from "../../model/operation.js";
import { signatureOf } from "./handler-signature.js";
import { leniently } from "./leniency.js";
import { checkSpelling, commentOf, readDocs, readOperationId, readProduces } from "./route-docs.js";
import { reportIn, type RouteScan } from "./route-scan.js";
import type { FoundRoute } from "./route-style.js";
import { readSecurity } from "./security.js";

export function readOperation(scan: RouteScan, route: FoundRoute): Operation | undefined {
  // A rule that cannot be read would leave the route open, so that is an error in any code.
  const security = readSecurity(scan, route.site);
  const read = (): Omit<Operation, "security"> | undefined => readRoute(scan, route);
  const described = route.lenient ? leniently(scan, read) : read();
  const operation = described && { security, ...described };
  return operation && route.amend ? route.amend(scan, operation) : operation;
}

function readRoute(
  scan: RouteScan,
  { site, read, signature: given }: FoundRoute,
): Omit<Operation, "security"> | undefined {
  const comment = commentOf(site);
  checkSpelling(scan, site);
  const produces = readProduces(scan, site, comment);
  const signature = given ?? signatureOf(scan, site);
  const handling = signature && read(scan, signature, produces?.text);
  if (!handling) return undefined;
  if (produces && !handling.results.some((result) => canSend(result, produces.text))) {
    reportIn(scan, site, signatureProblems.unusedProduces(produces.text), produces.node);
  }
  const { method, path } = site;
  const id = readOperationId(scan, site, comment);
  return { id, method, path, ...handling, docs: readDocs(scan, site, comment, handling) };
}

function canSend(result: Result, mediaType: string): boolean {
  if (result.kind === "stream") return streamMediaTypes.some((known) => known === mediaType);
  return result.kind === "bytes" || (result.kind === "json" && mediaType === "application/json");
}
