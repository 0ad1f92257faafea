import { CodecError, isFull, pointerBelow, type CodecIssue } from "./codec-error.js";

export type Key = string | number;

/** Checks parsed JSON and makes the program's value of it. */
export type Read = (data: unknown, at: Place, key: Key) => unknown;

/** Ends a one-pass read, or a walk inside one. It never reaches a caller. */
export const surprise: Error = new Error("The ordinary reader takes over.");

/** The state of one call to a codec. */
export interface Walk {
  readonly maxDepth: number;
  /** The walk ends with a `CodecError` once it has this many issues. With 0, the first is a `surprise`. */
  readonly maxIssues: number;
  issues: CodecIssue[] | undefined;
  cause: unknown;
  /** How well large objects fit each set of outlines, so that nested unions look at it once. */
  scores: Map<object, Map<object, readonly number[]>> | undefined;
  /** What stands for each array and object, and for each content, when items are compared. */
  identities: Map<object | string, string> | undefined;
}

/**
 * An array or object that is being walked. A value is addressed by the place that holds it and its key there, so no
 * pointer is built until something is wrong. There is one place per depth, and siblings take turns using it.
 */
export interface Place {
  readonly walk: Walk;
  readonly parent: Place | undefined;
  readonly depth: number;
  key: Key;
  child: Place | undefined;
}

export function startWalk(maxDepth: number, maxIssues: number): Place {
  const walk: Walk = {
    maxDepth,
    maxIssues,
    issues: undefined,
    cause: undefined,
    scores: undefined,
    identities: undefined,
  };
  return { walk, parent: undefined, depth: 0, key: "", child: undefined };
}

/** Steps into the array or object under `key`. */
export function enter(at: Place, key: Key): Place {
  const here = at.child ?? descend(at, key);
  here.key = key;
  return here;
}

function descend(at: Place, key: Key): Place {
  const { walk, depth } = at;
  if (depth >= walk.maxDepth) refuse(at, key, `is cyclic or nested more than ${String(walk.maxDepth)} levels deep`);
  return (at.child = { walk, parent: at, depth: depth + 1, key, child: undefined });
}

function pointerTo(at: Place, key: Key): string {
  return at.parent ? pointerBelow(pointerTo(at.parent, at.key), key) : "";
}

function note(at: Place, key: Key, message: string): CodecIssue[] {
  if (at.walk.maxIssues === 0) throw surprise;
  const issues = (at.walk.issues ??= []);
  issues.push({ pointer: pointerTo(at, key), message });
  return issues;
}

export function errorOf({ issues = [], cause }: Walk): CodecError {
  return new CodecError(issues, cause === undefined ? undefined : { cause });
}

/** Records an issue and lets the walk go on, unless it has all the issues that it may list. */
export function reject(at: Place, key: Key, message: string): unknown {
  if (isFull(note(at, key, message), at.walk.maxIssues)) throw errorOf(at.walk);
  return undefined;
}

/** Records an issue and ends the walk. */
export function refuse(at: Place, key: Key, message: string): never {
  note(at, key, message);
  throw errorOf(at.walk);
}

/** The data is not of the expected kind. */
export function misread(data: unknown, at: Place, key: Key, expected: string): unknown {
  return reject(at, key, data === undefined ? "is required" : `must be ${expected}`);
}
