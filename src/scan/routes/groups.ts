import type { ts } from "ts-morph";
import { signatureProblems } from "../../diagnostics/signature-problems.js";
import type { Group, Location } from "../../model/operation.js";
import type { Shape } from "../../model/shape.js";
import { groupOf, type Obstacle } from "../../model/text.js";
import { reportIn, type RouteScan, type RouteSite } from "./route-scan.js";

interface Source {
  readonly key: string;
  readonly location: Location;
  readonly node: ts.Node;
}

const token = /^[\w!#$%&'*+.^`|~-]+$/;

/** The fields of an object as parameters, or nothing if one of them cannot travel in that place. */
export function readGroup(
  scan: RouteScan,
  site: RouteSite,
  source: Source & { readonly shape: Shape; readonly optional: boolean },
): Group | undefined {
  const { location, node } = source;
  const group = groupOf(source.shape, location, source.optional);
  if ("obstacle" in group) {
    reportObstacle(scan, site, group, source);
    return undefined;
  }
  if (location !== "header" && location !== "cookie") return group;
  const seen = new Set<string>();
  for (const { name } of group.members) {
    const spelling = location === "header" ? name.toLowerCase() : name;
    if (!token.test(name)) reportIn(scan, site, signatureProblems.invalidName(name, location), node);
    if (seen.has(spelling)) reportIn(scan, site, signatureProblems.duplicateParameter(name, location), node);
    seen.add(spelling);
  }
  return group;
}

export function reportObstacle(scan: RouteScan, site: RouteSite, { obstacle, trail }: Obstacle, source: Source): void {
  const name = [source.key, ...trail].join(".");
  reportIn(
    scan,
    site,
    signatureProblems.cannotTravel(name, obstacle, source.location),
    source.node,
    source.key,
    ...trail,
  );
}
