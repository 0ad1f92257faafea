import { ts } from "ts-morph";
import { expressRole, isAnyQuery, isPlaceholder, responseBodyType, type Part } from "../../express-types.js";
import { propertyType } from "../../expressions.js";
import type { HandlerParameter } from "../../handler-signature.js";
import { routeName, useIn, type RouteScan, type RouteSite } from "../../route-scan.js";

/** What the types of a handler's request and response say. */
export type Annotations = Readonly<Record<"params" | "query" | "body" | "sent", Part | undefined>>;

/**
 * `lists` are the views of the handler's parameters, of which the first that says something counts. Gives nothing if
 * none of them has a type of Express.
 */
export function readAnnotations(
  scan: RouteScan,
  site: RouteSite,
  lists: readonly (readonly (HandlerParameter | undefined)[])[],
): Annotations | undefined {
  const { checker } = scan;
  const [requests = [], responses = []] = (["Request", "Response"] as const).map((role, index) =>
    lists.flatMap((list) => list[index] ?? []).filter(({ type }) => expressRole(checker, type) === role),
  );
  if (requests.length + responses.length === 0) return undefined;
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
  return {
    params: find(requests, 0, (type) => propertyType(checker, type, "params")),
    body: find(requests, 2, (type) => propertyType(checker, type, "body")),
    query: find(requests, 3, (type) => {
      const query = propertyType(checker, type, "query");
      return query && !isAnyQuery(checker, query) ? query : undefined;
    }),
    sent:
      find(responses, 1, (type) => responseBodyType(checker, type)) ??
      find(requests, 1, (type) => responseBodyType(checker, propertyType(checker, type, "res") ?? type)),
  };
}

/** The type argument at a position of `Request<…>` or `RequestHandler<…>`, if it is this type. Else the whole annotation. */
function argumentFor(checker: ts.TypeChecker, annotation: ts.TypeNode, type: ts.Type, position: number): ts.TypeNode {
  const argument = ts.isTypeReferenceNode(annotation) ? annotation.typeArguments?.[position] : undefined;
  return argument && checker.getTypeFromTypeNode(argument) === type ? argument : annotation;
}
