const parameter = /\{([^{}/]*)\}/g;
const wildcard = /(?<=\/)\*([\p{ID_Start}_$][\p{ID_Continue}$]*)$/u;

/** One path from a controller's and a route's, with `{id}` for `:id` and no empty segment. */
export function joinPaths(...parts: readonly string[]): string {
  const segments = parts.flatMap((part) => part.split("/")).filter((segment) => segment !== "");
  // A colon after other text is itself text, as in `/trips/{id}:cancel`.
  return `/${segments.join("/")}`.replace(/(?<=[/.-]):([\p{ID_Start}_$][\p{ID_Continue}$]*)/gu, "{$1}");
}

/** The name in a last segment that takes the rest of the path, as in `/files/*key`. */
export function wildcardName(path: string): string | undefined {
  return wildcard.exec(path)?.[1];
}

/** The path as the document has it, where a wildcard is a parameter like any other. */
export function documentedPath(path: string): string {
  return path.replace(wildcard, "{$1}");
}

export function parameterNames(path: string): string[] {
  return (
    documentedPath(path)
      .match(parameter)
      ?.map((braced) => braced.slice(1, -1)) ?? []
  );
}

/** The same for two paths that match the same requests. */
export function pathPattern(path: string): string {
  return documentedPath(path).replace(parameter, "{}");
}

/** Why the path is no OpenAPI path template, as the end of a sentence. */
export function pathFault(written: string): string | undefined {
  const path = documentedPath(written);
  const names = parameterNames(path);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (/\}\?|\{[^}]*\?\}|\{\//.test(path)) return "has an optional parameter, which OpenAPI cannot describe";
  if (/\}[(+]/.test(path)) return "has a pattern, which OpenAPI cannot describe";
  if (path.includes("*")) return "has a wildcard that is not a last segment with a name, as in /files/*key";
  if (/[?#]/.test(path)) return "has a query string or a fragment";
  if (/[\s\\]/.test(path)) return "has white space or a backslash";
  if (/[{}]/.test(path.replace(parameter, ""))) return "has a brace without its partner";
  if (names.includes("")) return "has a parameter without a name";
  if (path.includes("}{")) return "has two parameters with nothing between them";
  if (/\/\.\.?(\/|$)/.test(path)) return "has a dot segment, which clients remove";
  return repeated === undefined ? undefined : `names {${repeated}} twice`;
}
