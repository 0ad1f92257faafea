import type { Operation } from "../../model/operation.js";
import { documentedPath, wildcardName } from "../../model/path-template.js";
import { signatureOf } from "./handler-signature.js";
import { leniently } from "./leniency.js";
import { applyConsumes, applyProduces, readConsumes, readProduces } from "./media-tags.js";
import { checkTags, commentOf } from "./route-comment.js";
import { readDocs, readOperationId } from "./route-docs.js";
import type { RouteScan } from "./route-scan.js";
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

function readRoute(scan: RouteScan, route: FoundRoute): Omit<Operation, "security"> | undefined {
  const { site } = route;
  const comment = commentOf(site);
  checkTags(scan, site);
  const produces = readProduces(scan, site, comment);
  const consumes = readConsumes(comment);
  const signature = route.signature ?? signatureOf(scan, site);
  const handling = signature && route.read(scan, signature, produces?.text);
  if (!handling) return undefined;
  const wire = {
    inputs: consumes ? applyConsumes(scan, site, handling, consumes) : handling.inputs,
    results: produces ? applyProduces(scan, site, handling.results, produces) : handling.results,
    errorBody: handling.handler.kind === "nest" ? undefined : scan.problem,
  };
  return {
    id: readOperationId(scan, site, comment),
    method: site.method,
    path: documentedPath(site.path),
    wildcard: wildcardName(site.path) !== undefined,
    docs: readDocs(scan, site, comment, wire),
    ...handling,
    ...wire,
  };
}
