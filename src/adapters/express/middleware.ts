import type { ErrorRequestHandler, Request, RequestHandler, Response } from "express";

/** Runs handlers as Express runs those of a route. `done` gets what the last one gave to `next`, or threw. */
export function runMiddleware(
  handlers: readonly (RequestHandler | ErrorRequestHandler)[],
  request: Request,
  response: Response,
  done: (signal?: unknown) => void,
): void {
  const step = (index: number, signal?: unknown): void => {
    const handler: ((...values: never[]) => unknown) | undefined = handlers[index];
    if (!handler || signal === "route" || signal === "router") return done(signal);
    let hasPassedOn = false;
    const next = (given?: unknown): void => {
      // A second call would run the route's handler twice.
      if (hasPassedOn) return;
      hasPassedOn = true;
      step(index + 1, given);
    };
    const takesError = handler.length === 4;
    if (takesError !== Boolean(signal)) return next(signal);
    const values = takesError ? [signal, request, response, next] : [request, response, next];
    new Promise((resolve) => {
      resolve(Reflect.apply(handler, undefined, values));
    }).catch((error: unknown) => {
      const failure = error instanceof Object ? error : new Error("A middleware failed.", { cause: error });
      if (hasPassedOn) console.error("tuplewire: a middleware failed after it had called next():", failure);
      next(failure);
    });
  };
  step(0);
}
