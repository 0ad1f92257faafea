import type { Application, RequestHandler } from "express";
import { unwrapLast, type App } from "./conform/layers.js";

export interface Mount {
  readonly app: Application;
  readonly path: Application["mountpath"];
}

/**
 * Calls back when `app.use` mounts the middleware. Express sends its `mount` event to whatever has `handle` and `set`,
 * taking it for a sub-app. A `Router` sends none, and the middleware works there all the same.
 */
export function onMount(middleware: RequestHandler, listener: (mount: Mount) => void): RequestHandler {
  const mountable = Object.assign(middleware, {
    mountpath: "/",
    handle: middleware,
    set: () => undefined,
    emit(_event: "mount", app: Application) {
      unwrapLast(app as unknown as App, middleware);
      listener({ app, path: mountable.mountpath });
    },
  });
  return mountable;
}
