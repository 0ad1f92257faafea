import type { ts } from "ts-morph";
import type { Problem } from "../../diagnostics/diagnostic.js";
import { routeProblems } from "../../diagnostics/route-problems.js";
import type { Operation } from "../../model/operation.js";
import { pathPattern } from "../../model/path-template.js";
import { locate, report, type Place, type ScanContext } from "../scan-context.js";
import { routeName, type RouteSite } from "./route-scan.js";

export interface ReadRoute {
  readonly site: RouteSite;
  readonly lenient: boolean;
  readonly operation: Operation;
}

/**
 * Reports routes that cannot be told apart: by a request, by the document, or by the name that an adapter takes.
 * A lenient route gives way to those before it: it is left out if it has their requests, and numbered if it has an id.
 */
export function settleClashes(context: ScanContext, all: readonly ReadRoute[]): ReadRoute[] {
  const firstByKey = new Map<string, ReadRoute>();
  const clash = (problem: Problem, place: Place, other: Place): void => {
    report(context, problem, place, { related: { label: "the other one", location: locate(other) } });
  };
  return all.flatMap((current) => {
    const firstWith = (...key: string[]): ReadRoute => {
      const first = firstByKey.get(key.join(" ")) ?? current;
      firstByKey.set(key.join(" "), first);
      return first;
    };
    const { site, operation, lenient } = current;
    const { handler, id, method, path } = operation;
    // Nest tells routes apart by more than the document can, such as a header. All but one of them are hidden.
    const sameRoute = operation.nest && operation.docs.hidden ? current : firstWith(method, pathPattern(path));
    if (sameRoute !== current) {
      const isAlike = operation.wildcard === sameRoute.operation.wildcard;
      const describe = isAlike ? routeProblems.duplicateRoute : routeProblems.wildcardBesideParameter;
      const problem = describe(routeName(site), sameRoute.operation.id);
      clash({ ...problem, severity: lenient ? "warning" : "error" }, site.place, sameRoute.site.place);
    }
    if (lenient) {
      if (sameRoute !== current) return [];
      let free = id;
      for (let number = 2; firstWith("id", free) !== current; number++) free = `${id}_${number}`;
      return { ...current, operation: { ...operation, id: free } };
    }

    const samePath = operation.docs.hidden ? current : firstWith("path", pathPattern(path));
    if (sameRoute === current && samePath.operation.path !== path) {
      clash(routeProblems.conflictingPath(path, samePath.site.path), site.place, samePath.site.place);
    }
    const key = handler.kind === "method" ? handler.controller : handler.kind === "function" ? handler.name : undefined;
    const sameKey = key === undefined ? current : firstWith("key", key);
    const sameId = firstWith("id", id);
    if (key !== undefined && provider(sameKey.site) !== provider(site)) {
      clash(routeProblems.duplicateController(key), provider(site), provider(sameKey.site));
    } else if (sameId !== current) {
      clash(routeProblems.duplicateOperationId(id), site.place, sameId.site.place);
    }
    return current;
  });
}

/** The name of the class, object or function that an adapter is given. */
function provider({ owner, target }: RouteSite): ts.Node {
  const declaration = owner?.declaration ?? target;
  return (declaration as ts.NamedDeclaration).name ?? declaration;
}
