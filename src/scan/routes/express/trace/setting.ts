import type { Branch } from "../evaluation/values.js";

interface Entry<Value> {
  readonly value: Value;
  readonly branch: Branch;
  isSent: boolean;
}

/** A branch and those that it is in. */
export function lineOf(branch: Branch | undefined): Branch[] {
  return branch ? [branch, ...lineOf(branch.parent)] : [];
}

/** Something that is set on a response before it is sent, such as the status. */
export class Setting<Value> {
  readonly #usual: Value;
  #entries: Entry<Value>[] = [];

  constructor(usual: Value) {
    this.#usual = usual;
  }

  set(value: Value, branch: Branch): void {
    this.#entries.push({ value, branch, isSent: false });
  }

  /** What it may be for an answer that is sent in a branch. */
  take(branch: Branch): Value[] {
    const line = lineOf(branch);
    const certain = this.#entries.findLast((entry) => line.includes(entry.branch));
    // What a side branch has set still holds, unless that branch has answered or returned.
    const possible = this.#entries
      .slice(certain ? this.#entries.indexOf(certain) + 1 : 0)
      .filter((entry) => !entry.isSent && !lineOf(entry.branch).some((side) => side.left && !line.includes(side)));
    if (certain) certain.isSent = true;
    return [certain ? certain.value : this.#usual, ...possible.map(({ value }) => value)];
  }
}
