import type { Problem } from "./diagnostic.js";

/** JSDoc tags on types, properties and labels. */
export const tagProblems = {
  badValue: (tag: string, needs: string, example: string): Problem => ({
    code: "invalid-tag",
    message: `@${tag} needs ${needs}.`,
    hint: `For example: @${tag} ${example}`.trim(),
  }),
  misspelled: (tag: string, meant: string): Problem => ({
    code: "invalid-tag",
    message: `@${tag} is not a tag that tuplewire knows, so it would have no effect.`,
    hint: `Did you mean @${meant}?`,
  }),
  withoutEffect: (tag: string, cure: string): Problem => ({
    code: "invalid-tag",
    severity: "warning",
    message: `@${tag} is another tool's tag, and has no effect here.`,
    hint: cure,
  }),
  guessedPattern: (pattern: string): Problem => ({
    code: "invalid-tag",
    severity: "warning",
    message: `It is not clear where this pattern ends and its message begins. The pattern is taken to be ${pattern}.`,
    hint: "End the pattern with $ (or .*$) before a message, and write a space in it as [ ].",
  }),
  noDefault: (text: string, type: string): Problem => ({
    code: "invalid-tag",
    severity: "warning",
    message: `${text} is not a constant of the type ${type}, so there is no default.`,
    hint: "Write the JSON that a client would send, with a string in quotes. To describe a default, use @defaultValue.",
  }),
  wrongKind: (tag: string, subjects: string, type: string, isList: boolean): Problem => ({
    code: "invalid-tag",
    message: `@${tag} is for ${subjects}, but this is ${type}.`,
    hint: isList
      ? "To constrain the items, put the tag on a type alias for them."
      : "Remove the tag, or change the type.",
  }),
  misplaced: (tag: string): Problem => ({
    code: "invalid-tag",
    message: `@${tag} has no effect here.`,
    hint: "Put it on a property of an object, or on a label of a tuple that travels as an object.",
  }),
  contradiction: (tag: string): Problem => ({
    code: "invalid-tag",
    message: `With this @${tag}, no value is left that the type allows.`,
    hint: "Correct or remove one of the tags.",
  }),
  misfit: (tag: "default" | "example", type: string): Problem => ({
    code: "invalid-tag",
    severity: tag === "default" ? "error" : "warning",
    message: `This @${tag} is not a valid ${type}.`,
    hint: "Write it as the JSON that a client would send, within the type's constraints.",
  }),
};
