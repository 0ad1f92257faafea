import { ts } from "ts-morph";
import { usesOf } from "../../expressions.js";
import type { HandlerSignature } from "../../handler-signature.js";
import { isStatus } from "../../results.js";
import { evaluate } from "../../../values/evaluate.js";
import { itemsOf, numberOf } from "../../../values/value.js";

/** The words by which Nest names statuses, in `ApiNotFoundResponse` and `NotFoundException` alike. */
const statuses = new Map(
  Object.entries({
    Ok: 200,
    Created: 201,
    Accepted: 202,
    NoContent: 204,
    PartialContent: 206,
    MovedPermanently: 301,
    Found: 302,
    SeeOther: 303,
    NotModified: 304,
    TemporaryRedirect: 307,
    PermanentRedirect: 308,
    BadRequest: 400,
    Unauthorized: 401,
    PaymentRequired: 402,
    Forbidden: 403,
    NotFound: 404,
    MethodNotAllowed: 405,
    NotAcceptable: 406,
    RequestTimeout: 408,
    Conflict: 409,
    Gone: 410,
    PreconditionFailed: 412,
    PayloadTooLarge: 413,
    UnsupportedMediaType: 415,
    ImATeapot: 418,
    Misdirected: 421,
    UnprocessableEntity: 422,
    FailedDependency: 424,
    PreconditionRequired: 428,
    TooManyRequests: 429,
    InternalServerError: 500,
    NotImplemented: 501,
    BadGateway: 502,
    ServiceUnavailable: 503,
    GatewayTimeout: 504,
    HttpVersionNotSupported: 505,
  }),
);

export function statusNamed(word: string): number | undefined {
  return statuses.get(word);
}

/** The statuses that a handler gives its `@Res()` itself. */
export function statusesSetOn(
  checker: ts.TypeChecker,
  response: ts.ParameterDeclaration,
  { implementation }: HandlerSignature,
): number[] {
  return (implementation ? usesOf(checker, response, implementation) : []).flatMap(({ parent }) => {
    if (!ts.isPropertyAccessExpression(parent) || !ts.isCallExpression(parent.parent)) return [];
    const { text: name } = parent.name;
    if (!/^(status|code|sendStatus|writeHead|redirect)$/.test(name)) return [];
    const given = parent.parent.arguments.flatMap((argument) => itemsOf(evaluate(checker, argument)));
    const found = given.flatMap((value) => numberOf(value) ?? []).filter(isStatus);
    return name === "redirect" && found.length === 0 ? [302] : found;
  });
}
