/** Text that is source code. Only this file makes it, so users' text cannot become code by accident. */
export class Code {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  toString(): string {
    return this.#text;
  }
}

export type Literal = string | number | boolean | bigint | null | undefined;

const separators = /[\u2028\u2029]/g;

function spell(value: Code | Literal): string {
  if (value instanceof Code) return value.toString();
  if (typeof value === "bigint") return `BigInt("${value.toString()}")`;
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value).replace(separators, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
}

export function literal(value: Literal): Code {
  return new Code(spell(value));
}

/** Builds code. An interpolated `Code` goes in as it is, and any other value as a quoted literal. */
export function code(parts: TemplateStringsArray, ...values: readonly (Code | Literal)[]): Code {
  let text = parts[0] ?? "";
  for (let index = 0; index < values.length; index++) text += spell(values[index]) + (parts[index + 1] ?? "");
  return new Code(text);
}

/** Given the pieces themselves, `Array.join` would convert each by the engine's slowest way. */
function joined(pieces: readonly Code[], separator: string): string {
  return pieces.map(spell).join(separator);
}

export function join(pieces: readonly Code[], separator: ", " | " | " | " & " | " && " | " || " | " + " | "; "): Code {
  return new Code(joined(pieces, separator));
}

export function lines(pieces: readonly Code[], spacing: "close" | "apart" = "close"): Code {
  return new Code(joined(pieces, spacing === "apart" ? "\n\n" : "\n"));
}

/** The statements or members between braces, one to a line. */
export function block(pieces: readonly Code[]): Code {
  return new Code(pieces.length === 0 ? "{}" : `{\n  ${joined(pieces, "\n").replaceAll("\n", "\n  ")}\n}`);
}

/** An array literal that has each of several items on a line of its own. */
export function list(items: readonly Code[]): Code {
  const [first] = items;
  if (items.length < 2) return first ? code`[${first}]` : code`[]`;
  return new Code(`[\n  ${joined(items, ",\n").replaceAll("\n", "\n  ")},\n]`);
}

export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(text);
}

export function identifier(name: string): Code {
  if (!isIdentifier(name)) throw new Error(`Not an identifier: ${name}`);
  return new Code(name);
}

/** A key in a type. */
export function memberName(key: string): Code {
  return isIdentifier(key) && key !== "new" ? new Code(key) : literal(key);
}

/** A key in an object literal, where a plain `__proto__` would set the prototype. */
export function propertyName(key: string): Code {
  return key === "__proto__" ? code`[${key}]` : memberName(key);
}

export function comment(text: string): Code {
  return new Code(`// ${text.replace(/[\r\n\u2028\u2029]+/g, " ")}`);
}

/** An expression for plain data, on one line. It may hold `Code`, and undefined properties are left out. */
export function data(value: unknown): Code {
  if (value instanceof Code) return value;
  if (Array.isArray(value)) return code`[${join(value.map(data), ", ")}]`;
  if (typeof value !== "object" || value === null) return literal(value as Literal);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  const members = entries.map(([key, item]) => code`${propertyName(key)}: ${data(item)}`);
  return members.length === 0 ? code`{}` : code`{ ${join(members, ", ")} }`;
}

/** A string that keeps its line breaks in the source. A part that is code is an expression inside it. */
export function multilineText(parts: readonly (string | Code)[]): Code {
  const escaped = (text: string): string => text.replace(/[\\`]|\$(?=\{|$)/g, "\\$&").replaceAll("\r", "\\r");
  return new Code(`\`${parts.map((part) => (part instanceof Code ? `\${${spell(part)}}` : escaped(part))).join("")}\``);
}

/** What follows the arrow of a function. */
export function functionBody(statements: readonly Code[]): Code {
  const expression = statements.length === 1 ? /^return ([^{][^]*);$/.exec(spell(statements[0]))?.[1] : undefined;
  return expression === undefined ? block(statements) : new Code(expression);
}
