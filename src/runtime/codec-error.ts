/** One thing that is wrong with a value. */
export interface CodecIssue {
  /** Where it is: a JSON Pointer in wire names, empty for the whole value. An `…` stands for what is too long. */
  readonly pointer: string;
  /** What was expected. It never quotes the value, so it is safe to log and to send. */
  readonly message: string;
}

const issuesInMessage = 5;

// Keys come from the sender, so without these bounds an error could be far larger than the request.
const longestKey = 128;
const longestPointer = 1024;
const mostText = 16_384;

export const mostIssues = 100;

/** The start of a text that is too long, without half of a surrogate pair or of a pointer's escape. */
export function shortened(text: string, length: number = longestKey): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff~]$/, "")}…` : text;
}

/** The pointer to what is under `key`. Its length is bounded, whatever the keys and the depth. */
export function pointerBelow(pointer: string, key: string | number): string {
  const step = shortened(String(key)).replaceAll("~", "~0").replaceAll("/", "~1");
  return shortened(`${pointer}/${step}`, longestPointer);
}

/** Whether a list of issues has reached its bound, by their number or by their text. */
export function isFull(issues: readonly CodecIssue[], most: number = mostIssues): boolean {
  const size = issues.reduce((sum, { pointer, message }) => sum + pointer.length + message.length, 0);
  return issues.length >= most || size >= mostText;
}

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
