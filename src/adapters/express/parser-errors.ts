import type { Application, ErrorRequestHandler, RequestHandler } from "express";
import { HttpError } from "../../http/http-error.js";
import { invalidBody, problemResponse, unsupportedEncoding } from "../../http/problem.js";
import { takesBody } from "../../http/request/inputs.js";
import type { RouteTable } from "../../http/route-table.js";
import type { Route } from "../../runtime/api.js";
import { send } from "./send.js";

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
 * document does not allow. One function cannot be both kinds of handler, but `app.use` tells whatever has `handle` and
 * `set` where it was mounted, and so the middleware can add an error handler behind itself.
 */
export function answeringParserErrors(
  middleware: RequestHandler,
  table: RouteTable<{ readonly route: Route }>,
): RequestHandler {
  // It only ever refuses: the middleware that Express skipped may have been a guard.
  const answer: ErrorRequestHandler = (error, request, response, next) => {
    const problem = translate(error);
    const route = problem && table.find(request.method, request.path)?.target.route;
    if (route && takesBody(route)) send(response, problemResponse(problem));
    else next(error);
  };
  const mountable = Object.assign(middleware, {
    mountpath: "/",
    handle: middleware,
    set: () => undefined,
    emit: (_event: "mount", parent: Application) => parent.use(mountable.mountpath, answer),
  });
  return mountable;
}
