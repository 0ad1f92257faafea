/** A keyword that narrows a string, a number, an array, an object or a date. */
export type Rule = (
  | { readonly keyword: "format" | "pattern"; readonly value: string }
  | { readonly keyword: BoundKeyword; readonly value: number }
  | { readonly keyword: "uniqueItems"; readonly value: true }
) & {
  /** What is said of a value that breaks it, in place of the usual words. */
  readonly message?: string;
};

export type BoundKeyword =
  | "minimum"
  | "maximum"
  | "exclusiveMinimum"
  | "exclusiveMaximum"
  | "multipleOf"
  | "minLength"
  | "maxLength"
  | "minItems"
  | "maxItems"
  | "minProperties"
  | "maxProperties"
  // These two are in milliseconds since 1970.
  | "minDate"
  | "maxDate";
