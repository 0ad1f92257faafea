const mostForms = 64;
const name = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`;
const pattern = String.raw`\((?:[^()\\]|\\.|\([^()]*\))*\)`;

/** An escape, a parameter or a wildcard with its pattern and modifier, a group without a name, or any one character. */
const token = new RegExp(
  String.raw`\\.|([/.]?)(?::(?:(${name}|\d\w*)|"([^"]+)")(${pattern})?([?*+]?)|\*(${name})?|\(\.\*\))|.`,
  "gsu",
);

/**
 * The paths that a path in the syntax of Express 4 or 5 stands for, as `@route` writes them, the shortest first.
 * `/trips/:id?` and `/trips{/:id}` both give `/trips` and `/trips/{id}`, and `/files/*` gives `/files/*path`.
 * Gives nothing for a path that is partly a regular expression, such as `/ab+c`.
 */
export function expressPaths(written: string): string[] | undefined {
  // The forms so far of the whole path, and of each optional group that is open.
  const levels: string[][] = [[""]];
  const append = (...endings: string[]): void => {
    const forms = levels.pop() ?? [];
    levels.push(endings.flatMap((ending) => forms.map((form) => form + ending)));
  };
  for (const [text, lead, plain, quoted, allowed, modifier, wildcard] of written.matchAll(token)) {
    const parameter = plain ?? quoted;
    if (lead !== undefined) {
      const isRest = parameter === undefined || /^[*+]/.test(modifier ?? "") || /^\(\.?[*+]\)$/.test(allowed ?? "");
      const part = lead + (isRest ? `*${parameter ?? wildcard ?? "path"}` : `{${parameter}}`);
      append(...(modifier === "?" ? ["", part] : [part]));
    } else if (text === "{") levels.push([""]);
    else if (text === "}" && levels.length > 1) append("", ...(levels.pop() ?? []));
    else if (/^[()[\]?+|^}]$/.test(text)) return undefined;
    else append(text.slice(text.startsWith("\\") ? 1 : 0));
    if ((levels.at(-1)?.length ?? 0) > mostForms) return undefined;
  }
  const [forms = [], unclosed] = levels;
  return unclosed ? undefined : [...new Set(forms.map((form) => `/${form.split("/").filter(Boolean).join("/")}`))];
}
