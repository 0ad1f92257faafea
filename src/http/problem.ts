import { isFull } from "../runtime/codec-error.js";
import type { Codec } from "../runtime/codec.js";
import type { Problem, RequestIssue } from "../runtime/problem-type.js";
import { statusTitle } from "../runtime/status-title.js";
import { encodeUtf8 } from "./bytes.js";
import { HttpError } from "./http-error.js";
import type { Header, Outgoing } from "./messages.js";

export type { RequestIssue };

export const jsonContentType = "application/json; charset=utf-8";

export class InvalidRequest extends HttpError {
  readonly issues: readonly RequestIssue[];

  constructor(issues: readonly RequestIssue[]) {
    super(400, "The request is not valid.");
    const kept: RequestIssue[] = [];
    for (const issue of issues) {
      if (isFull(kept)) break;
      kept.push(issue);
    }
    this.issues = kept;
  }
}

export function invalidBody(message: string): InvalidRequest {
  return new InvalidRequest([{ in: "body", pointer: "", message }]);
}

export function tooLarge(subject: string, limit: number): HttpError {
  return new HttpError(413, `${subject} is larger than ${String(limit)} bytes.`);
}

export function unsupportedEncoding(): HttpError {
  return new HttpError(415, "The Content-Encoding is not supported. Send gzip, deflate or none.");
}

/** https://www.rfc-editor.org/rfc/rfc9457 */
function problemOf(error: HttpError, cause: unknown): Problem {
  const { status, detail } = error;
  const title = statusTitle(status);
  // A 400 always has the list, so that a client needs no second way to read one.
  const errors = error instanceof InvalidRequest ? error.issues : status === 400 ? [] : undefined;
  const problem = {
    type: "about:blank",
    title,
    status,
    ...(detail !== undefined && { detail }),
    ...(errors && { errors }),
  };
  // Not enumerable, so that a converter which passes the problem on does not pass this on.
  return Object.defineProperty(problem, "cause", { value: cause });
}

/** It throws only if the app's own body, `api.problem`, cannot be written. */
export function problemResponse(
  { problem: codec }: { readonly problem?: Codec<unknown> | undefined },
  error: HttpError,
  given: readonly Header[] = [],
  cause: unknown = error.cause,
): Outgoing {
  const { status } = error;
  const problem = problemOf(error, cause);
  const headers = given.filter(([name]) => !/^content-(?!range|security)/i.test(name));
  if (codec) return { status, contentType: jsonContentType, headers, body: codec.encode(problem) };
  return { status, contentType: "application/problem+json", headers, body: encodeUtf8(JSON.stringify(problem)) };
}
