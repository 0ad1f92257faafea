import type { ErrorRequestHandler, RequestHandler } from "express";
import { HttpError } from "../../http/http-error.js";
import { invalidBody, problemResponse, unsupportedEncoding } from "../../http/problem.js";
import { takesBody } from "../../http/request/inputs.js";
import type { RouteTable } from "../../http/route-table.js";
import type { Api, Route } from "../../runtime/api.js";
import { noteRoutes, onMount } from "./mounting.js";
import { send } from "./send.js";

type Table = RouteTable<{ readonly route: Route }>;

/** The problem for an error of body-parser, which is behind `express.json()` and `express.urlencoded()`. */
function translate(error: unknown): HttpError | undefined {
  if (!(error instanceof Error)) return undefined;
  const { type, status, errno } = error as Error & Record<string, unknown>;
  switch (type) {
    case "entity.parse.failed":
      return invalidBody(error instanceof SyntaxError ? "is not valid JSON" : "is malformed");
    case "querystring.parse.rangeError":
      return invalidBody("is nested too deeply");
    case "entity.too.large":
    case "parameters.too.many":
      return new HttpError(413, "The body is too large.");
    case "charset.unsupported":
      return new HttpError(415, "The charset must be UTF-8.");
    case "encoding.unsupported":
      return unsupportedEncoding();
    default:
      return status === 400 && errno !== undefined ? invalidBody("cannot be decompressed") : undefined;
  }
}

/**
 * When a body parser earlier in the app fails, Express skips all but error handlers and answers in HTML, which the
 * document does not allow. This handler only ever refuses, since the middleware that was skipped may have been a guard.
 */
function parserErrorHandler(table: Table): ErrorRequestHandler {
  return (error, request, response, next) => {
    const problem = translate(error);
    const route = problem && table.find(request.method, request.path)?.target.route;
    if (route && takesBody(route)) send(response, problemResponse(problem));
    else next(error);
  };
}

/** One function cannot also be an error handler, so the middleware adds one behind itself when it is mounted. */
export function asRoutesOf(api: Api, table: Table, middleware: RequestHandler): RequestHandler {
  return onMount(middleware, (mount) => {
    mount.app.use(mount.path, parserErrorHandler(table));
    noteRoutes(mount, api);
  });
}
