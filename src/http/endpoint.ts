import type { Api, Route } from "../runtime/api.js";
import type { Exchange } from "./exchange.js";
import { HttpError, isHttpError } from "./http-error.js";
import { isCodecError } from "./is-codec-error.js";
import { resolveLimits } from "./limits.js";
import type { Header, Outgoing } from "./messages.js";
import type { ErrorDetails, ServerOptions } from "./options.js";
import { problemResponse } from "./problem.js";
import { createInputReader, type InputReader } from "./request/inputs.js";
import { createGuard, type Guard } from "./security.js";

/** One route with the server's options applied: all that surrounds its handler. */
export interface Endpoint<Request> {
  readonly route: Route;
  readonly guard: Guard<Request> | undefined;
  readonly readInputs: InputReader;
  /** Hands an unexpected error to `onError`. */
  report(error: unknown, exchange: Exchange<Request>): void;
  /** The response to anything thrown. */
  fail(error: unknown, exchange: Exchange<Request>): Outgoing;
}

function logError(error: unknown, { operation }: ErrorDetails<unknown>): void {
  console.error(`tuplewire: ${operation} failed:`, error);
}

export function createEndpoint<Request>(api: Api, route: Route, options: ServerOptions<Request>): Endpoint<Request> {
  const { onError = logError } = options;
  const guard = createGuard(api, route, options);
  const credentialNames = Object.values(api.schemes ?? {}).flatMap((scheme) => ("name" in scheme ? scheme.name : []));

  function report(error: unknown, exchange: Exchange<Request>): void {
    if (exchange.isAbort(error)) return;
    const pointer = isCodecError(error) ? error.issues[0]?.pointer : undefined;
    const details = {
      operation: route.id,
      ...(pointer !== undefined && { pointer }),
      request: exchange.incoming.native,
    };
    // A broken logger must neither take the process down nor hide the first error.
    new Promise((resolve) => {
      resolve(onError(error, details));
    }).catch((failure: unknown) => {
      logError(new AggregateError([error, failure], "onError failed too"), details);
    });
  }

  return {
    route,
    guard,
    readInputs: createInputReader(route, resolveLimits(options.limits), credentialNames),
    report,
    fail(error, exchange) {
      if (!isHttpError(error)) {
        report(error, exchange);
        return problemResponse(new HttpError(500));
      }
      const challenge: Header[] = guard && error.status === 401 ? [["WWW-Authenticate", guard.challenge]] : [];
      return problemResponse(error, [...challenge, ...exchange.headers]);
    },
  };
}
