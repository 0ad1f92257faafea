/** The settings that route styles go by. */
export interface StyleSettings {
  readonly discover: boolean;
  readonly operationIds: "Class_method" | "method";
  /** The file of its `envelope` is absolute. */
  readonly nest: NestSettings | undefined;
}

export interface NestSettings {
  /** The global prefix, where the source does not tell it. */
  readonly prefix?: string;
  /** URI versioning, where the source does not tell it. */
  readonly versioning?: { readonly prefix?: string; readonly default?: string | readonly string[] };
  /** The generic type that an interceptor wraps each result in: `src/common/result.ts#Result`. */
  readonly envelope?: string;
  /** For each guard the security scheme that it checks, or null if it checks none. */
  readonly guards?: Readonly<Record<string, string | null>>;
}
