import type { ts } from "ts-morph";
import type { Problem } from "../../diagnostics/diagnostic.js";
import { routeProblems } from "../../diagnostics/route-problems.js";
import type { Operation } from "../../model/operation.js";
import { pathPattern } from "../../model/path-template.js";
import { locate, report, type Place, type ScanContext } from "../scan-context.js";
import { routeName, type RouteSite } from "./route-scan.js";

export interface SitedOperation {
  readonly site: RouteSite;
  readonly operation: Operation;
}

/** Reports routes that cannot be told apart: by a request, by the document, or by the name that an adapter takes. */
export function checkDuplicates(context: ScanContext, all: readonly SitedOperation[]): void {
  const firstByKey = new Map<string, SitedOperation>();
  const clash = (problem: Problem, place: Place, other: Place): void => {
    report(context, problem, place, { related: { label: "the other one", location: locate(other) } });
  };
  for (const current of all) {
    const firstWith = (...key: string[]): SitedOperation => {
      const first = firstByKey.get(key.join(" ")) ?? current;
      firstByKey.set(key.join(" "), first);
      return first;
    };
    const { site, operation } = current;
    const { handler, id, method, path } = operation;
    const sameRoute = firstWith(method, pathPattern(path));
    const samePath = operation.docs.hidden ? current : firstWith("path", pathPattern(path));
    const sameId = firstWith("id", id);
    const key = handler.kind === "express" ? undefined : handler.kind === "method" ? handler.controller : handler.name;
    const sameKey = key === undefined ? current : firstWith("key", key);

    if (sameRoute !== current) {
      clash(routeProblems.duplicateRoute(routeName(site), sameRoute.operation.id), site.place, sameRoute.site.place);
    } else if (samePath.site.path !== path) {
      clash(routeProblems.conflictingPath(path, samePath.site.path), site.place, samePath.site.place);
    }
    if (key !== undefined && provider(sameKey.site) !== provider(site)) {
      clash(routeProblems.duplicateController(key), provider(site), provider(sameKey.site));
    } else if (sameId !== current) {
      clash(routeProblems.duplicateOperationId(id), site.place, sameId.site.place);
    }
  }
}

/** The name of the class, object or function that an adapter is given. */
function provider({ owner, target }: RouteSite): ts.Node {
  const declaration = owner?.declaration ?? target;
  return (declaration as ts.NamedDeclaration).name ?? declaration;
}
