import { segmentsOf, type Match } from "../../http/route-table.js";
import type { Route } from "../../runtime/api.js";
import type { ExpressRoute } from "./express-routes.js";

type Candidate = Match<{ readonly route: Route }>;

/** For each segment from the last, whether it is fixed. Wildcards, optional parts and patterns give `undefined`. */
function expressOutline(pattern: unknown, path: string): boolean[] | undefined {
  if (typeof pattern !== "string") return undefined;
  const segments = segmentsOf(pattern.replace(/(:\w+)\([^()/]*\)/g, "$1")).reverse();
  if (segments.some((segment) => /[*?+(){}[\]\\]/.test(segment))) return undefined;
  const sent = segmentsOf(path.toLowerCase()).reverse();
  const fits = segments.every((segment, index) => segment.includes(":") || segment.toLowerCase() === sent[index]);
  return fits ? segments.map((segment) => !segment.includes(":")) : undefined;
}

function outline({ target }: Candidate): boolean[] {
  return segmentsOf(target.route.path)
    .reverse()
    .map((segment) => !segment.includes("{"));
}

/**
 * Which of the documented routes that match a path an Express route stands for. Only the ends of the paths can be
 * compared, since a route does not know where its router is mounted.
 *
 * An empty list means that it is a route of its own: `/trips/export` beside a documented `/trips/{id}`.
 * `undefined` means that its path does not tell.
 */
export function identifyRoute<Found extends Candidate>(
  route: ExpressRoute,
  path: string,
  candidates: readonly Found[],
): Found[] | undefined {
  const own = [route.path].flat().map((pattern) => expressOutline(pattern, path));
  const [fixed] = own.filter((found) => found !== undefined);
  if (!fixed) return undefined;
  const same = candidates.filter((candidate) =>
    own.some((found) => found?.every((isFixed, index) => (outline(candidate)[index] ?? isFixed) === isFixed)),
  );
  if (same.length > 0) return same;
  const isNarrower = (candidate: Candidate): boolean =>
    outline(candidate).every((is, index) => !is || (fixed[index] ?? true));
  return candidates.every(isNarrower) ? [] : undefined;
}

/** Whether a path spells a route's fixed segments exactly, so that the app's case setting cannot send it elsewhere. */
export function isSpelledExactly({ target }: Candidate, path: string): boolean {
  const sent = segmentsOf(path);
  return segmentsOf(target.route.path).every((segment, index) => segment.includes("{") || segment === sent[index]);
}
