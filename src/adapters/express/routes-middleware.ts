import type { Request, RequestHandler } from "express";
import type { Endpoint } from "../../http/endpoint.js";
import type { Observer } from "../../http/observe/observer.js";
import type { RouteTable } from "../../http/route-table.js";
import { noteRoutes } from "../docs/way-to-routes.js";
import { checkFramework } from "../framework-check.js";
import { rootOf, stackOf, type App } from "./conform/layers.js";
import type { Mark, Marked } from "./conform/mark.js";
import { checkAtStart, checkGuards } from "./conform/start-check.js";
import { onMount } from "./mounting.js";
import { parserErrorHandler } from "./parser-errors.js";

/** Adds to a middleware what `createRouter` and `conform` both do in an app, beside their work on a request. */
export function asRoutesOf(
  mark: Mark,
  work: RequestHandler,
  table: RouteTable<Endpoint<Request>>,
  observer?: Observer,
): RequestHandler {
  checkAtStart(mark);
  let isFirst = true;
  const middleware: RequestHandler & Marked = function tuplewire(request, response, next) {
    if (isFirst) checkFramework("Express", request);
    const root = isFirst && !mark.isChecked ? stackOf(rootOf(request.app as unknown as App)) : undefined;
    isFirst = false;
    work(request, response, next);
    if (root) checkGuards(root);
  };
  middleware.tuplewire = mark;
  return onMount(middleware, (mount) => {
    // One function cannot also be an error handler, so that is added behind it.
    mount.app.use(mount.path, parserErrorHandler(table, observer));
    if (typeof mount.path === "string") mark.prefix ??= mount.path;
    noteRoutes(mount, mark.api);
  });
}
