import type { Brand } from "../runtime/brands.js";

/**
 * What a handler may need beyond its parameters. Ask for it with a parameter of this type, under any name.
 *
 * @example
 * remove(id: Int, context: Context<User, express.Request>): void {
 *   audit(context.principal.name, context.request.ip);
 * }
 */
export interface Context<Principal = unknown, Request = unknown> extends Brand<"context"> {
  /** Aborted when the client leaves before the response is complete. */
  readonly signal: AbortSignal;
  /** What the authenticator returned; `undefined` on an open route. */
  readonly principal: Principal;
  /** By the scheme's name, what each authenticator that let the request in returned. `principal` is the first. */
  readonly principals: Readonly<Record<string, unknown>>;
  /** The framework's own request. */
  readonly request: Request;
  /** Sets a response header that the document does not list. A list sends the header once for each item. */
  readonly setHeader: (name: string, value: string | readonly string[]) => void;
}
