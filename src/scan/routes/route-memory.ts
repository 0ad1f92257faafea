import type { ts } from "ts-morph";
import { identityBound } from "../../model/identity.js";
import { shapesOf, type Operation } from "../../model/operation.js";
import { affectedFiles, importGraphOf, type ImportGraph } from "../project/import-graph.js";
import type { SitedOperation } from "./duplicates.js";
import { readRoutes } from "./read-operation.js";
import { routeName, type RouteScan, type RouteSite } from "./route-scan.js";

interface Recollection {
  readonly settings: string;
  readonly graph: ImportGraph;
  readonly routes: ReadonlyMap<string, SitedOperation>;
}

/**
 * The operations of the last scan that found no problem, so that the next reads only the routes that an edit can have
 * changed. The output must be that of a first run, so a route is kept only if it comes out the same when read apart
 * from the others.
 */
export class RouteMemory {
  #last: Recollection | undefined;

  /** `settings` is all that shapes an operation besides the source, and every route sees the `converters`. */
  readRoutes(
    scan: RouteScan,
    sites: readonly RouteSite[],
    settings: unknown,
    converters: ts.SourceFile | undefined,
  ): SitedOperation[] {
    const now = {
      settings: JSON.stringify([settings, scan.root, scan.program.getCompilerOptions(), converters?.fileName]),
      graph: importGraphOf(scan),
    };
    const last = this.#last?.settings === now.settings ? this.#last : undefined;
    const affected = last && affectedFiles(last.graph, now.graph);
    const isIntact = (node: Pick<ts.Node, "getSourceFile"> | undefined): boolean =>
      !node || !affected?.has(node.getSourceFile().fileName);
    const recall = (site: RouteSite): Operation | undefined => {
      const known = last?.routes.get(routeName(site));
      const { target, owner, place } = site;
      const isSame = known?.site.target === target && known.site.owner?.declaration === owner?.declaration;
      return isSame && [target, owner?.declaration, place, converters].every(isIntact) ? known.operation : undefined;
    };
    const sited = readRoutes(scan, sites, recall);
    if (scan.diagnostics.length > 0) return sited;

    const fresh = sited.filter(({ site, operation }) => operation !== recall(site));
    const dependents = scan.types.firstUseDependents();
    const bound = identityBound(fresh.flatMap(({ operation }) => shapesOf(operation)));
    const apart = sited.filter(
      ({ site, operation }) => !dependents.has(routeName(site)) && !shapesOf(operation).some((root) => bound.has(root)),
    );
    this.#last = { ...now, routes: new Map(apart.map((each) => [routeName(each.site), each])) };
    return sited;
  }
}
