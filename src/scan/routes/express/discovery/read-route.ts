import { ts } from "ts-morph";
import { expressProblems } from "../../../../diagnostics/express-problems.js";
import { reachable } from "../../../../model/graph.js";
import { isBody, type Input, type Operation } from "../../../../model/operation.js";
import { parameterNames } from "../../../../model/path-template.js";
import { hasLabels } from "../../../label-safety/check-labels.js";
import { report } from "../../../scan-context.js";
import type { Part } from "../../express-types.js";
import { parametersOf, type HandlerParameter, type HandlerSignature } from "../../handler-signature.js";
import type { RouteScan, RouteSite } from "../../route-scan.js";
import type { FoundRoute, Handling } from "../../route-style.js";
import type { AppRoute } from "../app/express-app.js";
import { checkGuard, isConformed, needsGuard } from "../app/guards.js";
import { afresh, type Run } from "../evaluation/run.js";
import { annotatedInputs } from "../read/annotated-inputs.js";
import { annotatedResults } from "../read/annotated-results.js";
import { readAnnotations, type Annotations } from "../read/annotations.js";
import { inferBody, inferQuery } from "../read/inferred-inputs.js";
import { inferResults } from "../read/inferred-results.js";
import { differsUnderCodec } from "../read/plain-shapes.js";
import { holdsTypeParameter } from "../read/precision.js";
import { checkDeclaredLabels, checkHelperLabels, checkInferredLabels } from "../read/sent-labels.js";
import { answersOf } from "../read/statuses.js";
import type { Reading } from "../read/value-shapes.js";
import { withMountTags } from "./mount-tags.js";

/** A route that the app's own calls declare. `declarations` hold its handler, and `shortenId` has the last word on its id. */
export function discoveredRoute(
  checker: ts.TypeChecker,
  run: Run,
  route: AppRoute,
  site: RouteSite,
  declarations: readonly ts.Node[],
  shortenId: (id: string) => string,
): FoundRoute | undefined {
  const { trace } = route;
  const implementation = trace.delegates.at(-1)?.declaration;
  const signature = signatureOf(checker, route);
  // A label in the wrong place is an error in any code, so it is looked for outside the lenient part.
  let checkLabels = (): void => undefined;

  function read(scan: RouteScan, produces: string | undefined): Handling {
    const reading: Reading = { scan, site, run, typed: [], untyped: [] };
    const annotations = annotationsOf(scan, site, route, declarations);
    const { sent } = annotations;
    const annotated = annotatedInputs(scan, site, annotations).filter((input) => fitsPath(input, site));
    const inputs = [
      ...annotated.filter((input) => !isBody(input)),
      ...(annotated.some(({ key }) => key === "query") ? [] : inferQuery(reading, trace)),
      ...inferBody(reading, trace, annotated.filter(isBody).find(isReadable)),
    ];
    const own = answersOf(run, trace).filter(({ origin }) => origin === "handler");
    const declared = sent && annotatedResults(scan, own, sent, produces);
    // The annotation is the handler's word on what it sends itself, and says nothing of an error that it does not name.
    const kept = declared?.filter(({ status, kind }) => status < 400 || kind === "json") ?? [];
    const results = inferResults(reading, trace, produces, kept);
    checkLabels = () => {
      if (!implementation || !hasLabels(results)) return;
      checkHelperLabels(scan, site, implementation, trace);
      if (sent) checkDeclaredLabels(scan, site, implementation, own, sent.type);
      else checkInferredLabels(scan, site, implementation, reading.typed);
    };
    return { handler: { kind: "express" }, inputs, results };
  }

  return (
    signature && {
      site,
      signature,
      lenient: true,
      read: (scan, _, produces) => afresh(run, "request", () => read(scan, produces)),
      amend(scan, described) {
        const operation = withMountTags(scan, route, site, described);
        checkLabels();
        if (needsGuard(operation.security)) checkGuard(scan, site, route);
        if (isConformed(route) === false && needsConform(operation)) {
          report(scan, expressProblems.unconverted(), route.root.router.node);
        }
        return { ...operation, id: shortenId(operation.id) };
      },
    }
  );
}

function needsConform({ results }: Operation): boolean {
  return reachable(results.flatMap((result) => (result.kind === "json" ? result.shape : []))).some(differsUnderCodec);
}

/** A type that JSON cannot give, such as a database model's, has had its warning. The body's uses may still tell. */
function isReadable(input: Input): boolean {
  return input.kind !== "body" || input.field.shape.kind !== "unknown";
}

/** One handler may serve paths with and without a parameter. */
function fitsPath(input: Input, { path }: RouteSite): boolean {
  if (input.kind !== "group" || input.in !== "path") return true;
  return input.members.every(({ name, required }) => !required || parameterNames(path).includes(name));
}

/** A handler that is a package's has no signature in sight, so that of the call which adds it stands in. */
function signatureOf(checker: ts.TypeChecker, { trace, node }: AppRoute): HandlerSignature | undefined {
  const implementation = trace.delegates.at(-1)?.declaration;
  const ofCall = (): ts.Signature | undefined =>
    ts.isCallLikeExpression(node) ? checker.getResolvedSignature(node) : undefined;
  const signature = implementation ? checker.getSignatureFromDeclaration(implementation) : ofCall();
  return signature && { signature, parameters: [], returnTypeNode: undefined, node, implementation, wrapped: false };
}

function annotationsOf(
  scan: RouteScan,
  site: RouteSite,
  route: AppRoute,
  declarations: readonly ts.Node[],
): Annotations {
  const { checker } = scan;
  const { delegates } = route.trace;
  const ofHolders = declarations.flatMap((node) => {
    const annotation = ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) ? node.type : undefined;
    const [signature] = annotation ? checker.getTypeFromTypeNode(annotation).getCallSignatures() : [];
    return signature ? [parametersOf(checker, signature, delegates.at(-1)?.declaration, annotation)] : [];
  });
  const ofFunctions = delegates.toReversed().map(({ declaration, given }): (HandlerParameter | undefined)[] => {
    const signature = given.length > 0 && checker.getSignatureFromDeclaration(declaration);
    const [request, response] = signature ? parametersOf(checker, signature, declaration) : [];
    // Express works out a request's type from the path and the middleware. That is nobody's wish to have it checked.
    const isWritten =
      request?.typeNode ??
      [declaration.parent, route.node].find((call) => ts.isCallExpression(call) && call.typeArguments);
    return [isWritten && request, response];
  });
  const found = readAnnotations(scan, site, [...ofHolders, ...ofFunctions]);
  const bound = (part: Part | undefined): Part | undefined =>
    part && !holdsTypeParameter(checker, part.type) ? part : undefined;
  const hasBody = site.method !== "GET" && site.method !== "HEAD";
  return {
    params: bound(found?.params),
    query: bound(found?.query),
    body: hasBody ? bound(found?.body) : undefined,
    sent: bound(found?.sent),
  };
}
