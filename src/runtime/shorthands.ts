// Short spellings of what a module says for every operation. The user's compiler pays for each token of it.
import type { BodyInput, Handler, Input, Result, Route } from "./api.js";
import type { Codec } from "./codec.js";

export function routeOf(
  id: string,
  method: Route["method"],
  path: string,
  handler: Handler,
  inputs: readonly Input[],
  results: readonly Result[],
  more?: Partial<Route>,
): Route {
  return { id, method, path, handler, inputs, results, ...more };
}

export function methodOf(controller: string, name: string): Handler {
  return { kind: "method", controller, name };
}

export function bodyOf(codec: Codec<unknown>): BodyInput {
  return { kind: "body", codec };
}

export function jsonOf(status: number, codec: Codec<unknown>): Result {
  return { status, kind: "json", codec };
}

/** The codecs of an operation that has one status with a body. */
export type Gives<Status extends number, Response> = {
  readonly response: Codec<Response>;
  readonly responses: { readonly [Key in Status]: Codec<Response> };
};

/** The same, with a request body. */
export type Exchanges<Status extends number, Response, Body> = {
  readonly response: Codec<Response>;
  readonly responses: { readonly [Key in Status]: Codec<Response> };
  readonly body: Codec<Body>;
};

export function gives<Status extends number, Response>(
  status: Status,
  response: Codec<Response>,
): Gives<Status, Response> {
  return { response, responses: { [status]: response } };
}

export function exchanges<Status extends number, Response, Body>(
  status: Status,
  response: Codec<Response>,
  body: Codec<Body>,
): Exchanges<Status, Response, Body> {
  return { ...gives(status, response), body };
}
