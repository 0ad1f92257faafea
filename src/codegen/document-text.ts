import type { OpenAPIObject } from "openapi3-ts/oas31";
import { code, identifier, lines, multilineText, type Code } from "./code.js";

/** JSON text has no control characters, so these can mark places in it. */
const [errorsBegin, errorsEnd] = ["\u0001", "\u0002"];

const methods = new Set(["get", "put", "post", "delete", "options", "head", "patch", "trace"]);

function membersOf(value: unknown): [key: string, member: unknown][] {
  return Object.entries(value as object).filter(([, member]) => member !== undefined);
}

function oneLine(value: unknown, print: (member: unknown, key: string) => string): string {
  return `{${membersOf(value)
    .map(([key, member]) => `${JSON.stringify(key)}:${print(member, key)}`)
    .join(",")}}`;
}

function spread(value: unknown, indent: string, print: (member: unknown, key: string) => string): string {
  const members = membersOf(value).map(([key, member]) => `\n${indent}  ${JSON.stringify(key)}: ${print(member, key)}`);
  return members.length === 0 ? "{}" : `{${members.join(",")}\n${indent}}`;
}

function compact(value: unknown): string {
  return JSON.stringify(value);
}

/** Marks each response that is an error. */
function responsesText(responses: unknown): string {
  const members = membersOf(responses).map(([status, response]) => {
    const text = `${JSON.stringify(status)}:${compact(response)}`;
    return /^[45d]/.test(status) ? errorsBegin + text + errorsEnd : text;
  });
  return `{${members.join(",")}}`;
}

function pathText(item: unknown): string {
  const operationText = (operation: unknown): string =>
    oneLine(operation, (member, key) => (key === "responses" ? responsesText(member) : compact(member)));
  return oneLine(item, (member, key) => (methods.has(key) ? operationText(member) : compact(member)));
}

/** Compact JSON with each path and each component on a line of its own, so that a change makes a small diff. */
function documentText(document: OpenAPIObject): string {
  return spread(document, "", (member, key) => {
    if (key === "paths") return spread(member, "  ", (item, path) => (path[0] === "/" ? pathText : compact)(item));
    if (key !== "components") return compact(member);
    return spread(member, "  ", (group, name) =>
      name.startsWith("x-") ? compact(group) : spread(group, "    ", compact),
    );
  });
}

/** The declaration of `document`. Most of an operation's text is errors that others have too, and those are said once. */
export function documentDeclaration(document: OpenAPIObject): Code {
  const pieces = documentText(document).replaceAll(errorsEnd, errorsBegin).split(errorsBegin);
  const counts = new Map<string, number>();
  for (const piece of pieces) counts.set(piece, (counts.get(piece) ?? 0) + 1);

  const names = new Map<string, Code>();
  const stems = new Map<string, number>();
  const constants: Code[] = [];
  function nameOf(errors: readonly string[]): Code {
    const text = errors.join(",");
    const known = names.get(text);
    if (known) return known;
    const stem = `errors${errors.map((error) => /\w*/.exec(error.slice(1))?.[0] ?? "").join("_")}`;
    const count = (stems.get(stem) ?? 0) + 1;
    const name = identifier(count === 1 ? stem : `${stem}$${String(count)}`);
    stems.set(stem, count);
    names.set(text, name);
    constants.push(code`const ${name} = ${multilineText([text])};`);
    return name;
  }

  // Every other piece is an error. A run of common ones, with only commas between them, becomes one constant.
  const isCommon = (index: number): boolean => index % 2 === 1 && (counts.get(pieces[index] ?? "") ?? 0) > 1;
  const parts: (string | Code)[] = [];
  let run: string[] = [];
  pieces.forEach((piece, index) => {
    if (isCommon(index)) run.push(piece);
    else if (run.length === 0) parts.push(piece);
    else if (piece !== "," || !isCommon(index + 1)) {
      parts.push(nameOf(run), piece);
      run = [];
    }
  });
  return lines([...constants, code`const document = ${multilineText(parts)};`]);
}
