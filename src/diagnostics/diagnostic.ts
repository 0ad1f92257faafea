/** A stretch of one line of a file. Lines and columns count from 1. */
export interface SourceLocation {
  /** The file's absolute path. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** How many characters to underline. */
  readonly length: number;
  /** The whole line, for the code frame. */
  readonly lineText: string;
}

/** What is wrong and how to cure it. The catalogues in this folder make these. */
export interface Problem {
  readonly code: string;
  readonly message: string;
  readonly hint: string;
  /** An error unless stated. */
  readonly severity?: "error" | "warning";
}

/** A problem, and where it was found. */
export interface Diagnostic extends Problem {
  readonly severity: "error" | "warning";
  readonly location?: SourceLocation;
  /** The way from the route to the type, such as `["GET /trips", "items[]"]`. */
  readonly trail?: readonly string[];
  /** A second place that explains the first, such as the declaration of the property at fault. */
  readonly related?: { readonly label: string; readonly location: SourceLocation };
}
