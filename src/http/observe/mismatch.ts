/** One thing that enforcing would refuse or change. It never quotes a value. */
export interface Mismatch {
  /** The operation id. */
  readonly operation: string;
  readonly in: "path" | "query" | "header" | "cookie" | "body" | "response";
  /** Of a response, its own status. Of a request, the status that would refuse it; none if it would only be changed. */
  readonly status: number | undefined;
  /** A JSON Pointer, empty for the whole value. Of the items of a list that have one fault, it names the first. */
  readonly pointer: string;
  readonly message: string;
}

/**
 * For apps that have routes of their own.
 *
 * @example
 * app.use(conform(api, { mode: "observe", onMismatch: (mismatch) => logger.warn(mismatch) }));
 */
export interface ObserveOptions {
  /** `observe` changes no request and no response, and reports what `enforce`, the default, would do to them. */
  readonly mode?: "enforce" | "observe" | undefined;
  /** Gets the mismatches of each request while observing. By default each is logged once. */
  readonly onMismatch?: ((mismatch: Mismatch) => unknown) | undefined;
}

/** The same for all items of a list. */
export function foldIndices(pointer: string): string {
  return pointer.replace(/\/\d+(?=\/|$)/g, "/*");
}
