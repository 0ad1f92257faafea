import { ts } from "ts-morph";
import { compareText } from "../../../model/text-order.js";
import type { Declaration } from "../../../runtime/api.js";
import { memberName } from "../classes.js";
import type { ReadRoute } from "../duplicates.js";
import type { Owner, RouteScan } from "../route-scan.js";

/** For each class that an adapter serves, what its decorators and those of its bases will record when they run. */
export function declarationsOf(scan: RouteScan, routes: readonly ReadRoute[]): Map<string, Declaration[]> {
  const served = new Set(
    routes.flatMap(({ site, operation }) => (operation.handler.kind === "method" ? (site.owner ?? []) : [])),
  );
  return new Map(
    [...served]
      .filter(({ declaration }) => ts.isClassLike(declaration))
      .sort((first, second) => compareText(first.key, second.key))
      .map((controller) => [controller.key, recordedBy(scan, controller)]),
  );
}

function recordedBy(scan: RouteScan, { lineage }: Owner): Declaration[] {
  const on = (node: ts.Node, member: string): Declaration[] =>
    scan.decoratorsOf(node).flatMap((call): Declaration[] => {
      if (call.kind === "controller") return [[member, "controller", call.path]];
      if (call.kind === "route") return [[member, call.method.toLowerCase(), call.path]];
      if (call.kind !== "security") return [];
      if (call.asObject) return [[member, "requirement", JSON.stringify(Object.fromEntries(call.schemes))]];
      return call.schemes.map(([scheme, scopes]) => [member, "security", scheme, ...scopes]);
    });
  return lineage
    .filter(ts.isClassLike)
    .flatMap((base) => [...on(base, ""), ...base.members.flatMap((member) => on(member, memberName(member) ?? ""))]);
}
