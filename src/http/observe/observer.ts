import type { CodecIssue } from "../../runtime/codec-error.js";
import type { Codec } from "../../runtime/codec.js";
import { isHttpError } from "../http-error.js";
import { isCodecError } from "../is-codec-error.js";
import { InvalidRequest } from "../problem.js";
import { differences } from "./differences.js";
import { logOnce } from "./log-once.js";
import { foldIndices, type Mismatch, type ObserveOptions } from "./mismatch.js";

type RequestPart = Exclude<Mismatch["in"], "response">;
type Subject = Omit<Mismatch, keyof CodecIssue>;

const mostPerValue = 100;
const longestPointer = 300;

/** Works out and reports what enforcing would do. No method throws, and none changes what it is given. */
export interface Observer {
  /** Enforcing would answer a request with this error. `part` is the place, unless the error names its own. */
  refused(operation: string, part: RequestPart, error: unknown): void;
  /** The handler gets `before`, where enforcing would give it `after`. */
  converted(operation: string, part: RequestPart, before: unknown, after: unknown): void;
  /**
   * The app sends `value`, which enforcing would encode; `plain` gives the data that clients get of it today. A value
   * that breaks its type is a mismatch only below status 400, since errors are then sent unchanged.
   */
  sent(operation: string, status: number, codec: Codec<unknown>, value: unknown, plain?: () => unknown): void;
  /** For what the other methods do not cover. */
  report(mismatch: Mismatch): void;
}

/** What a client gets of a value that is sent with `JSON.stringify`. */
export function asJson(value: unknown, replacer?: (key: string, value: unknown) => unknown): unknown {
  const text = JSON.stringify(value, replacer) as string | undefined;
  return text === undefined ? undefined : JSON.parse(text);
}

function responseIssues(status: number, encoded: () => unknown, plain: () => unknown): Iterable<CodecIssue> {
  let after: unknown;
  try {
    after = encoded();
  } catch (error) {
    if (status >= 400) return [];
    const issues = isCodecError(error) ? error.issues : [{ pointer: "", message: "cannot be encoded" }];
    return issues.map(({ pointer, message }) => ({ pointer, message: `${message}, which would be a 500` }));
  }
  try {
    return differences(plain(), after);
  } catch {
    return [{ pointer: "", message: "is more than JSON.stringify can write, and would be sent" }];
  }
}

/** Gives nothing when the options say to enforce. */
export function createObserver({ mode = "enforce", onMismatch = logOnce() }: ObserveOptions): Observer | undefined {
  if (!["enforce", "observe"].includes(mode)) {
    throw new TypeError(`The mode must be "enforce" or "observe", not ${JSON.stringify(mode)}.`);
  }
  if (mode === "enforce") return undefined;

  let hasFailed = false;
  function fail(error: unknown): void {
    if (!hasFailed) console.error("tuplewire: a mismatch could not be reported. This is said only once.", error);
    hasFailed = true;
  }

  function report(mismatch: Mismatch): void {
    new Promise((resolve) => {
      resolve(onMismatch(mismatch));
    }).catch(fail);
  }

  function reportEach(subject: Subject, issues: Iterable<CodecIssue>): void {
    const seen = new Set<string>();
    try {
      for (const { pointer: whole, message } of issues) {
        const pointer = whole.length > longestPointer ? `${whole.slice(0, longestPointer)}…` : whole;
        const kind = `${foldIndices(pointer)} ${message}`;
        if (seen.has(kind)) continue;
        report({ ...subject, pointer, message });
        if (seen.add(kind).size >= mostPerValue) return;
      }
    } catch (error) {
      fail(error);
    }
  }

  return {
    report,
    refused(operation, part, error) {
      if (error instanceof InvalidRequest) {
        for (const place of new Set(error.issues.map((issue) => issue.in))) {
          const issues = error.issues.filter((issue) => issue.in === place);
          reportEach({ operation, in: place, status: 400 }, issues);
        }
      } else if (isCodecError(error)) {
        reportEach({ operation, in: part, status: 400 }, error.issues);
      } else {
        const { status, detail } = isHttpError(error) ? error : { status: 500, detail: undefined };
        const message = detail === undefined ? "cannot be read" : `is not accepted (${detail.replace(/\.$/, "")})`;
        report({ operation, in: part, status, pointer: "", message });
      }
    },
    converted(operation, part, before, after) {
      reportEach({ operation, in: part, status: undefined }, differences(before, after));
    },
    sent(operation, status, codec, value, plain = () => asJson(value)) {
      const issues = responseIssues(status, () => codec.toJSON(value), plain);
      reportEach({ operation, in: "response", status }, issues);
    },
  };
}
