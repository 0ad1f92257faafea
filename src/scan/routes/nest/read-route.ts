import type { NestWire } from "../../../model/nest.js";
import { isBody, type Operation } from "../../../model/operation.js";
import { signatureOf } from "../handler-signature.js";
import type { RouteScan } from "../route-scan.js";
import type { FoundRoute } from "../route-style.js";
import { securityOf } from "./guards.js";
import type { NestRoute } from "./handlers.js";
import { readRequest, type Request } from "./request/inputs.js";
import { errorsOf } from "./response/errors.js";
import { mergeResults, readResponse, type Response, type Responses } from "./response/results.js";
import { applySwagger } from "./swagger.js";

/** `rivals` are the routes with this one's method and path, itself among them. The first stands for all. */
export function foundRoute(responses: Responses, route: NestRoute, rivals: readonly NestRoute[]): FoundRoute {
  const { site, handler } = route;
  const [first, ...others] = rivals;
  let read: { readonly request: Request; readonly response: Response } | undefined;

  function amend(scan: RouteScan, operation: Operation): Operation {
    if (!read) return operation;
    const { request, response } = read;
    const security = securityOf(scan, handler, operation.security);
    // A comment may have said that the body is not JSON.
    const isUnchecked = operation.inputs.some((input) => isBody(input) && input.unchecked);
    const conversions = isUnchecked ? [] : request.conversions;
    const versions = rivals.length > 1 ? route.versions.filter((version) => version !== undefined) : undefined;
    const nest: NestWire = { path: route.registered, versions, response: response.encoded, arguments: conversions };
    const described = applySwagger(route, { ...operation, security, nest });
    const { hidden, returns } = described.docs;
    const docs = {
      ...described.docs,
      hidden: hidden || route !== first,
      returns: response.remark === undefined ? returns : [returns, response.remark].filter(Boolean).join("\n\n"),
    };
    return { ...described, docs, ...errorsOf(scan, route, request, security) };
  }

  return {
    site,
    lenient: true,
    read(scan, signature, produces) {
      const request = readRequest(scan, route, signature, rivals);
      const response = readResponse(scan, responses, route, signature, produces);
      read = { request, response };
      const more = (route === first ? others : []).flatMap((other) => {
        const theirs = signatureOf(scan, other.site);
        return theirs ? readResponse(scan, responses, other, theirs, undefined).results : [];
      });
      return {
        handler: { kind: "nest", controller: handler.owner.declaration.name?.text ?? "default", name: handler.name },
        inputs: request.inputs,
        results: mergeResults([...response.results, ...more]),
      };
    },
    amend,
  };
}
