/** Stands for a value whose percent escapes are broken. */
export const undecodable = Symbol("undecodable");

export type FieldValue = string | File | typeof undecodable;

/** The values sent under one name, and the names below it: `price[min]` is `min` below `price`. */
export interface Fields {
  readonly values: FieldValue[];
  children?: Map<string, Fields>;
}

const nestedName = /^[^[\]]+(?:\[[^[\]]*\]){1,32}$/;

export function stepsOf(name: string): string[] {
  return name.endsWith("]") && nestedName.test(name) ? name.replaceAll("]", "").split("[") : [name];
}

export function addField(root: Fields, name: string, value: FieldValue): void {
  let fields = root;
  for (const step of stepsOf(name)) {
    const children = (fields.children ??= new Map<string, Fields>());
    fields = children.get(step) ?? { values: [] };
    children.set(step, fields);
  }
  fields.values.push(value);
}

export function findField(root: Fields, name: string): Fields | undefined {
  return stepsOf(name).reduce<Fields | undefined>((fields, step) => fields?.children?.get(step), root);
}

export function decodePercents(text: string): string | typeof undecodable {
  if (!text.includes("%")) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return undecodable;
  }
}

/** Reads a query string or a urlencoded body. It gives `undefined` if there are more than `limit` pairs. */
export function parseUrlencoded(text: string, limit: number): Fields | undefined {
  const root: Fields = { values: [] };
  let count = 0;
  for (const pair of text.replaceAll("+", " ").split("&")) {
    if (pair === "") continue;
    if (++count > limit) return undefined;
    const equals = pair.indexOf("=");
    const written = equals < 0 ? pair : pair.slice(0, equals);
    const name = decodePercents(written);
    if (name === undecodable) addField(root, written, undecodable);
    else addField(root, name, equals < 0 ? "" : decodePercents(pair.slice(equals + 1)));
  }
  return root;
}

/**
 * Of two cookies with one name the first counts, since browsers send the more specific first. Only a list takes them
 * all: OpenAPI's form style spells one `tag=a; tag=b` or, in a single cookie, `tag=a&tag=b`.
 */
export function parseCookies(header = "", isList?: (name: string) => boolean): Fields {
  const root: Fields = { values: [] };
  for (const pair of header.split(";")) {
    const equals = pair.indexOf("=");
    if (equals < 0) continue;
    const name = pair.slice(0, equals).trim();
    const takesAll = isList?.(name);
    if (!takesAll && findField(root, name)?.values.length) continue;
    const written = pair.slice(equals + 1).trim();
    const whole = /^".*"$/.test(written) ? written.slice(1, -1) : written;
    for (const value of takesAll ? whole.split(`&${name}=`) : [whole]) {
      const decoded = decodePercents(value);
      // Escaping is only a habit in cookies, so a lone percent sign is no error.
      addField(root, name, decoded === undecodable ? value : decoded);
    }
  }
  return root;
}
