import { routeProblems } from "../../diagnostics/route-problems.js";
import { signatureProblems } from "../../diagnostics/signature-problems.js";
import { streamMediaTypes, type Operation, type Result } from "../../model/operation.js";
import { checkReturnedLabels } from "../label-safety/check-labels.js";
import type { SitedOperation } from "./duplicates.js";
import { readExpressHandler } from "./express/express-handler.js";
import { signatureOf, type HandlerSignature } from "./handler-signature.js";
import { readInputs } from "./typed/inputs.js";
import { readResults } from "./results.js";
import { checkSpelling, commentOf, readDocs, readOperationId, readProduces } from "./route-docs.js";
import { reportIn, type RouteScan, type RouteSite } from "./route-scan.js";
import { readSecurity } from "./security.js";

type Handling = Pick<Operation, "handler" | "inputs" | "results">;

/** The operation of each route that has one. A route that `recall` knows is not read again. */
export function readRoutes(
  scan: RouteScan,
  sites: readonly RouteSite[],
  recall?: (site: RouteSite) => Operation | undefined,
): SitedOperation[] {
  return sites.flatMap((site) => {
    const operation = recall?.(site) ?? readOperation(scan, site);
    return operation ? { site, operation } : [];
  });
}

function readOperation(scan: RouteScan, site: RouteSite): Operation | undefined {
  const comment = commentOf(site);
  checkSpelling(scan, site);
  const security = readSecurity(scan, site);
  const produces = readProduces(scan, site, comment);
  const signature = signatureOf(scan, site);
  const handling = signature && readHandling(scan, site, signature, produces?.text);
  if (!handling) return undefined;
  if (produces && !handling.results.some((result) => canSend(result, produces.text))) {
    reportIn(scan, site, signatureProblems.unusedProduces(produces.text), produces.node);
  }
  const { method, path } = site;
  const id = readOperationId(scan, site, comment);
  return { id, method, path, ...handling, security, docs: readDocs(scan, site, comment, handling) };
}

function readHandling(
  scan: RouteScan,
  site: RouteSite,
  signature: HandlerSignature,
  produces: string | undefined,
): Handling | undefined {
  const express = site.decorated ? undefined : readExpressHandler(scan, site, signature, produces);
  if (express) return { handler: { kind: "express" }, ...express };

  const { owner, name, unreachable } = site;
  const inputs = readInputs(scan, site, signature);
  const results = readResults(scan, site, signature, produces);
  checkReturnedLabels(scan, site, signature, results);
  if (name === undefined || unreachable !== undefined) {
    reportIn(scan, site, routeProblems.unreachableHandler(unreachable ?? "has no plain name"), signature.node);
    return undefined;
  }
  return {
    handler: owner ? { kind: "method", controller: owner.key, name } : { kind: "function", name },
    inputs,
    results,
  };
}

function canSend(result: Result, mediaType: string): boolean {
  if (result.kind === "stream") return streamMediaTypes.some((known) => known === mediaType);
  return result.kind === "bytes" || (result.kind === "json" && mediaType === "application/json");
}
