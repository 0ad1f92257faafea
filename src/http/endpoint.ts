import type { Api, Route } from "../runtime/api.js";
import { isThenable } from "./controllers.js";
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
  /** The response to an `HttpError`, or to an error that `mapError` knows. */
  refuse(error: unknown, exchange: Exchange<Request>): Outgoing | undefined;
  /** Reports an error, and gives the 500 for it. */
  crash(error: unknown, exchange: Exchange<Request>): Outgoing;
  /** The response to anything thrown. */
  fail(error: unknown, exchange: Exchange<Request>): Outgoing;
}

function logError(error: unknown, { operation }: ErrorDetails<unknown>): void {
  console.error(`tuplewire: ${operation} failed:`, error);
}

export function createEndpoint<Request>(api: Api, route: Route, options: ServerOptions<Request>): Endpoint<Request> {
  const { onError = logError, mapError } = options;
  const guard = createGuard(api, route, options);
  const credentialNames = Object.values(api.schemes ?? {}).flatMap((scheme) => ("name" in scheme ? scheme.name : []));

  function detailsOf(error: unknown, exchange: Exchange<Request>): ErrorDetails<Request> {
    const pointer = isCodecError(error) ? error.issues[0]?.pointer : undefined;
    return { operation: route.id, ...(pointer !== undefined && { pointer }), request: exchange.incoming.native };
  }

  function report(error: unknown, exchange: Exchange<Request>): void {
    if (exchange.isAbort(error)) return;
    const details = detailsOf(error, exchange);
    // A broken logger must neither take the process down nor hide the first error.
    new Promise((resolve) => {
      resolve(onError(error, details));
    }).catch((failure: unknown) => {
      logError(new AggregateError([error, failure], "onError failed too"), details);
    });
  }

  function mapped(error: unknown, exchange: Exchange<Request>): HttpError | undefined {
    if (!mapError || exchange.isAbort(error)) return undefined;
    try {
      const given: unknown = mapError(error, detailsOf(error, exchange));
      if (isHttpError(given)) return given;
      if (isThenable(given)) given.then(undefined, () => undefined);
      if (given) throw new TypeError("mapError must return an HttpError or undefined, and cannot be async.");
    } catch (failure) {
      if (isHttpError(failure)) return failure;
      if (failure !== error) report(failure, exchange);
    }
    return undefined;
  }

  function answer(error: HttpError, exchange: Exchange<Request>, headers?: Header[], cause?: unknown): Outgoing {
    try {
      return problemResponse(api, error, headers, cause);
    } catch (failure) {
      // The app's converter has failed. It gets one more try, with the plainest of errors.
      report(failure, exchange);
      return headers ? answer(new HttpError(500), exchange) : problemResponse({}, error);
    }
  }

  function refuse(thrown: unknown, exchange: Exchange<Request>): Outgoing | undefined {
    const error = exchange.upload && !isHttpError(thrown) ? exchange.upload.unwrap(thrown) : thrown;
    const refusal = isHttpError(error) ? error : mapped(error, exchange);
    if (!refusal) return undefined;
    const challenge: Header[] = guard && refusal.status === 401 ? [["WWW-Authenticate", guard.challenge]] : [];
    const cause = refusal === error ? refusal.cause : (refusal.cause ?? error);
    return answer(refusal, exchange, [...challenge, ...exchange.headers], cause);
  }

  function crash(error: unknown, exchange: Exchange<Request>): Outgoing {
    report(error, exchange);
    return answer(new HttpError(500), exchange);
  }

  return {
    route,
    guard,
    readInputs: createInputReader(route, resolveLimits(options.limits), credentialNames),
    report,
    refuse,
    crash,
    fail: (error, exchange) => refuse(error, exchange) ?? crash(error, exchange),
  };
}
