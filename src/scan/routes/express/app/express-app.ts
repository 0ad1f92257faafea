import type { ts } from "ts-morph";
import type { ScanContext } from "../../../scan-context.js";
import { createRun } from "../evaluation/create-run.js";
import { afresh, type Run } from "../evaluation/run.js";
import { traceRequest, type Trace } from "../trace/trace-request.js";
import { registrationsOf, type Registration } from "./registrations.js";
import { makeRouter, type Routers } from "./routers.js";
import { startApp } from "./start-app.js";

/** A route, and what becomes of a request for it. */
export interface AppRoute extends Registration {
  readonly trace: Trace;
}

export interface Routing {
  readonly routes: readonly AppRoute[];
  /** The calls that add a route, and that the app's start was not seen to reach. */
  readonly unreached: readonly ts.CallExpression[];
  readonly hasApp: boolean;
}

export interface ExpressApp {
  readonly run: Run;
  /** Worked out when first asked for, since a project without plain handlers has no use for it. */
  readonly routing: () => Routing;
}

export function createExpressApp(context: ScanContext, files: readonly ts.SourceFile[]): ExpressApp {
  const routers: Routers = new Map();
  const run: Run = createRun(context, (callee, call) => makeRouter(run, routers, callee, call));
  const find = (): Routing => {
    const unreached = startApp(context, run, routers, files);
    const routes = afresh(run, "start", () => registrationsOf(run, routers)).map((route) => {
      const ahead = route.ahead.map(({ handler }) => handler);
      return { ...route, trace: traceRequest(run, ahead, route.handlers, route.node) };
    });
    return { routes, unreached, hasApp: [...routers.values()].some(({ isApp }) => isApp) };
  };
  let routing: Routing | undefined;
  return { run, routing: () => (routing ??= find()) };
}
