import type { Route } from "../../runtime/api.js";
import type { Member } from "./internals.js";

/** A route as Nest has registered it. */
export interface Registration {
  /** An HTTP method, or `ALL`. */
  readonly verb: string;
  readonly path: string;
  /** The handler is one of these, which share one function. */
  readonly members: readonly Member[];
  /** The operations that describe it: several under `@All`, or for a path with an optional part. */
  routes: readonly Route[];
}

const mostListed = 10;

export function describes({ handler, nest }: Route, { controller, name, versions }: Member): boolean {
  // Two versions of a controller often have one name.
  const isOtherVersion = versions.length > 0 && nest?.versions?.length && nest.versions.join() !== versions.join();
  return handler.kind === "nest" && handler.name === name && handler.controller === controller && !isOtherVersion;
}

/** The platforms respell a wildcard as they register it. */
function segmentsOf(path: string): string[] {
  return path
    .replace(/\/?[{(]?\/?\.?\*.*$/, "/*")
    .split("/")
    .filter(Boolean);
}

function pathOf({ nest }: Route): string {
  return nest?.path ?? "";
}

function isAt(route: Route, path: string): boolean {
  return segmentsOf(pathOf(route)).join("/") === segmentsOf(path).join("/");
}

/** How many segments two paths have in common at their ends, where a prefix does not reach. */
function likeness(route: Route, path: string): number {
  const [ours, theirs] = [segmentsOf(pathOf(route)).reverse(), segmentsOf(path).reverse()];
  const differing = ours.findIndex((segment, index) => segment !== theirs[index]);
  return differing === -1 ? ours.length : differing;
}

/**
 * Gives each registration its operations, and tells where the app and the document differ. A handler that is served
 * at another path is still encoded, since a prefix often comes from the environment.
 */
export function matchRoutes(routes: readonly Route[], registrations: readonly Registration[]): string[] {
  const byName = new Map<string, Route[]>();
  for (const route of routes) {
    const name = route.handler.kind === "nest" ? route.handler.name : undefined;
    if (name !== undefined) byName.set(name, [...(byName.get(name) ?? []), route]);
  }
  const namesakes = ({ verb, members }: Registration): Route[] =>
    (byName.get(members[0]?.name ?? "") ?? []).filter(({ method }) => verb === "ALL" || method === verb);
  const isOwn = (route: Route, { members }: Registration): boolean => members.some((each) => describes(route, each));

  const unserved = new Set([...byName.values()].flat());
  const assign = (registration: Registration, found: readonly Route[]): void => {
    registration.routes = found;
    for (const route of found) unserved.delete(route);
  };
  const unmatched = (): Registration[] => registrations.filter((each) => each.routes.length === 0);
  for (const each of registrations) {
    assign(
      each,
      namesakes(each).filter((route) => isOwn(route, each) && isAt(route, each.path)),
    );
  }
  // A bundler may have renamed the class.
  for (const each of unmatched()) {
    assign(
      each,
      namesakes(each).filter((route) => unserved.has(route) && isAt(route, each.path)),
    );
  }

  const free = new Set(unserved);
  const differences = unmatched().map((each) => {
    const own = namesakes(each).filter((route) => free.has(route) && isOwn(route, each));
    const [best] = own.sort((first, second) => likeness(second, each.path) - likeness(first, each.path));
    assign(each, best ? own.filter((route) => pathOf(route) === pathOf(best)) : []);
    const fault = best ? `is ${pathOf(best)} in the document` : "is not in the document, and is left as it is";
    return `${each.verb} ${each.path} ${fault}`;
  });
  return [
    ...differences,
    ...[...unserved].map(({ method, path }) => `${method} ${path} is documented, but not served`),
  ];
}

export function differencesMessage(differences: readonly string[]): string {
  const more = differences.length - mostListed;
  return [
    "The app's routes differ from its document:",
    ...differences.slice(0, mostListed).map((line) => `  ${line}`),
    ...(more > 0 ? [`  and ${more} more`] : []),
    'Run "tuplewire generate" again, and see that each controller is in a module. Where the source does not tell the prefix or the versions, or has @route comments on these methods, add the setting "nest".',
  ].join("\n");
}
