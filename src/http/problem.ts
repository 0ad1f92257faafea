import { HttpError } from "./http-error.js";
import type { Header, Outgoing } from "./messages.js";

/** One fault of a request, as a 400 lists it. */
export interface RequestIssue {
  readonly in: "path" | "query" | "header" | "cookie" | "body";
  readonly pointer: string;
  readonly message: string;
}

const mostIssues = 100;

const titles: Readonly<Record<number, string>> = {
  400: "Bad Request",
  401: "Unauthorized",
  402: "Payment Required",
  403: "Forbidden",
  404: "Not Found",
  405: "Method Not Allowed",
  406: "Not Acceptable",
  408: "Request Timeout",
  409: "Conflict",
  410: "Gone",
  411: "Length Required",
  412: "Precondition Failed",
  413: "Content Too Large",
  414: "URI Too Long",
  415: "Unsupported Media Type",
  416: "Range Not Satisfiable",
  417: "Expectation Failed",
  421: "Misdirected Request",
  422: "Unprocessable Content",
  423: "Locked",
  424: "Failed Dependency",
  425: "Too Early",
  426: "Upgrade Required",
  428: "Precondition Required",
  429: "Too Many Requests",
  431: "Request Header Fields Too Large",
  451: "Unavailable For Legal Reasons",
  500: "Internal Server Error",
  501: "Not Implemented",
  502: "Bad Gateway",
  503: "Service Unavailable",
  504: "Gateway Timeout",
  507: "Insufficient Storage",
};

export class InvalidRequest extends HttpError {
  readonly issues: readonly RequestIssue[];

  constructor(issues: readonly RequestIssue[]) {
    super(400, "The request is not valid.");
    this.issues = issues.slice(0, mostIssues);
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
export function problemResponse(error: HttpError, headers: readonly Header[] = []): Outgoing {
  const { status, detail } = error;
  const title = titles[status] ?? (status < 500 ? "Client Error" : "Server Error");
  // A 400 always has the list, so that a client needs no second way to read one.
  const errors = error instanceof InvalidRequest ? error.issues : status === 400 ? [] : undefined;
  const body = new TextEncoder().encode(JSON.stringify({ type: "about:blank", title, status, detail, errors }));
  const unrelated = headers.filter(([name]) => !/^content-(?!range|security)/i.test(name));
  return { status, contentType: "application/problem+json", headers: unrelated, body };
}
