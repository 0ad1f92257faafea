import type { Brand } from "./brands.js";

/** One fault of a request, as a 400 lists it. */
export interface RequestIssue {
  readonly in: "path" | "query" | "header" | "cookie" | "body";
  readonly pointer: string;
  readonly message: string;
}

/**
 * An error, as RFC 9457 describes it. With a converter for this type, every error has a body of your own design.
 *
 * @example
 * export const errorBody = defineConverter<Problem, { error: string }>({
 *   write: ({ title, detail }) => ({ error: detail ?? title }),
 * });
 */
export interface Problem extends Brand<"problem"> {
  readonly type: string;
  readonly title: string;
  readonly status: number;
  readonly detail?: string;
  /** What is wrong with the request. Every 400 has the list, and no other status. */
  readonly errors?: readonly RequestIssue[];
  /**
   * For a converter: the error that `mapError` translated, or else the `cause` of the `HttpError`. It is never sent.
   * @ignore
   */
  readonly cause?: unknown;
}
