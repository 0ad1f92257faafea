import type { ts } from "ts-morph";
import type { ScanContext } from "../../scan-context.js";
import type { RouteSite } from "../route-scan.js";
import type { FoundRoute, RouteStyle } from "../route-style.js";
import { matchComments } from "./app/comment-matches.js";
import { createExpressApp, type AppRoute } from "./app/express-app.js";
import { checkComment } from "./app/guards.js";
import { readCommentedHandler } from "./commented-routes.js";
import { discoverRoutes } from "./discovery/discover-routes.js";
import { servingRoutes } from "./discovery/serving-routes.js";
import { unparsedBody } from "./read/parsers.js";

/** Plain Express handlers: those among the routes that comments declare, and under `discover` all that the app has. */
export const expressStyle: RouteStyle = (shared, files, earlier) => {
  const app = createExpressApp(shared, files);
  const sites = earlier.map(({ site }) => site);
  const discovery = shared.settings.discover ? discoverRoutes(shared, app, files, sites) : undefined;
  let comments: [AppRoute, RouteSite[]][] | undefined;

  const commented = (route: FoundRoute): FoundRoute => ({
    ...route,
    read: (scan, signature, produces) =>
      readCommentedHandler(scan, app.run, route.site, signature, produces) ?? route.read(scan, signature, produces),
    amend(scan, operation) {
      if (operation.handler.kind !== "express") return operation;
      comments ??= [...matchComments(app.routing().routes, sites)];
      const routes = comments.filter(([, own]) => own.includes(route.site));
      checkComment(scan, route.site, operation.security, routes);
      const inputs = operation.inputs.map((input) => {
        const unparsed =
          input.kind === "body" && routes[0] && unparsedBody(app.run, routes[0][0].trace, input.field.shape);
        return unparsed || input;
      });
      return { ...operation, inputs };
    },
  });
  const kept = earlier.filter(({ site }) => !discovery?.taken.has(site));
  return [...kept.map((route) => (route.site.decorated ? route : commented(route))), ...(discovery?.routes ?? [])];
};

/** How many routes `discover` would look at. */
export function countExpressRoutes(context: ScanContext, files: readonly ts.SourceFile[]): number {
  const app = createExpressApp(context, files);
  return servingRoutes(app).length + app.routing().unreached.length;
}
