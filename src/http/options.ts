import type { HttpError } from "./http-error.js";
import type { Limits } from "./limits.js";

/**
 * Turns a credential into a principal, or a promise of one. A falsy result is a 401; throw `new HttpError(403)` where
 * the caller is known but lacks a scope. The credential of the basic scheme is the decoded `name:password`.
 *
 * @example
 * const bearer: Authenticator<Request> = (token, { scopes }) => sessions.find(token, scopes);
 */
export type Authenticator<Request> = (
  credential: string,
  details: { readonly scopes: readonly string[]; readonly request: Request },
) => unknown;

/** Where an error happened. */
export interface ErrorDetails<Request> {
  /** The operation id. */
  readonly operation: string;
  /** For a value that broke its type, the first place at fault, as a JSON Pointer. */
  readonly pointer?: string;
  readonly request: Request;
}

/**
 * What every adapter takes.
 *
 * @example
 * createRouter(api, controllers, {
 *   authenticate: { bearer: (token) => sessions.find(token) },
 *   mapError: (error) => (error instanceof NotFound ? new HttpError(404, error.message) : undefined),
 *   onError: (error, { operation }) => logger.error({ error, operation }),
 * });
 */
export interface ServerOptions<Request> {
  /** A function for each security scheme that a route names. */
  readonly authenticate?: Readonly<Record<string, Authenticator<Request>>> | undefined;
  /** Gets the cause of each unexpected 500 and of each torn stream. By default it goes to `console.error`. */
  readonly onError?: ((error: unknown, details: ErrorDetails<Request>) => unknown) | undefined;
  /** Gives an error of the app's own a status. What it gives nothing for is a 500. */
  readonly mapError?: ((error: unknown, details: ErrorDetails<Request>) => HttpError | undefined) | undefined;
  readonly limits?: Partial<Limits> | undefined;
}
