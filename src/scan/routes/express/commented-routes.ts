import { expressProblems } from "../../../diagnostics/express-problems.js";
import { signatureProblems } from "../../../diagnostics/signature-problems.js";
import { anyMediaType } from "../../../model/operation.js";
import { parametersOf, type HandlerSignature } from "../handler-signature.js";
import { reportIn, routeName, type RouteScan, type RouteSite } from "../route-scan.js";
import type { Handling } from "../route-style.js";
import { startFile } from "./evaluation/names.js";
import { afresh, type Run } from "./evaluation/run.js";
import { annotatedInputs } from "./read/annotated-inputs.js";
import { annotatedResults } from "./read/annotated-results.js";
import { readAnnotations } from "./read/annotations.js";
import { checkDeclaredLabels } from "./read/sent-labels.js";
import { answersOf, isSuccess, type Answer } from "./read/statuses.js";
import { traceRequest } from "./trace/trace-request.js";

/** What a plain Express handler under a `@route` comment takes and sends, or nothing if the handler is not one. */
export function readCommentedHandler(
  scan: RouteScan,
  run: Run,
  site: RouteSite,
  handler: HandlerSignature,
  produces: string | undefined,
): Handling | undefined {
  const { checker } = scan;
  const { implementation, parameters, wrapped } = handler;
  // A wrapper such as `asyncHandler`, or a bare `RequestHandler`, may forget the type arguments of the function itself.
  const mayForget = wrapped || parameters.length > 1;
  const inner = mayForget && implementation && checker.getSignatureFromDeclaration(implementation);
  const own = inner ? parametersOf(checker, inner, implementation) : [];
  const annotations = readAnnotations(scan, site, wrapped ? [own, parameters] : [parameters, own]);
  if (!annotations) return readUntyped(scan, site, handler);

  const { sent } = annotations;
  const inputs = annotatedInputs(scan, site, annotations);
  const answers = answersIn(run, handler);
  if (sent && implementation) checkDeclaredLabels(scan, site, implementation, answers, sent.type);
  const results = annotatedResults(scan, answers, sent, produces);
  const isVague = results.some((each) => each.kind === "bytes" && each.status < 300 && each.mediaType === anyMediaType);
  const successes = answers.filter(isSuccess);
  if (!sent && isVague && (successes.length > 0 ? successes.some(mayBeJson) : inputs.length === 0)) {
    reportIn(scan, site, expressProblems.untypedHandler(scan.settings.discover), handler.node);
  }
  return { handler: { kind: "express" }, inputs, results };
}

function mayBeJson({ how, mediaTypes }: Answer): boolean {
  return how === "json" || ((how === "send" || how === "unseen") && !mediaTypes.some(Boolean));
}

function answersIn(run: Run, { implementation: declaration }: HandlerSignature): Answer[] {
  if (!declaration) return [];
  startFile(run, declaration.getSourceFile());
  const handler = { value: { kind: "closure", declaration, scope: run.globals } } as const;
  const trace = traceRequest(run, [], [handler], declaration);
  return afresh(run, "request", () => answersOf(run, trace));
}

/** Taking `(req, res)` for two query parameters would give a document that is quietly wrong. */
function readUntyped(scan: RouteScan, site: RouteSite, { parameters, node }: HandlerSignature): Handling | undefined {
  const names = parameters.slice(0, 2).map(({ declaration }) => declaration.name.getText());
  if (!/^_?(req|request)?,_?(res|response)$/.test(names.join())) return undefined;
  const unresolved = parameters.filter(
    ({ typeNode }) => typeNode && scan.types.reportUnresolved(typeNode, routeName(site)),
  );
  if (unresolved.length === 0) reportIn(scan, site, signatureProblems.untypedExpressHandler(), node);
  return { handler: { kind: "express" }, inputs: [], results: [] };
}
