const httpErrorMark = Symbol.for("tuplewire.HttpError");

/**
 * Ends a request with an RFC 9457 problem. The detail is sent to the client. List the status with `@throws`.
 *
 * @example
 * throw new HttpError(404, "There is no such trip.");
 */
export class HttpError extends Error {
  override readonly name = "HttpError";
  readonly status: number;
  readonly detail: string | undefined;

  constructor(status: number, detail?: string, options?: { cause?: unknown }) {
    if (!Number.isInteger(status) || status < 400 || status > 599) {
      throw new RangeError(
        `An HttpError needs a status from 400 to 599, not ${String(status)}. Use reply() for others.`,
      );
    }
    super(detail ?? `HTTP ${String(status)}`, options);
    this.status = status;
    this.detail = detail;
    Object.defineProperty(this, httpErrorMark, { value: true });
  }
}

/** Unlike `instanceof`, this also knows the errors of another copy of the package. */
export function isHttpError(value: unknown): value is HttpError {
  return typeof value === "object" && value !== null && httpErrorMark in value;
}
