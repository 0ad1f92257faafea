/** JSON Schema's keywords, as a generated module states them. */
export interface Keywords {
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
  readonly multipleOf?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly patterns?: readonly string[];
  readonly format?: string;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
  readonly minProperties?: number;
  readonly maxProperties?: number;
  /** This and the next are inclusive, in milliseconds since 1970. */
  readonly minDate?: number;
  readonly maxDate?: number;
  /** What to say in place of the usual words, by keyword. A pattern's key is `pattern` with a space and its text. */
  readonly messages?: Readonly<Record<string, string>>;
}
