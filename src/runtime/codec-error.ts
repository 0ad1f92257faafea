/** One thing that is wrong with a value. */
export interface CodecIssue {
  /** Where it is: a JSON Pointer in wire names, empty for the whole value. */
  readonly pointer: string;
  /** What was expected. It never quotes the value, so it is safe to log and to send. */
  readonly message: string;
}

const issuesInMessage = 5;

/**
 * Thrown by a codec for a value or a text that does not fit its type.
 *
 * @example
 * try {
 *   schemas.Trip.parse(text);
 * } catch (error) {
 *   if (error instanceof CodecError) console.log(error.issues); // [{ pointer: "/speed", message: "is required" }]
 * }
 */
export class CodecError extends Error {
  override readonly name = "CodecError";
  readonly issues: readonly CodecIssue[];

  constructor(issues: readonly CodecIssue[], options?: { cause?: unknown }) {
    const listed = issues
      .slice(0, issuesInMessage)
      .map(({ pointer, message }) => `${pointer || "The value"} ${message}`);
    if (issues.length > issuesInMessage) listed.push(`and ${String(issues.length - issuesInMessage)} more`);
    super(listed.join("; "), options);
    this.issues = issues;
  }
}
