import type { Problem } from "./diagnostic.js";

export const labelMismatch = "label-mismatch";

const ifMeant = `If it is meant, put "// tuplewire-ignore ${labelMismatch}" on the line above.`;
const ignoredByTypeScript = "TypeScript goes by position and ignores labels";

function listed(words: readonly string[]): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} and ${words.at(-1) ?? ""}`;
}

function tuple(labels: readonly (string | undefined)[]): string {
  return `[${labels.map((label) => label ?? "_").join(", ")}]`;
}

/** A value in the place of a label that is not its own. */
export interface Misplaced {
  /** The value as it is written. */
  readonly value: string;
  /** The label of the place that it is in. */
  readonly sentAs: string;
}

type Labels = readonly (string | undefined)[];

function consequence(misplaced: readonly Misplaced[]): string {
  return listed(misplaced.map(({ value, sentAs }) => `${value} as "${sentAs}"`));
}

/** Values that compile and would reach the client under the wrong names. */
export const labelProblems = {
  misplacedValues: (
    misplaced: readonly Misplaced[],
    declared: Labels,
    corrected: readonly string[] | undefined,
  ): Problem => ({
    code: labelMismatch,
    message: `This sends ${consequence(misplaced)}, because the declared order is ${tuple(declared)}.`,
    hint: `${corrected ? `Write ${tuple(corrected)}.` : "Put each value in the place of its label."}\n${ifMeant}`,
  }),
  reorderedLabels: (misplaced: readonly Misplaced[], actual: Labels, declared: Labels): Problem => ({
    code: labelMismatch,
    message: `This has the labels ${tuple(actual)}, but the route declares ${tuple(declared)}, so it sends ${consequence(misplaced)}.`,
    hint: `${ignoredByTypeScript}. Declare the same order in both types, or build the tuple anew.\n${ifMeant}`,
  }),
  differentBranches: (actual: Labels, inferred: Labels): Problem => ({
    code: labelMismatch,
    message:
      `This branch has the labels ${tuple(actual)}, but the return type was inferred from another branch, so it is sent as ` +
      `${inferred.some((label) => label !== undefined) ? tuple(inferred) : "an array without names"}.`,
    hint: `${ignoredByTypeScript}. Write the return type, and if both forms are wanted,\nbegin each with a literal that tells them apart, such as [kind: "trip", ...Trip].\n${ifMeant}`,
  }),
};
