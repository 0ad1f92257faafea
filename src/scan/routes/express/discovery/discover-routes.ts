import { ts } from "ts-morph";
import { expressProblems } from "../../../../diagnostics/express-problems.js";
import type { Method } from "../../../../model/operation.js";
import { report, type Place } from "../../../scan-context.js";
import { leniently } from "../../leniency.js";
import { commentOf } from "../../route-comment.js";
import { routeName, type RouteScan, type RouteSite } from "../../route-scan.js";
import { checkPath, type FoundRoute } from "../../route-style.js";
import { comparable, endsWithPath, hasMethod, matchComments } from "../app/comment-matches.js";
import type { AppRoute, ExpressApp } from "../app/express-app.js";
import { handlerSiteOf, type HandlerSite } from "./handler-sites.js";
import { discoveredRoute } from "./read-route.js";
import { forgiveComments } from "./foreign-comments.js";
import { servingRoutes } from "./serving-routes.js";

interface Draft {
  readonly route: AppRoute;
  readonly handler: HandlerSite;
  readonly comment: RouteSite | undefined;
  readonly method: Method;
  readonly path: string;
}

const methodsOfAll: readonly Method[] = ["GET", "POST", "PUT", "PATCH", "DELETE"];

/** The routes that the app's calls declare, and the comments that those have taken over. */
export function discoverRoutes(
  scan: RouteScan,
  app: ExpressApp,
  files: readonly ts.SourceFile[],
  sites: readonly RouteSite[],
): { routes: FoundRoute[]; taken: ReadonlySet<RouteSite> } {
  const { unreached, hasApp } = app.routing();
  const scanned = new Set(files);
  const routes = servingRoutes(app).filter(({ node, trace }) =>
    [node, ...trace.delegates.slice(-1).map(({ declaration }) => declaration)].some((each) =>
      scanned.has(each.getSourceFile()),
    ),
  );
  const comments = matchComments(routes, sites);
  for (const call of unreached) {
    const isCommented = sites.some(({ target }) => target.parent === call);
    if (scanned.has(call.getSourceFile()) && !isCommented)
      report(scan, expressProblems.unreachedRoute(), placeOf(call));
  }
  const drafts = withoutShadowed(routes.flatMap((route) => draftsOf(scan, route, comments.get(route) ?? [], hasApp)));
  const taken = new Set([...comments.values()].flat());
  for (const site of taken)
    checkWording(
      scan,
      site,
      drafts.filter(({ route }) => comments.get(route)?.includes(site)),
    );
  forgiveComments(
    scan,
    drafts.flatMap(({ handler }) => handler.lineage),
  );

  const found = drafts.flatMap((draft): FoundRoute[] => {
    const { site, shortenId } = siteOf(draft, drafts);
    const isValid = leniently(scan, () => checkPath(scan, site));
    const route =
      isValid && discoveredRoute(scan.checker, app.run, draft.route, site, draft.handler.declarations, shortenId);
    return route ? [route] : [];
  });
  return { routes: found, taken };
}

/** The method's name and the path of a call. */
function placeOf(call: ts.Node): Place {
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return call;
  const { name } = call.expression;
  const [path, handler] = call.arguments;
  return {
    getSourceFile: () => call.getSourceFile(),
    getStart: () => name.getStart(),
    end: path && handler ? path.end : name.end,
  };
}

function draftsOf(scan: RouteScan, route: AppRoute, comments: readonly RouteSite[], hasApp: boolean): Draft[] {
  const { path, root } = route;
  const handler = handlerSiteOf(scan.checker, route);
  const isAdrift = hasApp && !root.router.isApp;
  if (typeof path !== "string" || isAdrift || (!root.router.isApp && comments.length > 0)) {
    // Where the source does not tell the whole path, a comment may.
    if (comments.length > 0)
      return comments.map((comment) => ({ route, handler, comment, method: comment.method, path: comment.path }));
    if (typeof path === "string") report(scan, expressProblems.unmountedRouter(), root.router.node);
    else report(scan, expressProblems.unknownPath(path.isPattern), path.node);
    return [];
  }
  const named = route.method === "all" && comments.length > 0 ? comments.map(({ method }) => method) : methodsOfAll;
  return (route.method === "all" ? named : [route.method]).map((method) => {
    const alike = comments.filter((comment) => comment.method === method);
    const comment = alike.find((each) => endsWithPath(path, each.path)) ?? alike[0] ?? comments[0];
    return { route, handler, comment, method, path };
  });
}

/** A factory may run twice, and `all` gets only the methods that no route before it has. */
function withoutShadowed(drafts: readonly Draft[]): Draft[] {
  const firsts = new Map<string, Draft>();
  return drafts.filter((draft) => {
    const key = `${draft.method} ${comparable(draft.path)}`;
    const first = firsts.get(key) ?? draft;
    firsts.set(key, first);
    return first === draft || (draft.route.method !== "all" && first.route.node !== draft.route.node);
  });
}

/** The app's own path wins over a comment's. One that only leaves a prefix out is not worth a word. */
function checkWording(scan: RouteScan, site: RouteSite, drafts: readonly Draft[]): void {
  const [first] = drafts;
  if (!first || drafts.some(({ route, path }) => hasMethod(route, site) && endsWithPath(path, site.path))) return;
  report(scan, expressProblems.wrongComment(routeName(site), routeName(first)), site.place);
}

/** The id is the handler's name. Where two handlers have one name, their classes or else their paths tell them apart. */
function siteOf(draft: Draft, all: readonly Draft[]): { site: RouteSite; shortenId: (id: string) => string } {
  const { route, handler, comment, method, path } = draft;
  const { target, owner } = handler;
  const isSame = (other: Draft): boolean =>
    other.handler.target === target && other.handler.instance === handler.instance;
  const namesakes = all.filter((other) => other.handler.name === handler.name && !isSame(other));
  const isDistinct = namesakes.every((other) => owner && other.handler.owner?.key !== owner.key);
  const site: RouteSite = {
    target,
    method,
    path,
    owner: comment?.owner ?? owner,
    name: comment?.name ?? (isDistinct ? handler.name : undefined),
    lineage: [...new Set([...(comment?.lineage ?? []), ...handler.lineage])],
    place: placeOf(route.node),
    decorated: false,
    ordinal: all.filter(isSame).indexOf(draft) + 1,
  };
  const keepsId =
    comment !== undefined || !owner || namesakes.length > 0 || commentOf(site).own("operationId").length > 0;
  return {
    site,
    shortenId: (id) => (!keepsId && id.startsWith(`${owner.key}_`) ? id.slice(owner.key.length + 1) : id),
  };
}
