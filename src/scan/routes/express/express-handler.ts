import { ts } from "ts-morph";
import { signatureProblems } from "../../../diagnostics/signature-problems.js";
import type { Operation } from "../../../model/operation.js";
import { checkSentLabels } from "../../label-safety/check-labels.js";
import { bodyInput, groupInput } from "./express-inputs.js";
import { readSends } from "./express-results.js";
import { sendsOf } from "./express-sends.js";
import { expressRole, isPlaceholder, responseBodyType, type Part } from "../express-types.js";
import { propertyType } from "../expressions.js";
import { parametersOf, type HandlerParameter, type HandlerSignature } from "../handler-signature.js";
import { checkClashes } from "../input-clashes.js";
import { reportIn, routeName, useIn, type RouteScan, type RouteSite } from "../route-scan.js";

type Handling = Pick<Operation, "inputs" | "results">;

/** What a plain Express handler takes and sends, or nothing if the handler is not one. */
export function readExpressHandler(
  scan: RouteScan,
  site: RouteSite,
  handler: HandlerSignature,
  produces: string | undefined,
): Handling | undefined {
  const { checker } = scan;
  const { implementation } = handler;
  // A wrapper such as `asyncHandler` may forget the type arguments of the function inside it.
  const inner = handler.wrapped && implementation && checker.getSignatureFromDeclaration(implementation);
  const lists = [inner ? parametersOf(checker, inner, implementation) : [], handler.parameters];
  const [requests = [], responses = []] = (["Request", "Response"] as const).map((role, index) =>
    lists.flatMap((list) => list[index] ?? []).filter(({ type }) => expressRole(checker, type) === role),
  );
  if (requests.length + responses.length === 0) return readUntyped(scan, site, handler);
  for (const { typeNode } of [...requests, ...responses])
    if (typeNode) scan.types.reportUnresolved(typeNode, routeName(site));

  const find = (
    among: readonly HandlerParameter[],
    position: number,
    pick: (type: ts.Type) => ts.Type | undefined,
  ): Part | undefined => {
    for (const { declaration, typeNode: annotation, type: whole } of among) {
      const type = pick(whole);
      if (!type || isPlaceholder(checker, type)) continue;
      const typeNode = annotation && argumentFor(checker, annotation, type, position);
      return { type, use: useIn(site, { direction: "request", node: typeNode ?? declaration.name, typeNode }) };
    }
    return undefined;
  };
  const params = find(requests, 0, (type) => propertyType(checker, type, "params"));
  const body = find(requests, 2, (type) => propertyType(checker, type, "body"));
  const query = find(requests, 3, (type) => propertyType(checker, type, "query"));
  const sent =
    find(responses, 1, (type) => responseBodyType(checker, type)) ??
    find(requests, 1, (type) => responseBodyType(checker, propertyType(checker, type, "res") ?? type));

  const read = [
    params && { node: params.use.node, input: groupInput(scan, site, params, "path") },
    query && { node: query.use.node, input: groupInput(scan, site, query, "query") },
    body && { node: body.use.node, input: bodyInput(scan, body) },
  ].flatMap((entry) => (entry?.input ? { node: entry.node, input: entry.input } : []));
  checkClashes(scan, site, read);

  const response = responses.find(({ declaration }) => declaration.parent === implementation)?.declaration;
  const { sends, complete } =
    implementation && response ? sendsOf(checker, implementation, response) : { sends: [], complete: false };
  if (sent && implementation) {
    const values = sends.flatMap(({ value }) => value ?? []);
    checkSentLabels(scan, site, implementation, values, sent.type);
  }
  return { inputs: read.map(({ input }) => input), results: readSends(scan, sends, complete, sent, produces) };
}

/** The type argument at a position of `Request<…>` or `RequestHandler<…>`, if it is this type. Else the whole annotation. */
function argumentFor(checker: ts.TypeChecker, annotation: ts.TypeNode, type: ts.Type, position: number): ts.TypeNode {
  const argument = ts.isTypeReferenceNode(annotation) ? annotation.typeArguments?.[position] : undefined;
  return argument && checker.getTypeFromTypeNode(argument) === type ? argument : annotation;
}

/** Taking `(req, res)` for two query parameters would give a document that is quietly wrong. */
function readUntyped(scan: RouteScan, site: RouteSite, { parameters, node }: HandlerSignature): Handling | undefined {
  const names = parameters.slice(0, 2).map(({ declaration }) => declaration.name.getText());
  if (!/^_?(req|request)?,_?(res|response)$/.test(names.join())) return undefined;
  const unresolved = parameters.filter(
    ({ typeNode }) => typeNode && scan.types.reportUnresolved(typeNode, routeName(site)),
  );
  if (unresolved.length === 0) reportIn(scan, site, signatureProblems.untypedExpressHandler(), node);
  return { inputs: [], results: [] };
}
