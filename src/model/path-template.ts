const parameter = /\{([^{}/]*)\}/g;

/** One path from a controller's and a route's, with `{id}` for `:id` and no empty segment. */
export function joinPaths(...parts: readonly string[]): string {
  const segments = parts.flatMap((part) => part.split("/")).filter((segment) => segment !== "");
  // A colon after other text is itself text, as in `/trips/{id}:cancel`.
  return `/${segments.join("/")}`.replace(/(?<=[/.-]):([\p{ID_Start}_$][\p{ID_Continue}$]*)/gu, "{$1}");
}

export function parameterNames(path: string): string[] {
  return path.match(parameter)?.map((braced) => braced.slice(1, -1)) ?? [];
}

/** The same for two paths that match the same requests. */
export function pathPattern(path: string): string {
  return path.replace(parameter, "{}");
}

/** Why the path is no OpenAPI path template, as the end of a sentence. */
export function pathFault(path: string): string | undefined {
  const names = parameterNames(path);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (/\}\?|\{[^}]*\?\}|\{\//.test(path)) return "has an optional parameter, which OpenAPI cannot describe";
  if (/\*|\}[(+]/.test(path)) return "has a wildcard or a pattern, which OpenAPI cannot describe";
  if (/[?#]/.test(path)) return "has a query string or a fragment";
  if (/[\s\\]/.test(path)) return "has white space or a backslash";
  if (/[{}]/.test(path.replace(parameter, ""))) return "has a brace without its partner";
  if (names.includes("")) return "has a parameter without a name";
  if (path.includes("}{")) return "has two parameters with nothing between them";
  if (/\/\.\.?(\/|$)/.test(path)) return "has a dot segment, which clients remove";
  return repeated === undefined ? undefined : `names {${repeated}} twice`;
}
