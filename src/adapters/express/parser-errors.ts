import type { ErrorRequestHandler, Request, RequestHandler } from "express";
import type { Endpoint } from "../../http/endpoint.js";
import { Exchange } from "../../http/exchange.js";
import { HttpError } from "../../http/http-error.js";
import type { Outgoing } from "../../http/messages.js";
import { invalidBody, unsupportedEncoding } from "../../http/problem.js";
import { takesBody } from "../../http/request/inputs.js";
import type { RouteTable } from "../../http/route-table.js";
import type { Api, Route } from "../../runtime/api.js";
import { noteRoutes } from "../docs/way-to-routes.js";
import { ExpressIncoming } from "./incoming.js";
import { onMount } from "./mounting.js";
import { send } from "./send.js";

type Table = RouteTable<Endpoint<Request>>;

/** For an error of `express.json()` or `express.urlencoded()`: the problem, or the text that it could not parse. */
function translate(error: unknown): HttpError | string | undefined {
  if (!(error instanceof Error)) return undefined;
  const { type, status, errno, body } = error as Error & Record<string, unknown>;
  switch (type) {
    case "entity.parse.failed":
      return typeof body === "string" ? body : invalidBody("is malformed");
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

/** A plain handler that gives its body no type leaves it to the app. */
function answersForBody(route: Route): boolean {
  return route.handler.kind !== "express" || takesBody(route);
}

/** Credentials come first, as they do without a parser, and text that it could not parse gets tuplewire's own verdict. */
async function refusal(
  endpoint: Endpoint<Request>,
  exchange: Exchange<Request>,
  outcome: HttpError | string,
): Promise<Outgoing> {
  try {
    await endpoint.guard?.admit(exchange);
    if (typeof outcome !== "string") return endpoint.fail(outcome, exchange);
    await endpoint.readInputs(exchange);
    return endpoint.fail(invalidBody("was refused by the server's body parser"), exchange);
  } catch (error) {
    return endpoint.fail(error, exchange);
  }
}

/**
 * When a body parser earlier in the app fails, Express skips all but error handlers and answers in HTML, which the
 * document does not allow. This handler only ever refuses, since the middleware that was skipped may have been a guard.
 */
function parserErrorHandler(table: Table): ErrorRequestHandler {
  return (error: unknown, request, response, next) => {
    const outcome = translate(error);
    const match = outcome === undefined ? undefined : table.find(request.method, request.path);
    if (outcome === undefined || !match || !answersForBody(match.target.route)) {
      next(error);
      return;
    }
    const known = typeof outcome === "string" ? { bytes: Buffer.from(outcome) } : undefined;
    const exchange = new Exchange(new ExpressIncoming(request, response, known), match.values);
    refusal(match.target, exchange, outcome)
      .then((outgoing) => send(response, outgoing))
      .catch(next);
  };
}

/** One function cannot also be an error handler, so the middleware adds one behind itself when it is mounted. */
export function asRoutesOf(api: Api, table: Table, middleware: RequestHandler): RequestHandler {
  return onMount(middleware, (mount) => {
    mount.app.use(mount.path, parserErrorHandler(table));
    noteRoutes(mount, api);
  });
}
