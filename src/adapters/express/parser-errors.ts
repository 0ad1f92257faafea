import type { ErrorRequestHandler, Request, Response } from "express";
import type { Endpoint } from "../../http/endpoint.js";
import { Exchange } from "../../http/exchange.js";
import { HttpError } from "../../http/http-error.js";
import type { Observer } from "../../http/observe/observer.js";
import { invalidBody, unsupportedEncoding } from "../../http/problem.js";
import { takesBody } from "../../http/request/inputs.js";
import type { RouteTable } from "../../http/route-table.js";
import type { Route } from "../../runtime/api.js";
import { ExpressIncoming } from "./incoming.js";
import { send } from "./send.js";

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

/** If an error is a body parser's, what to refuse with. Text that it could not parse gets tuplewire's own verdict. */
export function parserRefusal(
  error: unknown,
  { readInputs }: Endpoint<Request>,
  values: readonly string[],
  response: Response,
): Promise<unknown> | undefined {
  const outcome = translate(error);
  if (typeof outcome !== "string") return outcome && Promise.resolve(outcome);
  const incoming = new ExpressIncoming(response.req, response, { bytes: Buffer.from(outcome) });
  return new Promise((resolve) => resolve(readInputs(new Exchange(incoming, values)))).then(
    () => invalidBody("was refused by the server's body parser"),
    (refusal: unknown) => refusal,
  );
}

/**
 * When a body parser earlier in the app fails, Express skips all but error handlers and answers in HTML, which the
 * document does not allow. This handler only ever refuses, since the middleware that was skipped may have been a guard.
 */
export function parserErrorHandler(table: RouteTable<Endpoint<Request>>, observer?: Observer): ErrorRequestHandler {
  return (error: unknown, request, response, next) => {
    const match = translate(error) === undefined ? undefined : table.find(request.method, request.path);
    if (!match || !answersForBody(match.target.route)) {
      next(error);
      return;
    }
    const { target: endpoint, values } = match;
    const exchange = new Exchange(new ExpressIncoming(request, response), values);
    const answer = async (): Promise<void> => {
      // Credentials come first, as they do without a parser.
      await endpoint.guard?.admit(exchange);
      const refusal = await parserRefusal(error, endpoint, values, response);
      if (!observer) throw refusal;
      observer.refused(endpoint.route.id, "body", refusal);
      next(error);
    };
    answer()
      .catch((refusal: unknown) => send(response, endpoint.fail(refusal, exchange)))
      .catch(next);
  };
}
